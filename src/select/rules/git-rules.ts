import { invert, NONE, sequence } from '../../base/collections/adjacency.js';
import type { SelectionRules, EdgeRule } from './selection-rules.js';
import type { SelectionInput } from '../input.js';
import { whenDrawn, type EdgeRules } from './shared.js';
import { isBoundary, type Walked } from '../walk.js';

/** The commits and edges of `git log --graph`: no line to an excluded commit, but lines run on past the limit. */
export function gitRules(
  { source, history, repository }: SelectionInput,
  rules: EdgeRules,
  byDate: boolean,
  limit: number | undefined,
): SelectionRules {
  const { parents, size, records, ids } = history;
  const isListed = source.isSelectedByGit;
  const drawsPlaceholders = rules.placeholders;
  const order = (walked: Walked): Int32Array => (isListed ? sequence(size) : walked.nodes);

  function edges(walked: Walked): EdgeRule {
    const position = invert(order(walked), parents.size);
    const isOnBoundary = (node: number): boolean => isBoundary(history, walked, node);
    const hasShownChild = new Uint8Array(parents.size);
    for (const node of walked.nodes.some(isOnBoundary) ? walked.nodes : []) {
      if (!isOnBoundary(node)) for (const parent of parents.of(node)) hasShownChild[parent] = 1;
    }
    return (child, edge) => {
      const parent = parents.nodes[edge]!;
      if (whenDrawn(rules, edge === parents.start(child)) === 'never') return NONE;
      if (position[parent]! > position[child]!) return parent;
      // The boundary comes last, even where it has a parent above. git may then start a line that leads to nothing.
      if (position[parent] !== NONE) return hasShownChild[parent] && !drawsPlaceholders ? parents.size + parent : NONE;
      if (drawsPlaceholders) return parent;
      if (records[child]!.grafted) return NONE;
      if (isListed) return repository.beyondLimit === 'all' || repository.beyondLimit.has(ids[parent]!) ? parent : NONE;
      // A log of just as many commits as the limit was cut by that limit already.
      return walked.reached[parent] === 1 || limit === size ? parent : NONE;
    };
  }

  return { sort: isListed ? 'none' : byDate ? 'date' : 'topo', order, edges, drawsPlaceholders };
}
