// Counts the commits that a view hides, for rows such as "12 commits" and notes such as "+12 commits".
//
// A hidden commit is often an ancestor of several rows. We count it only once, at the lowest row that contains it, so
// that no commit appears in two counts. In this example, capital letters are kept, small letters are hidden, and
// parents are to the left of their children:
//
//     a---b---C---m-------D         row  hidden commits counted there
//          \     /                   D   m
//           e---f---g---T            T   g, f, e
//                                    C   b, a
//
// We visit the rows from the bottom up. From each row we walk down through the parents, and stop at any commit that is
// kept or already counted. The walk from C counts b and a. The walk from T counts g, f and e, and stops at b. The walk
// from D counts only m, because C is kept and f was counted at T. If D were drawn below T, then f and e would be
// counted at D instead, which is why counting has to wait until the layout has ordered the rows.
//
// A view that compares branches makes an exception, because it draws each count in the lane of its row. It visits the
// rows that the first pin contains before any others, then those of the second pin, and so on. With D as the first pin,
// f and e are counted at D wherever T is drawn, so history that a branch shares with the base stays in the base's lane.
// The exception needs a complete history, since otherwise we cannot be sure which rows a pin contains.
//
// A commit at which hidden commits are counted is called a counting point. Every row is a counting point, and so is a
// commit that would be a row if `-n` or a date had not dropped it. If `-n 2` dropped C, then b and a would still be
// counted at C. That count is never shown, but it keeps the count at T from growing to 5.
//
// In an incomplete history, such as a shallow clone, a count may be inexact in two ways:
//
// - If a commit that we count has a missing parent, more commits may lie behind that parent. The count is `'atLeast'`.
// - If there is a missing parent below an excluded commit or a lower row, or among this row's own parents, then the
//   history behind that parent may contain commits that we counted here. Those commits would belong elsewhere, so the
//   count is `'unknown'`.
//
// After a partial walk, the oldest commits have not been read at all. git counts them for us, and the first walk that
// reaches the commit `Unread.below` adds git's count to its own.

import { BitSet } from '../../base/collections/bit-set.js';
import type { Ancestry, Count } from '../../history/ancestry/ancestry.js';
import { hasLiveCopy, type CopiesOf } from '../copies.js';
import type { Scope } from './scope.js';

/** The number of commits that a view hides below one row, as in `+12 commits`. No commit is counted at two rows. */
export interface Hidden extends Count {
  /** How many of the hidden commits counted at this row have an unreverted copy among the selected commits. */
  readonly copied: number;
}

export const NOTHING_HIDDEN: Hidden = { commits: 0, certainty: 'exact', copied: 0 };

export type HiddenAt = (node: number) => Hidden;

/**
 * Returns the counting points, which are the commits that each get a count of the hidden commits below them, from the
 * bottom row to the top row. Some have no row, for example because of `-n`. Each of those goes just before the lowest
 * row that precedes it in the history's order, and is left out if there is no such row.
 */
function countingOrder({ history: { rank }, nodes }: Scope, isCountingPoint: Uint8Array, rows: Int32Array): Int32Array {
  const hasRow = new BitSet();
  for (const row of rows) hasRow.add(row);
  const withoutRow = Array.from(nodes.filter((node) => isCountingPoint[node] && !hasRow.has(node)));
  const points = new Int32Array(rows.length + withoutRow.length);
  let count = 0;
  for (const row of rows.toReversed()) {
    while (withoutRow.length > 0 && rank[withoutRow.at(-1)!]! > rank[row]!) points[count++] = withoutRow.pop()!;
    points[count++] = row;
  }
  return points.subarray(0, count);
}

/**
 * Reorders `points`, the commits at which hidden commits are counted. Those that the first pin contains come first,
 * then those of the second pin, and so on, and then the rest. An ancestor stays ahead of its descendants.
 */
function pinsFirst({ pins, ancestry }: Scope, points: Int32Array): number[] {
  const onPins = pins.flatMap(({ node }) => [...points.filter((point) => ancestry().contains(node, point))]);
  return [...new Set([...onPins, ...points])];
}

/**
 * Counts the commits that a view hides, and returns a function that gives the count for each row. A hidden commit is
 * counted once, normally at the lowest row that contains it. The top of this file has the details. `rows` lists the
 * drawn commits from top to bottom.
 *
 * `ancestry` is used to find the counts that an incomplete history makes unknown. It may be omitted only if every
 * hidden commit has one child and one selected parent, as in `--map`, because then no missing parent can change a
 * count.
 */
export function countHidden(
  scope: Scope,
  copiesOf: CopiesOf | undefined,
  isCountingPoint: Uint8Array,
  rows: Int32Array,
  ancestry: Ancestry | undefined,
): HiddenAt {
  const { history, repository } = scope;
  const { isShown, excluded } = scope.walkResult;
  const { starts, nodes, size } = history.parents;
  // A view can have half a million rows, so most counts are plain numbers. `counts` has those with more to say.
  const plainCounts = new Int32Array(size);
  const counts = new Map<number, Hidden>();
  const isVisited = isCountingPoint.slice();
  const firstUnread = history.nodeOf(repository.unread?.below ?? '');
  // The missing parents that we have met so far, below the excluded commits and the counting points already visited.
  // The history behind any of them may contain commits that are in the log.
  const missingParents: number[] = [];
  const visitMissingParent = (node: number): boolean => {
    if (node < history.size || !history.isTruncated || isVisited[node]) return false;
    isVisited[node] = 1;
    missingParents.push(node);
    return true;
  };
  for (let node = history.size; node < size; node++) if (excluded[node]) visitMissingParent(node);

  const stack: number[] = [];
  const points = countingOrder(scope, isCountingPoint, rows);
  for (const point of scope.targets.compares && !history.isTruncated ? pinsFirst(scope, points) : points) {
    if (history.isTruncated) history.parents.of(point).forEach(visitMissingParent);
    const missingBefore = missingParents.length;
    let commits = 0;
    let copied = 0;
    let mayBeTooHigh = false;
    for (let node: number | undefined = point; node !== undefined; node = stack.pop()) {
      const stackSize = stack.length;
      for (let edge = starts[node]!; edge < starts[node + 1]!; edge++) {
        const parent = nodes[edge]!;
        if (visitMissingParent(parent) || isVisited[parent]) continue;
        isVisited[parent] = 1;
        if (parent === firstUnread) commits += repository.unread!.commits;
        if (!isShown[parent]) continue;
        commits++;
        if (copiesOf && hasLiveCopy(copiesOf(parent))) copied++;
        stack.push(parent);
      }
      // Check whether a missing parent that we met earlier could lead to this commit. That is impossible if this commit
      // contains the missing parent. Checking the oldest commit of each path is enough, since the others contain it.
      if (!ancestry || node === point || stack.length > stackSize) continue;
      for (let at = 0; at < missingBefore && !mayBeTooHigh; at++) {
        mayBeTooHigh = !ancestry.contains(node, missingParents[at]!);
      }
    }
    if (commits === 0) continue;
    const certainty = mayBeTooHigh ? 'unknown' : missingParents.length > missingBefore ? 'atLeast' : 'exact';
    if (certainty === 'exact' && copied === 0) plainCounts[point] = commits;
    else counts.set(point, { commits, copied, certainty });
  }
  return (node) => counts.get(node) ?? { commits: plainCounts[node] ?? 0, certainty: 'exact', copied: 0 };
}
