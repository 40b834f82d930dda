// Plans a partial walk, so that `git historian` reads only as much of a large repository as a view needs.
//
// `history/partial-walk.ts` stops the reading once every stop commit contains all the wanted commits that are still
// unread. A view's plan decides which commits are wanted and which are stop commits. The stop commits are usually fork
// points, which we do not know in advance, so a plan looks at each commit as it is read and adds them along the way.
//
// The most common plan is `planWalkToBase`. It follows each tip down until it reaches a commit that a base contains. In
// this example, an overview compares topic with the base, main. Parents are to the left of their children:
//
//     A---B---C---D---E  main      reading  in the base?  what the plan does
//              \                      Y         no        waits for X
//               X---Y  topic          E         yes       makes E a stop commit
//                                     X         no        waits for C
//                                     D         yes       nothing, since it is not waiting for D
//                                     C         yes       makes C a stop commit
//
// The plan starts by waiting for the two tips, Y and E. It also puts a marker flag on E, which E's ancestors inherit as
// they are read. So by the time we read C, the flag has arrived through D, and tells us that C is where topic forks
// from the base. After C, the plan is not waiting for any commit, and both stop commits contain B. The walk stops, and
// A and B are never read.
//
// The overview still shows how many commits lie below C. For that, the plan lists the tips in `counted`. git counts
// their whole history, 7 commits, and we subtract the 5 commits that we read.

import { PartialWalk, MAX_STOP_COMMITS } from '../../history/partial-walk.js';
import type { LogRecord } from '../../input/record.js';
import type { Tip } from '../names/resolve.js';
import type { Targets } from '../names/targets.js';
import type { WalkOptions } from '../walk.js';

/** The information from which a view plans its partial walk. */
export interface WalkQuestion extends WalkOptions {
  readonly targets: Targets;
  /** The tips at which the walk starts, and the tips that it excludes. */
  readonly starts: readonly Tip[];
  /**
   * The ids of other commits that the view needs: the upstreams of an overview's branches, and the tips that git
   * options such as `--branches` add.
   */
  readonly others: readonly string[];
  /** The ids of the commits that git's search found for the view, newest first. */
  readonly matched: readonly string[];
  /** We will search for copies, such as cherry-picks, so the walk must also read every commit that could be a copy. */
  readonly looksForCopies: boolean;
}

/** Decides, while the commits are read children first, when the unread commits can no longer change a view. */
export interface WalkPlan {
  readonly partialWalk: PartialWalk;
  /** Lets the plan add stop commits and commits to wait for. Call it with each record just before `partialWalk.add`. */
  prepare(record: LogRecord): void;
  /**
   * The ids of the commits whose whole history git should count. Set this if a row's count of hidden commits can
   * include commits that the walk leaves unread.
   */
  readonly counted?: readonly string[];
}

/**
 * Plans a walk that reads every commit that the tips contain and a base does not, as described at the top of this file.
 * The first commit in the base on each path down from a tip becomes a stop commit. If a path never reaches the base,
 * its root commit becomes a stop commit.
 *
 * `groups` defines the base: a commit is in the base if every group has a member that contains the commit. So
 * `[[a, b]]` means the ancestors of either `a` or `b`, and `[[a], [b]]` means their common ancestors. With no groups,
 * every commit is in the base, and the tips themselves are the stop commits.
 */
export function planWalkToBase(groups: readonly (readonly string[])[], tips: readonly string[]): WalkPlan {
  const partialWalk = new PartialWalk();
  const baseFlags = groups.reduce((flags, group) => flags | partialWalk.addMarkerFlag(group), 0n);
  for (const tip of tips) partialWalk.addWanted(tip);
  const prepare = ({ id, parents }: LogRecord): void => {
    if (!partialWalk.awaits(id)) return;
    if (partialWalk.hasFlags(id, baseFlags) || parents.length === 0) partialWalk.addStopCommit(id);
    else partialWalk.await(parents);
  };
  return { partialWalk, prepare };
}

/**
 * Describes the commits that a range excludes, as groups for `planWalkToBase`. `^a ^b` gives `[[a, b]]`, `a...b` gives
 * `[[a], [b]]`, and targets that exclude nothing give an empty list.
 */
export function exclusionsOf({ starts }: WalkQuestion): string[][] {
  const excluded = starts.filter((tip) => tip.excluded).map(({ id }) => id);
  const leftSide = starts.find((tip) => tip.otherSide !== undefined);
  if (excluded.length > 0) return [excluded];
  return leftSide ? [[leftSide.id], [leftSide.otherSide!]] : [];
}

/** The ids of the commits at which the walk starts. */
export function tipsOf({ starts }: WalkQuestion): string[] {
  return [...new Set(starts.filter(({ excluded }) => !excluded).map(({ id }) => id))];
}

/**
 * Plans the walk for a view whose commits git has searched for. This handles ranges and the cases that need the whole
 * graph, and calls `planOpenEnded` for a walk that has no range to end it.
 */
export function planSearchedWalk(question: WalkQuestion, planOpenEnded: () => WalkPlan): WalkPlan | undefined {
  const { starts, boundary, matched, others, firstParent, looksForCopies } = question;
  // The partial walk follows all parents, so it cannot tell where two first-parent lines meet.
  if (firstParent && (boundary || new Set(starts.map(({ id }) => id)).size !== 1)) return undefined;
  const exclusions = exclusionsOf(question);
  if (exclusions.length > 0) return planWalkToBase(exclusions, [...tipsOf(question), ...others]);
  return looksForCopies || matched.length > MAX_STOP_COMMITS ? undefined : planOpenEnded();
}
