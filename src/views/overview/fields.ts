// The JSON fields that describe a branch. A tip's commit and its line in the summary use the same names for them.

import type { Count } from '../../history/ancestry/ancestry.js';
import { idsField, type Mention } from '../../select/view/wording/phrases.js';
import type { ViewNote } from '../../select/view/view.js';
import type { BranchState, BranchStatus } from './status.js';

/** Returns a count only if it is exact. It is for the JSON fields that cannot be marked as "at least" or "unknown". */
function ifExact(count: Count | undefined): number | undefined {
  return count?.certainty === 'exact' ? count.commits : undefined;
}

export function branchFields({ name, upstream, toPush, toPull, gone, worktree }: BranchState): object {
  return { name, upstream, toPush: ifExact(toPush), toPull: ifExact(toPull), gone, worktree };
}

export function certaintiesOf({ ahead, behind, landing }: BranchStatus): ViewNote['certainties'] {
  return {
    ahead: ahead.certainty,
    behind: behind.certainty,
    ...(landing.obstacle && { [ahead.commits === 0 ? 'revertedBy' : 'landedAs']: 'unknown' }),
  };
}

export function landingFields(
  { landing: { landed }, stackedOn }: BranchStatus,
  mention: (node: number) => Mention,
): object {
  const hasLanded = landed?.newSince === 0;
  return {
    landedAs: idsField(hasLanded ? landed.copies.map(mention) : []),
    newSinceLanded: hasLanded ? undefined : landed?.newSince,
    stackedOn: stackedOn && { name: stackedOn.name, commits: ifExact(stackedOn.commits) },
  };
}

export function revertFields({ landing: { reversal } }: BranchStatus, mention: (node: number) => Mention): object {
  return { revertedBy: idsField(reversal?.by.map(mention) ?? []), partlyReverted: reversal?.partly ? true : undefined };
}
