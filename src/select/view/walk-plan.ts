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
  /** The tips whose history is selected, and the tips whose history is excluded, such as the `a` of `a..b`. */
  readonly starts: readonly Tip[];
  /**
   * The ids of other commits that the view needs: the upstreams of an overview's branches, and the tips that git
   * options such as `--branches` add.
   */
  readonly others: readonly string[];
  /** The ids of the commits that git's search found for the view, in the order in which `git log` listed them. */
  readonly matched: readonly string[];
  /** True if we will search for copies, so that the walk must also read every commit that could be a copy. */
  readonly looksForCopies: boolean;
}

/**
 * A view's rule for ending a partial walk. It sees the commits as they are read, children first, and decides when the
 * unread commits can no longer change the drawing.
 */
export interface WalkPlan {
  readonly partialWalk: PartialWalk;
  /**
   * Shows a record to the plan, which may make it a stop commit or require that its parents be read too. Call it with
   * each record just before `partialWalk.add`.
   */
  prepare(record: LogRecord): void;
  /**
   * The ids of the commits whose whole history git should count. Set this if a row's count of hidden commits can
   * include commits that the walk leaves unread.
   */
  readonly counted?: readonly string[];
}

/**
 * Plans a partial walk that reads every commit that `tips` contain and a base, such as `main`, does not. On each path
 * down from a tip, the first commit that is in the base becomes a stop commit. If a path never reaches the base, its
 * root commit becomes a stop commit. The top of this file has an example.
 *
 * `groups` defines the base with lists of commit ids: a commit is in the base if every list has a member that contains
 * the commit. So `[[a, b]]` means the ancestors of either `a` or `b`, and `[[a], [b]]` means their common ancestors.
 * With no groups, every commit is in the base, and the tips themselves are the stop commits.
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
 * Describes the commits that a range excludes, as lists of ids. A commit is excluded if every list has a member that
 * contains it. `^a ^b` gives `[[a, b]]`, and `a...b` gives `[[a], [b]]`. Targets that exclude nothing give `[]`.
 */
export function exclusionsOf({ starts }: WalkQuestion): string[][] {
  const excluded = starts.filter((tip) => tip.excluded).map(({ id }) => id);
  const leftSide = starts.find((tip) => tip.otherSide !== undefined);
  if (excluded.length > 0) return [excluded];
  return leftSide ? [[leftSide.id], [leftSide.otherSide!]] : [];
}

/** Returns the ids of the tips whose history is selected, without duplicates and without the excluded tips. */
export function tipsOf({ starts }: WalkQuestion): string[] {
  return [...new Set(starts.filter(({ excluded }) => !excluded).map(({ id }) => id))];
}

/**
 * Plans the partial walk for a view whose commits git has searched for, such as `--grep` or `--fold`. With a range such
 * as `a..b`, the walk ends at the excluded commits. Without a range, `planOpenEnded` makes the plan. Returns undefined
 * if the whole graph must be read.
 */
export function planSearchedWalk(question: WalkQuestion, planOpenEnded: () => WalkPlan): WalkPlan | undefined {
  const { starts, boundary, matched, others, firstParent, looksForCopies } = question;
  // The partial walk follows all parents, so it cannot tell where two first-parent lines meet.
  if (firstParent && (boundary || new Set(starts.map(({ id }) => id)).size !== 1)) return undefined;
  const exclusions = exclusionsOf(question);
  if (exclusions.length > 0) return planWalkToBase(exclusions, [...tipsOf(question), ...others]);
  return looksForCopies || matched.length > MAX_STOP_COMMITS ? undefined : planOpenEnded();
}
