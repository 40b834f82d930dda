import type { Ancestry, Count } from '../../history/ancestry.js';
import type { CopyIndex } from '../copies.js';
import type { Scope } from './scope.js';

/** The hidden commits that are counted at a node. */
export interface Hidden extends Count {
  /** How many of them have a copy among the selected commits. */
  readonly copied: number;
}

export type HiddenAt = (node: number) => Hidden;

/** The owners from bottom to top. Those that have no row take their turns by age among those that have. */
function inTurn({ history: { rank }, nodes }: Scope, isOwner: Uint8Array, rows: readonly number[]): number[] {
  const hasRow = new Set(rows);
  const others = Array.from(nodes.filter((node) => isOwner[node] && !hasRow.has(node)));
  const owners: number[] = [];
  for (const row of rows.toReversed()) {
    while (others.length > 0 && rank[others.at(-1)!]! > rank[row]!) owners.push(others.pop()!);
    owners.push(row);
  }
  return owners;
}

/**
 * Counts each hidden commit once, at the lowest owner that contains it. `rows` are the shown commits from top to bottom.
 * The other owners are commits that a limit or a date cut, and what is counted at those is not shown at all.
 * Without `ancestry`, each hidden commit must have one child and one shown parent, and then no cut can change a count.
 */
export function countHidden(
  scope: Scope,
  copies: CopyIndex,
  isOwner: Uint8Array,
  rows: readonly number[],
  ancestry: Ancestry | undefined,
): HiddenAt {
  const { history, walked, repository } = scope;
  const { starts, nodes, size } = history.parents;
  const counts = new Map<number, Hidden>();
  const isTaken = isOwner.slice();
  const firstUnread = history.nodeOf(repository.unread?.below ?? '');
  // The absent parents below the excluded commits and the owners so far. Any of them may lead to a commit in sight.
  const cuts: number[] = [];
  const takeCut = (node: number): boolean => {
    if (node < history.size || !history.isTruncated || isTaken[node]) return false;
    isTaken[node] = 1;
    cuts.push(node);
    return true;
  };
  for (let node = history.size; node < size; node++) if (walked.excluded[node]) takeCut(node);

  const stack: number[] = [];
  for (const owner of inTurn(scope, isOwner, rows)) {
    if (history.isTruncated) history.parents.of(owner).forEach(takeCut);
    const lower = cuts.length;
    let commits = 0;
    let copied = 0;
    let isDoubtful = false;
    for (let node: number | undefined = owner; node !== undefined; node = stack.pop()) {
      const waiting = stack.length;
      for (let edge = starts[node]!; edge < starts[node + 1]!; edge++) {
        const parent = nodes[edge]!;
        if (takeCut(parent) || isTaken[parent]) continue;
        isTaken[parent] = 1;
        if (parent === firstUnread) commits += repository.unread!.commits;
        if (!walked.isShown[parent]) continue;
        commits++;
        if (!copies.isEmpty && copies.to(parent, 'same', 'reworked').some((link) => walked.isShown[link.node])) {
          copied++;
        }
        stack.push(parent);
      }
      // A cut cannot lead to a commit that contains it. It is enough to ask that of the last commit on each path.
      if (!ancestry || node === owner || stack.length > waiting) continue;
      for (let at = 0; at < lower && !isDoubtful; at++) isDoubtful = !ancestry.contains(node, cuts[at]!);
    }
    if (commits === 0) continue;
    counts.set(owner, {
      commits,
      copied,
      certainty: isDoubtful ? 'unknown' : cuts.length > lower ? 'atLeast' : 'exact',
    });
  }
  return (node) => counts.get(node) ?? { commits: 0, certainty: 'exact', copied: 0 };
}
