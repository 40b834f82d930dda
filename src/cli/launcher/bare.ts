// Reads the bare graph as far down as a view needs, and lets git count the rest.
import { readBareRecords } from '../../git/log/records.js';
import type { Repository } from '../../git/repository.js';
import { answerTo } from '../../git/run.js';
import type { PartialWalk, Frontier } from '../../history/partial-walk.js';
import { Linker, type Linked } from '../../history/linker.js';
import type { LogRecord } from '../../index.js';
import type { Unread } from '../../select/input.js';
import type { WalkPlan } from '../../select/view/walk-plan.js';
import { expectLargeLog } from '../v8-tuning.js';

/** From this many commits on, it pays to tune V8. */
const LARGE = 5000;

export interface BareGraph {
  readonly linked: Linked;
  readonly unread: Unread | undefined;
}

/** The batches, each with the depth. Those that come before that is known are read all the same, and held back. */
async function* withDepth(
  batches: AsyncIterable<LogRecord[]>,
  coming: Promise<WalkPlan | undefined>,
): AsyncGenerator<[LogRecord[], WalkPlan | undefined]> {
  const held: LogRecord[][] = [];
  const state = { isKnown: false };
  const settle = (): boolean => (state.isKnown = true);
  coming.then(settle, settle);
  for await (const batch of batches) {
    held.push(batch);
    if (state.isKnown) yield [held.splice(0).flat(), await coming];
  }
  yield [held.flat(), await coming];
}

/** Starts counting at once, so that git does it while the graph is read. */
function startCount(depth: WalkPlan | undefined): Promise<number | undefined> {
  if (!depth?.counted?.length) return Promise.resolve(undefined);
  const call = { args: ['rev-list', '--count', '--stdin', '--'], input: depth.counted };
  return answerTo(call).then(Number);
}

/** Whether the common commits contain the others. A wrong clock may make git list one too many, but never too few. */
async function isCommon({ common, others }: Frontier): Promise<boolean> {
  const input = [...others, ...common.map((id) => `^${id}`)];
  return common.length > 0 && (await answerTo({ args: ['rev-list', '-1', '--stdin', '--'], input })) === '';
}

/** Finishes the graph of a partial walk that has stopped. `counting` is git's count of read and unread commits together. */
async function finishEarly(
  linker: Linker,
  walk: PartialWalk,
  counting: Promise<number | undefined>,
): Promise<BareGraph> {
  const linked = { ...linker.finish(), isPartial: true };
  const [below] = walk.frontier.common;
  if (below === undefined) return { linked, unread: undefined };
  const total = await counting;
  return { linked, unread: total === undefined ? undefined : { below, commits: total - walk.wantedCount } };
}

/**
 * The graph below these commits, as far down as the depth requires.
 *
 * One old fork can hold a partial walk up for years of history, which git walks much faster. So after `patience` commits,
 * and again whenever as many more have been read, git is asked whether the rest is common after all.
 */
export async function readBare(
  { shallow }: Repository,
  comingRoots: Promise<readonly string[]>,
  { depth: coming, patience }: { depth: Promise<WalkPlan | undefined>; patience: number },
): Promise<BareGraph> {
  const linker = new Linker();
  const counting = coming.then(startCount);
  // It is not awaited if the graph is read to its end.
  counting.catch(() => undefined);
  const roots = await comingRoots;
  let read = 0;
  let nextAsk = patience;
  for await (const [records, depth] of withDepth(readBareRecords(roots, shallow), coming)) {
    for (const record of records) {
      linker.add(record);
      if (++read === LARGE) expectLargeLog();
      if (!depth) continue;
      const { partialWalk } = depth;
      depth.prepare(record);
      partialWalk.add(record);
      const asks = partialWalk.hasAllAwaited && read > nextAsk;
      if (asks) nextAsk = 2 * read;
      if (partialWalk.canStop || (asks && (await isCommon(partialWalk.frontier)))) {
        return finishEarly(linker, partialWalk, counting);
      }
    }
  }
  return { linked: linker.finish(), unread: undefined };
}
