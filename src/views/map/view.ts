import { stashNodes } from '../../history/checkout/stashes.js';
import type { Scope } from '../../select/view/scope.js';
import type { View, Kept } from '../../select/view/view.js';

/**
 * Chooses the commits for `--map`. A commit is hidden if it has no ref or pin, exactly one selected child, and exactly
 * one parent, which is selected too. Every other commit is kept, and so is each commit that a stash was made on. Both
 * layouts keep the same commits.
 */
function keepLandmarks({ history, nodes, walkResult, pins, options: { firstParent } }: Scope): Kept {
  const { parents } = history;
  const followed = (node: number): Int32Array =>
    parents.of(node).filter((parent, at) => walkResult.isShown[parent] === 1 || !firstParent || at === 0);
  const children = new Int32Array(parents.size);
  const isKept = new Uint8Array(parents.size);
  for (const node of nodes) {
    const ends = followed(node);
    for (const parent of ends) children[parent]!++;
    if (ends.length !== 1 || !walkResult.isShown[ends[0]!] || history.refsAt(node).length > 0) isKept[node] = 1;
  }
  for (const node of nodes) if (children[node] !== 1) isKept[node] = 1;
  for (const { node } of pins) isKept[node] = 1;
  for (const node of stashNodes(history)) {
    const base = history.firstParentOf(node);
    if (walkResult.isShown[base]) isKept[base] = 1;
  }
  return { isKept };
}

/** `--map`: shows the shape of the history, with only its merges, forks, tips, roots and commits that have refs. */
export const MAP: View = {
  comparesBranches: false,
  keepsShape: true,
  hiddenCounts: 'answer',
  repositoryNeeds: undefined,
  prepare: (scope) => ({
    select: () => ({ ...keepLandmarks(scope), report: { commitKind: 'landmark' } }),
  }),
};
