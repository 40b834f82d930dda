// Adds the rows of `--stashes` to a view such as `--overview`. The stashes are in the history, but are not selected, so
// the view's own notes and counts never include them. They get their rows after the view has chosen its commits.
import { NONE } from '../../base/collections/adjacency.js';
import { stashNodes, undrawnStashesWarning } from '../../history/checkout/stashes.js';
import type { Scope } from './scope.js';
import type { Kept } from './view.js';

/**
 * Returns the selected commits that the stashes were made on. A view that compares branches shows where each line
 * forks. So if such a commit is on none of that view's branches, the point where it forks from them is returned too.
 */
function commitsBelow({ history, targets, walkResult: { isShown } }: Scope, shown: Int32Array): number[] {
  const bases = stashNodes(history).map((node) => history.firstParentOf(node));
  const isOnBranch = targets.compares ? history.parents.reachableFrom(Array.from(shown)) : undefined;
  const forkOf = (base: number): number => {
    let node = base;
    while (isOnBranch?.[node] === 0) node = history.firstParentOf(node);
    return node;
  };
  return [...bases, ...bases.map(forkOf)].filter((node) => isShown[node]);
}

/**
 * Returns the rows of a view, `shown`, with a row added for each stash and for the commit that it was made on. Those
 * rows do not count towards `-n`, but none is added below the point where `-n` cuts the view off. Warns of any stash
 * that is left out. The added commits are flagged in `isKept` and `isCountingPoint`.
 */
export function addStashRows(
  scope: Scope,
  { isKept, isCountingPoint }: Required<Pick<Kept, 'isKept' | 'isCountingPoint'>>,
  shown: Int32Array,
): Int32Array {
  const { history, nodes, warn } = scope;
  const labels = history.refs.all.filter(({ isStash }) => isStash);
  if (labels.length === 0) return shown;
  const rows = new Set(shown);
  const firstDropped = nodes.find((node) => isKept[node] === 1 && !rows.has(node));
  const end = history.rank[firstDropped ?? NONE] ?? Infinity;
  for (const node of commitsBelow(scope, shown)) if (history.rank[node]! < end) rows.add(node);
  for (const node of stashNodes(history)) if (rows.has(history.firstParentOf(node))) rows.add(node);
  for (const node of rows) isKept[node] = isCountingPoint[node] = 1;
  const undrawn = labels.filter(({ id }) => !rows.has(history.commitOf(id)));
  if (undrawn.length > 0) warn(undrawnStashesWarning(undrawn));
  return history.order.filter((node) => rows.has(node));
}
