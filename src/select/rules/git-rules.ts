import { invert, NONE, sequence } from '../../base/collections/adjacency.js';
import type { SelectionRules, EdgeRule } from './selection-rules.js';
import type { SelectionInput } from '../input.js';
import { whenDrawn, type EdgeRules } from './shared.js';
import { isBoundary, type WalkResult } from '../walk.js';

/**
 * Returns the selection rules for git's layout, which has the same commits and edges as `git log --graph`. Unless
 * placeholders are on, an excluded parent gets no line, and a parent that `-n` left out gets a line that runs off the
 * bottom of the graph. `byDate` chooses the order of `--date-order` rather than `--topo-order`.
 */
export function gitRules(
  { source, history, repository }: SelectionInput,
  rules: EdgeRules,
  byDate: boolean,
  limit: number | undefined,
): SelectionRules {
  const { parents, size } = history;
  const { isSelectedByGit } = source;
  const drawsPlaceholders = rules.placeholders;
  const order = (walkResult: WalkResult): Int32Array => (isSelectedByGit ? sequence(size) : walkResult.nodes);

  function edges(walkResult: WalkResult): EdgeRule {
    const position = invert(order(walkResult), parents.size);
    const isOnBoundary = (node: number): boolean => isBoundary(history, walkResult, node);
    const hasShownChild = new Uint8Array(parents.size);
    for (const node of walkResult.nodes.some(isOnBoundary) ? walkResult.nodes : []) {
      if (!isOnBoundary(node)) for (const parent of parents.of(node)) hasShownChild[parent] = 1;
    }
    return (child, edge) => {
      const parent = parents.nodes[edge]!;
      if (whenDrawn(rules, edge === parents.start(child)) === 'never') return NONE;
      if (position[parent]! > position[child]!) return parent;
      // The parent is drawn above its child. This happens because boundary commits are listed last, even if one of them
      // has a parent that was listed earlier. git may then draw a line that leads nowhere, which we imitate with a node
      // number that belongs to no commit.
      if (position[parent] !== NONE) return hasShownChild[parent] && !drawsPlaceholders ? parents.size + parent : NONE;
      if (drawsPlaceholders) return parent;
      if (history.recordOf(child).grafted) return NONE;
      if (isSelectedByGit) {
        return repository.beyondLimit === 'all' || repository.beyondLimit.has(history.idOf(parent)) ? parent : NONE;
      }
      // If the log has exactly as many commits as the limit, assume that the user gave git the same `-n`, and so that
      // the limit is the reason why the parent is missing.
      return walkResult.reached[parent] === 1 || limit === size ? parent : NONE;
    };
  }

  return { sort: isSelectedByGit ? 'none' : byDate ? 'date' : 'topo', order, edges, drawsPlaceholders };
}
