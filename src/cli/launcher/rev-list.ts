// Reads commit ids and parents from `git rev-list`, and stops as soon as the view has what it needs. git counts the
// commits that are left unread. `history/partial-walk.ts` explains how we know when to stop.
import { readRevListRecords } from '../../git/log/records.js';
import type { Repository } from '../../git/repository.js';
import { runGit } from '../../git/run.js';
import type { PartialWalk, Frontier } from '../../history/partial-walk.js';
import type { Linked } from '../../history/link/edge-list.js';
import { Linker } from '../../history/link/linker.js';
import type { LogRecord } from '../../index.js';
import type { Unread } from '../../select/input.js';
import type { WalkPlan } from '../../select/view/walk-plan.js';
import { expectLargeLog } from '../v8-tuning.js';

/** The number of commits after which we tune V8 for a large log. For fewer commits, the tuning does not pay. */
const LARGE_GRAPH = 5000;

export interface RevListGraph {
  readonly linked: Linked;
  /**
   * A summary of the commits that a partial walk left unread: their number, and the id of one of them. Undefined if
   * there are none, or if the view needs no count.
   */
  readonly unread: Unread | undefined;
}

/**
 * Yields the records in batches, each together with the `WalkPlan` that decides when reading can stop. `pendingPlan`
 * may be waiting for another git command. Batches that arrive before it resolves are buffered, so that `git rev-list`
 * can keep running in the meantime.
 */
async function* withPlan(
  batches: AsyncIterable<LogRecord[]>,
  pendingPlan: Promise<WalkPlan | undefined>,
): AsyncGenerator<[LogRecord[], WalkPlan | undefined]> {
  const held: LogRecord[][] = [];
  const state = { isKnown: false };
  const settle = (): boolean => (state.isKnown = true);
  pendingPlan.then(settle, settle);
  for await (const batch of batches) {
    held.push(batch);
    if (state.isKnown) yield [held.splice(0).flat(), await pendingPlan];
  }
  yield [held.flat(), await pendingPlan];
}

/**
 * Has git count the commits that are reachable from the ids in `plan.counted`. Resolves to undefined if there are no
 * such ids. The count can run while we read the graph.
 */
function startCount(plan: WalkPlan | undefined): Promise<number | undefined> {
  if (!plan?.counted?.length) return Promise.resolve(undefined);
  const call = { args: ['rev-list', '--count', '--stdin', '--'], input: plan.counted };
  return runGit(call).then(Number);
}

/**
 * Asks git whether a partial walk can stop. The arguments are the ids of the topmost unread commits: `common` for those
 * that every stop commit is known to contain, and `others` for the rest. True if each of `others` is an ancestor of a
 * commit in `common`.
 *
 * Wrong commit dates can make git answer no by mistake, which only costs time. They never cause a wrong yes.
 */
async function isFrontierCommon({ common, others }: Frontier): Promise<boolean> {
  const input = [...others, ...common.map((id) => `^${id}`)];
  return common.length > 0 && (await runGit({ args: ['rev-list', '-1', '--stdin', '--'], input })) === '';
}

/**
 * Returns the graph that a partial walk read before it stopped, with the number of commits that it left unread.
 * `counting` is git's count of the whole history that the view covers. The unread number is that count, less the
 * commits of that history that were read.
 */
async function finishEarly(
  linker: Linker,
  walk: PartialWalk,
  counting: Promise<number | undefined>,
): Promise<RevListGraph> {
  const linked = { ...linker.finish(), isPartial: true };
  const [below] = walk.frontier.common;
  if (below === undefined) return { linked, unread: undefined };
  const total = await counting;
  return { linked, unread: total === undefined ? undefined : { below, commits: total - walk.wantedCount } };
}

/**
 * Reads the ids and parents of the commits `pendingStartIds` and their ancestors from `git rev-list`. Reading stops as
 * soon as `plan` says that the view has all it needs. If the plan is undefined, the whole history is read.
 *
 * A single branch that forked long ago can keep a partial walk going through years of history, which git walks much
 * faster than we do. So after `firstCheck` commits, and again each time the number read has doubled, we ask git whether
 * every stop commit already contains the unread commits.
 */
export async function readRevList(
  { shallow }: Repository,
  pendingStartIds: Promise<readonly string[]>,
  { plan: pendingPlan, firstCheck }: { plan: Promise<WalkPlan | undefined>; firstCheck: number },
): Promise<RevListGraph> {
  const linker = new Linker();
  const counting = pendingPlan.then(startCount);
  // Avoid an unhandled rejection: the count is never awaited if the graph is read to its end.
  counting.catch(() => undefined);
  const startIds = await pendingStartIds;
  let read = 0;
  let nextCheck = firstCheck;
  for await (const [records, plan] of withPlan(readRevListRecords(startIds, shallow), pendingPlan)) {
    for (const record of records) {
      linker.add(record);
      if (++read === LARGE_GRAPH) expectLargeLog();
      if (!plan) continue;
      const { partialWalk } = plan;
      plan.prepare(record);
      partialWalk.add(record);
      const checksWithGit = partialWalk.hasAllAwaited && read > nextCheck;
      if (checksWithGit) nextCheck = 2 * read;
      if (partialWalk.canStop || (checksWithGit && (await isFrontierCommon(partialWalk.frontier)))) {
        return finishEarly(linker, partialWalk, counting);
      }
    }
  }
  return { linked: linker.finish(), unread: undefined };
}
