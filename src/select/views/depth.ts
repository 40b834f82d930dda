// How far down the graph each view's answer reaches.
import { Descent, MOST_FLOORS } from '../../history/descent.js';
import type { LogRecord } from '../../input/record.js';
import { idsOf, type Tip } from '../names/resolve.js';
import type { Targets } from '../names/targets.js';
import type { WalkOptions } from '../walk.js';
import type { ViewName } from './view.js';

/** What is asked of a graph. */
export interface Question extends WalkOptions {
  readonly view: ViewName;
  readonly targets: Targets;
  readonly starts: readonly Tip[];
  /** Commits that the view looks at besides: the upstreams of an overview, or the tips that git's own options add. */
  readonly others: readonly string[];
  readonly picks: readonly string[];
  readonly looksForCopies: boolean;
}

/** Tells, as a graph is read with children first, when the rest cannot change a view. */
export interface Depth {
  readonly descent: Descent;
  /** Call it with each commit before the descent takes that. */
  prepare(record: LogRecord): void;
  /** Where a row may hide what stays unread: the commits whose history is to be counted. */
  readonly counted?: readonly string[];
}

/** What is read of a log of first parents cannot tell where two of its lines meet, or how long one is. */
function isOneLine({ starts, boundary, limit = Infinity, picks, view }: Question): boolean {
  const isCounted = view === 'grep' && picks.length <= limit;
  return new Set(starts.map(({ id }) => id)).size === 1 && !boundary && !isCounted;
}

/**
 * Reads all that the tips have beyond a base. The floors are the tips and the forks that are in it. A commit is in the
 * base if each of the groups has a commit that contains it.
 */
function beyond(groups: readonly (readonly string[])[], tips: readonly string[]): Depth {
  const descent = new Descent();
  const base = groups.reduce((colors, group) => colors | descent.mark(group), 0n);
  for (const tip of tips) descent.seek(tip);
  const prepare = ({ id, parents }: LogRecord): void => {
    if (!descent.awaits(id)) return;
    if (descent.has(id, base) || parents.length === 0) descent.addFloor(id);
    else descent.await(parents);
  };
  return { descent, prepare };
}

/** The groups, for `beyond`, of what a range leaves out. */
function exclusionsOf({ starts }: Question): string[][] {
  const excluded = starts.filter((tip) => tip.excluded).map(({ id }) => id);
  const pair = starts.find(({ rival }) => rival !== undefined);
  if (excluded.length > 0) return [excluded];
  return pair ? [[pair.id], [pair.rival!]] : [];
}

/** The base is the first pin, which is one of a branch's twins. */
function ofOverview({ targets, others }: Question, tips: readonly string[]): Depth | undefined {
  const first = targets.named[0] ?? targets.defaults[0];
  const twins = first ? idsOf(first) : [];
  if (!first || !twins.every((id) => tips.includes(id))) return undefined;
  const counted = [...tips, ...others];
  const groups = twins.map((id) => [id]);
  return { ...beyond(groups, counted), counted };
}

/** A copy may be any commit that the traced one lacks. */
function ofTrace(question: Question, tips: readonly string[]): Depth {
  const exclusions = exclusionsOf(question);
  const groups = question.looksForCopies ? [...exclusions, [question.targets.traced!.id]] : exclusions;
  return { ...beyond(groups, tips), counted: exclusions.length > 0 ? undefined : tips };
}

/** A row hides only what its first parent lacks. */
function ofFold({ picks, others, limit }: Question): Depth {
  const descent = new Descent();
  const rows = new Set(picks.slice(0, limit));
  descent.await(others);
  for (const id of picks) descent.seek(id);
  const prepare = ({ id, parents }: LogRecord): void => {
    if (!rows.has(id)) return;
    descent.await(parents);
    descent.addFloor(parents[0] ?? id);
  };
  return { descent, prepare };
}

/** The pick past the limit has no row, and hides all that it contains from the rows above. Else the lowest row does. */
function ofGrep({ picks, others, firstParent, limit = Infinity }: Question): Depth {
  const descent = new Descent();
  const cut = picks[limit];
  const picked = new Set(picks);
  let isPastCut = false;
  descent.await(others);
  for (const id of picks) descent.seek(id);
  const prepare = ({ id, parents }: LogRecord): void => {
    if (!picked.has(id)) return;
    // Whether a side parent is on the line decides if its edge is drawn.
    if (firstParent) descent.await(parents);
    if (cut === undefined || id === cut) descent.addFloor(id);
    // A wrong clock has put a row below the cut.
    if (isPastCut) descent.goToEnd();
    isPastCut ||= id === cut;
  };
  return { descent, prepare, counted: cut === undefined ? picks : undefined };
}

/** Undefined where the view needs all of the graph. */
export function depthOf(question: Question): Depth | undefined {
  const { view, starts, picks, others, firstParent, looksForCopies } = question;
  const tips = [...new Set(starts.filter(({ excluded }) => !excluded).map(({ id }) => id))];
  const exclusions = exclusionsOf(question);
  if (firstParent && (question.targets.compares || !isOneLine(question))) return undefined;
  if (view === 'trace') return ofTrace(question, tips);
  if (view === 'overview') return exclusions.length > 0 ? undefined : ofOverview(question, tips);
  if (exclusions.length > 0) return beyond(exclusions, [...tips, ...others]);
  if (looksForCopies || picks.length > MOST_FLOORS) return undefined;
  return view === 'fold' ? ofFold(question) : ofGrep(question);
}
