// Reads the bare graph as far down as a view needs, and lets git count the rest.
import { readBareRecords } from '../../git/log/records.js';
import type { Repository } from '../../git/repository.js';
import { answerTo } from '../../git/run.js';
import { Linker, type Linked } from '../../history/linker.js';
import type { LogRecord } from '../../index.js';
import type { Unread } from '../../select/inquiry.js';
import type { Depth } from '../../select/views/depth.js';
import { expectLargeLog } from '../v8-tuning.js';

export interface BareGraph {
  readonly linked: Linked;
  readonly unread: Unread | undefined;
}

/** The batches, each with the depth. Those that come before that is known are read all the same, and held back. */
async function* withDepth(
  batches: AsyncIterable<LogRecord[]>,
  coming: Promise<Depth | undefined>,
): AsyncGenerator<[LogRecord[], Depth | undefined]> {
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
function startCount(depth: Depth | undefined): Promise<number | undefined> {
  if (!depth?.counted?.length) return Promise.resolve(undefined);
  const call = { args: ['rev-list', '--count', '--stdin', '--'], input: depth.counted };
  return answerTo(call).then(Number);
}

/** The graph below these commits. Where it ends early, each unread root and parent is in it as a commit with no parents. */
export async function readBare(
  { shallow }: Repository,
  roots: readonly string[],
  coming: Promise<Depth | undefined>,
): Promise<BareGraph> {
  const linker = new Linker();
  const counting = coming.then(startCount);
  // It is not awaited if the graph is read to its end.
  counting.catch(() => undefined);
  expectLargeLog();
  for await (const [records, depth] of withDepth(readBareRecords(roots, shallow), coming)) {
    for (const record of records) {
      linker.add(record);
      depth?.prepare(record);
      depth?.descent.add(record);
      if (!depth?.descent.canEnd) continue;

      for (const id of linker.missing(roots)) linker.add({ id, parents: [] });
      const { edge, sought } = depth.descent;
      const total = edge.length > 0 ? await counting : undefined;
      const unread = total === undefined ? undefined : { below: edge[0]!, commits: total - sought - edge.length };
      return { linked: linker.finish(), unread };
    }
  }
  return { linked: linker.finish(), unread: undefined };
}
