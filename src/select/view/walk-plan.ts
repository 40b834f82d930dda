// How far down the graph each view's answer reaches.
import { PartialWalk, MAX_STOP_COMMITS } from '../../history/partial-walk.js';
import type { LogRecord } from '../../input/record.js';
import type { Tip } from '../names/resolve.js';
import type { Targets } from '../names/targets.js';
import type { WalkOptions } from '../walk.js';

/** What is asked of a graph. */
export interface WalkQuestion extends WalkOptions {
  readonly targets: Targets;
  readonly starts: readonly Tip[];
  /** Commits that the view looks at besides: the upstreams of an overview, or the tips that git's own options add. */
  readonly others: readonly string[];
  readonly matched: readonly string[];
  readonly looksForCopies: boolean;
}

/** Tells, as a graph is read with children first, when the rest cannot change a view. */
export interface WalkPlan {
  readonly partialWalk: PartialWalk;
  /** Call it with each commit before the partialWalk takes that. */
  prepare(record: LogRecord): void;
  /** Where a row may hide what stays unread: the commits whose history is to be counted. */
  readonly counted?: readonly string[];
}

/**
 * Reads all that the tips have beyond a base. The floors are the tips and the forks that are in it. A commit is in the
 * base if each of the groups has a commit that contains it.
 */
export function beyond(groups: readonly (readonly string[])[], tips: readonly string[]): WalkPlan {
  const partialWalk = new PartialWalk();
  const base = groups.reduce((colors, group) => colors | partialWalk.addMarkerFlag(group), 0n);
  for (const tip of tips) partialWalk.addWanted(tip);
  const prepare = ({ id, parents }: LogRecord): void => {
    if (!partialWalk.awaits(id)) return;
    if (partialWalk.hasFlags(id, base) || parents.length === 0) partialWalk.addStopCommit(id);
    else partialWalk.await(parents);
  };
  return { partialWalk, prepare };
}

/** The groups, for `beyond`, of what a range leaves out. */
export function exclusionsOf({ starts }: WalkQuestion): string[][] {
  const excluded = starts.filter((tip) => tip.excluded).map(({ id }) => id);
  const pair = starts.find(({ rival }) => rival !== undefined);
  if (excluded.length > 0) return [excluded];
  return pair ? [[pair.id], [pair.rival!]] : [];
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
  if (exclusions.length > 0) return beyond(exclusions, [...tipsOf(question), ...others]);
  return looksForCopies || matched.length > MAX_STOP_COMMITS ? undefined : planOpenEnded();
}
