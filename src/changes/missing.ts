// Decides whether a branch is missing one of the first-parent changes of a base, so that the change could be backported.
//
// The answer starts from the change's status, which is what a trace reports. A change that the branch does not have is
// still not missing in these cases:
//
// - The change is empty.
// - The change is a merge, and the branch has each of the commits that the merge brought in.
// - A later commit of the base is the exact inverse of the change, so the base does not have the change either.
// - The change is that inverse, and the branch has nothing for it to undo.
//
//     • R  reverts B     The branch has B, so R is missing.
//     • Q  reverts A     The branch never had A, so neither A nor Q is missing.
//     • B
//     • A
//     │ • B'  a copy of B
//     •─┘
//
// A revert that is partial, or that does anything else too, is a change like any other.
import type { Ancestry } from '../history/ancestry/ancestry.js';
import type { History } from '../history/history.js';
import type { Evidence, Obstacle } from './evidence.js';
import { hasChange, type ChangeStatus } from './status.js';

/** A change that a branch does not have, or may not have. */
export interface MissingChange {
  /** The status of the change as a whole. */
  readonly status: ChangeStatus;
  /** For a merge, the status of each commit that the merge brought in, other than merges and empty commits. */
  readonly merged: readonly ChangeStatus[];
  /** The reason why we cannot determine whether the change is missing. Undefined if it certainly is. */
  readonly obstacle: Obstacle | undefined;
}

/**
 * True if `copy` is an identical copy of one of a merge's commits, whose statuses are in `merged`. A pull request often
 * has the title and most of the lines of its first commit, so a pick of that commit alone resembles an edited backport
 * of the whole merge. The merge's other commits must then be looked for too.
 */
function isPickOfOne(copy: number, merged: readonly ChangeStatus[]): boolean {
  return merged.some(({ copies }) => copies.some(({ node, kind }) => node === copy && kind === 'same'));
}

/** Lists the commits that `merge` brought into its branch, other than merges. The list is empty for any other commit. */
export function commitsMergedBy(history: History, ancestry: Ancestry, merge: number): number[] {
  const { parents, size } = history;
  if (parents.count(merge) < 2) return [];
  const before = history.firstParentOf(merge);
  const brought = new Set<number>();
  parents.visitReachable(merge, (node) => {
    if (node >= size || brought.has(node) || ancestry.contains(before, node)) return false;
    brought.add(node);
    return true;
  });
  return [...brought].filter((node) => parents.count(node) < 2);
}

export class MissingChanges {
  /** `statusOf` gives the status of a commit's change in the branch that may be missing changes. */
  constructor(
    private readonly history: History,
    private readonly ancestry: Ancestry,
    private readonly evidence: Evidence,
    private readonly statusOf: (commit: number) => ChangeStatus,
  ) {}

  /** Says what is known of a first-parent change of the base, or returns undefined if the change is not missing. */
  of(commit: number): MissingChange | undefined {
    const { evidence, ancestry } = this;
    const isUndone = evidence.inversesOf(commit).some((inverse) => ancestry.contains(inverse, commit));
    return evidence.isEmpty(commit) || isUndone || this.hasNothingToUndo(commit) ? undefined : this.lackOf(commit);
  }

  /** Like `of`, but takes no account of what the base has reverted. */
  private lackOf(commit: number): MissingChange | undefined {
    const { history, ancestry, evidence } = this;
    const status = this.statusOf(commit);
    const isReworked = status.copies.length > 0 && status.copies.every(({ kind }) => kind === 'reworked');
    if (hasChange(status) && !isReworked) return undefined;
    const merged = commitsMergedBy(history, ancestry, commit)
      .filter((node) => !evidence.isEmpty(node))
      .map(this.statusOf);
    if (hasChange(status) && !status.copies.every(({ node }) => isPickOfOne(node, merged))) return undefined;
    const lacking = merged.filter((one) => !hasChange(one));
    if (merged.length === 0 || lacking.some(({ obstacle }) => !obstacle)) {
      return { status, merged, obstacle: status.obstacle };
    }
    const mayHaveMoreCommits = ancestry.hasMissingParentAhead(commit, history.firstParentOf(commit));
    const obstacle = lacking[0]?.obstacle ?? (mayHaveMoreCommits ? 'incomplete history' : undefined);
    return obstacle && { status, merged, obstacle };
  }

  /**
   * True if `commit` reverts an earlier change of the base, and the branch certainly has no part of that change. The
   * revert of a revert does not count, because it applies the original change again. The same goes for the revert of a
   * rollback of several changes, which only the branch's files give away.
   */
  private hasNothingToUndo(commit: number): boolean {
    const earlierInversesOf = (node: number): number[] =>
      this.evidence.inversesOf(node).filter((other) => other !== commit && this.ancestry.contains(commit, other));
    const undone = earlierInversesOf(commit);
    const earlierReverts = new Set(undone.flatMap(earlierInversesOf));
    const hasNoPart = (one: ChangeStatus): boolean => !hasChange(one) && !one.obstacle && !one.reversal?.partly;
    return (
      undone.length > earlierReverts.size &&
      !this.evidence.isApplicable(commit) &&
      undone.every((change) => {
        const lack = this.lackOf(change);
        return lack !== undefined && [lack.status, ...lack.merged].every(hasNoPart);
      })
    );
  }
}
