import { NONE } from '../../base/adjacency.js';
import { stripColors } from '../../base/color-codes.js';
import { messageOf, quote, UsageError } from '../../base/errors.js';
import type { SelectOptions } from '../selection.js';
import { wantedNodes, type Scope } from './view.js';

/** For each node, how many edges of the selection come down to it. */
function childCounts({ history: { parents }, nodes, endOf }: Scope): Int32Array {
  const counts = new Int32Array(parents.size);
  for (const node of nodes) {
    for (let edge = parents.start(node); edge < parents.end(node); edge++) {
      if (endOf(node, edge) === parents.nodes[edge]) counts[parents.nodes[edge]!]!++;
    }
  }
  return counts;
}

/** `map`: all but the commits with one child, one shown parent and no ref. */
export function keepLandmarks(scope: Scope): Uint8Array {
  const { history, nodes, walked, endOf, pins } = scope;
  const { parents } = history;
  const children = childCounts(scope);
  const isKept = new Uint8Array(parents.size);
  for (const node of nodes) {
    let [drawn, shown] = [0, 0];
    for (let edge = parents.start(node); edge < parents.end(node); edge++) {
      if (endOf(node, edge) !== NONE) drawn++;
      if (walked.isShown[endOf(node, edge)]) shown++;
    }
    if (drawn !== 1 || shown !== 1 || children[node] !== 1 || history.refsAt(node).length > 0) isKept[node] = 1;
  }
  for (const { node } of pins) isKept[node] = 1;
  return isKept;
}

/** `fold`: the first-parent commits of the targets, or else of the pins and all tips. */
export function keepFirstParents(scope: Scope): Uint8Array {
  const { history, nodes, walked, pins } = scope;
  const children = childCounts(scope);
  const isKept = new Uint8Array(history.parents.size);
  const wanted = wantedNodes(scope);
  const asked = wanted.length > 0 ? wanted : pins.map(({ node }) => node);
  for (const tip of [...asked, ...nodes.filter((node) => children[node] === 0)]) {
    for (let node = tip; walked.isShown[node] && !isKept[node]; node = history.firstParentOf(node)) isKept[node] = 1;
  }
  return isKept;
}

/** Throws a `UsageError` for one that is no regular expression. */
export function patternsOf(grep: SelectOptions['grep']): RegExp[] {
  return [grep ?? []].flat().map((text) => {
    try {
      return new RegExp(text, 'm');
    } catch (error) {
      const cause = messageOf(error).replace(/^.*: /s, '').toLowerCase();
      throw new UsageError(
        `--grep ${quote(text)} is no regular expression (${cause}); put \\ before a literal ( [ * + or ?`,
      );
    }
  });
}

/** `grep`, and git's own filters. One match more than the limit is kept, for the placeholder that says so. */
export function keepMatches({ history, nodes, hindsight, warn }: Scope, { grep, limit }: SelectOptions): Uint8Array {
  const picked = hindsight?.picked && new Set(hindsight.picked.map((id) => history.commitOf(id)));
  const patterns = picked ? [] : patternsOf(grep);
  const matches = (node: number): boolean => {
    const { id, text = id } = history.recordOf(node);
    return patterns.some((pattern) => pattern.test(stripColors(text)));
  };
  const isKept = new Uint8Array(history.parents.size);
  let count = 0;
  for (const node of nodes) {
    if (count > (limit ?? Infinity)) break;
    if (picked ? picked.has(node) : matches(node)) count += isKept[node] = 1;
  }
  if (count === 0) {
    warn(`no commit matches; ${picked ? 'loosen the filter, or add -a' : 'only the text in the log is searched'}`);
  }
  return isKept;
}
