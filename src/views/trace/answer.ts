// Works out the answer of a trace: which branches have the change, and which release had it first.
import type { ChangeAnswers } from '../../changes/answers.js';
import { isPreRelease, type Release, type Releases } from '../../changes/releases.js';
import { hasChange, type ChangeStatus } from '../../changes/status.js';
import type { Scope } from '../../select/view/scope.js';
import { verdictOfAll, type Verdict } from '../../select/view/wording/summary.js';
import { namedTipsOf, type NamedTip } from '../branches/named-tips.js';
import { allBranches } from './branches.js';

/** What one branch, or another tip that the user named, has of the traced change. */
export interface BranchAnswer extends NamedTip {
  readonly status: ChangeStatus;
  /** True if the traced commit itself is in the branch's history, whatever has become of its change. */
  readonly containsCommit: boolean;
  /** The branch's first release with the change. `none` means that there is certainly no such release. */
  readonly release: Release | 'none' | 'unknown';
  /** True if the user typed this tip's name, so that it is not merely the remote-tracking branch of such a tip. */
  readonly isNamed: boolean;
}

export interface TraceAnswer {
  readonly traced: number;
  readonly branches: readonly BranchAnswer[];
  /** If the change has reached none of `branches`, the other branches that contain the traced commit. */
  readonly elsewhere: readonly NamedTip[];
  /** The oldest release that is known to have the change, on any branch. */
  readonly firstRelease: Release | undefined;
  /** The oldest final release that has the change. Set only if `firstRelease` is a pre-release. */
  readonly firstFinalRelease: Release | undefined;
  /** True if a release older than `firstRelease` may have the change, or any release if there is no `firstRelease`. */
  readonly isReleaseUncertain: boolean;
  /** True if we have read the repository's tags. A log shows only the tags of its own commits, if any. */
  readonly knowsAllTags: boolean;
  readonly knowsCopies: boolean;
}

/** Whether a branch has the change, had it once, or may have it. */
export function mayHaveHad({ status }: BranchAnswer): boolean {
  return status.status !== 'absent';
}

/** Whether the history shows tags at all. A log whose format has no `%d` does not, even if its commits are tagged. */
export function showsTags({ source, history }: Scope): boolean {
  return source.knowsAllRefs || history.refs.all.length > 0;
}

export function answerTrace(
  scope: Scope,
  { traced, reported }: { readonly traced: number; readonly reported: readonly NamedTip[] },
  answers: ChangeAnswers,
  releases: Releases,
): TraceAnswer {
  const ancestry = scope.ancestry();
  const hasGapBelow = (node: number): boolean => ancestry.hasMissingParentAhead(node, traced);
  const named = new Set(namedTipsOf(scope, scope.targets.given).map(({ name }) => name));
  const branches = reported.map((tip): BranchAnswer => {
    const found = releases.firstIn(tip.node);
    const isHidden = found === 'none' && (!showsTags(scope) || hasGapBelow(tip.node));
    return {
      ...tip,
      status: answers.statusOf(traced, tip.node),
      containsCommit: ancestry.contains(tip.node, traced),
      release: isHidden ? 'unknown' : found,
      isNamed: named.has(tip.name),
    };
  });
  const { release, hasUnknown } = releases.first('any');
  const isOpen = (branch: BranchAnswer): boolean =>
    branch.status.status === 'unknown' || (hasChange(branch.status) && branch.release === 'unknown');
  return {
    traced,
    branches,
    elsewhere: branches.some(mayHaveHad)
      ? []
      : allBranches(scope).filter(({ node }) => ancestry.contains(node, traced)),
    firstRelease: release,
    firstFinalRelease: release && isPreRelease(release.tag) ? releases.first('final').release : undefined,
    isReleaseUncertain:
      hasUnknown ||
      !showsTags(scope) ||
      !answers.knowsAllCopiesOf(traced) ||
      branches.some(isOpen) ||
      [...reported, ...(release ? [release] : [])].some(({ node }) => hasGapBelow(node)),
    knowsAllTags: scope.source.knowsAllRefs,
    knowsCopies: answers.knowsCopies,
  };
}

/** Says whether every tip that the user named has the change. If the user named none, every reported branch counts. */
export function verdictOf({ branches }: TraceAnswer): Verdict {
  const asked = branches.some(({ isNamed }) => isNamed) ? branches.filter(({ isNamed }) => isNamed) : branches;
  if (asked.length === 0) return 'unknown';
  return verdictOfAll(
    asked.map(({ status }) => (hasChange(status) ? 'yes' : status.status === 'unknown' ? 'unknown' : 'no')),
  );
}
