// Draws a log whose commits were found with the repository's help, as a stream if that is wanted and possible.
import { InputError, type Warn } from '../../../base/errors.js';
import type { Config } from '../../../git/config.js';
import { CommitFinder } from '../../../git/log/commit-finder.js';
import { Repository } from '../../../git/repository.js';
import type { LogRecord } from '../../../input/record.js';
import type { Options } from '../../../library/options.js';
import { DEFAULT_WINDOW } from '../../../library/stream-driver.js';
import type { Drawing } from '../../command.js';
import { findCopiesWithProgress } from '../../copies.js';
import type { Request } from '../../options/request.js';
import { drawHistory } from '../../pipeline.js';
import { expectLongStream } from '../../v8-tuning.js';
import { PrettyTexts } from '../pretty.js';
import { connect, type Connected } from './connect.js';
import { streamableAs, drawStream } from './stream.js';

/** The repository of the current folder, and a way to look up a log's ids in it. */
export interface Connection {
  readonly repository: Repository;
  readonly finder: CommitFinder;
}

/** Returns undefined outside a repository, or if git is not installed. */
export async function openConnection(warn: Warn): Promise<Connection | undefined> {
  try {
    const repository = await Repository.open(warn);
    return { repository, finder: new CommitFinder(repository.shallow) };
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** What the filter's pager mode asks of a drawing, beyond its options. */
export interface Urgency {
  /** git's command line shows that the log leaves no commit out. Undefined if the command line does not settle that. */
  readonly isWhole: boolean | undefined;
  /** Whether to start the stream now, with this many records, instead of waiting for a full window. */
  cannotWait(records: number): boolean;
}

export async function drawConnected(
  { input, view }: Connected,
  request: Request,
  options: Options,
  config: Config,
): Promise<Drawing> {
  const pretty = await PrettyTexts.of(request);
  return drawHistory({
    input,
    view,
    options,
    findCopies: request.settings.copies ? (prepared) => findCopiesWithProgress(prepared, config) : undefined,
    readTexts: async (shown) => pretty?.textsFor(shown),
  });
}

export async function drawLocated(
  { repository, finder }: Connection,
  batches: AsyncGenerator<LogRecord[]>,
  request: Request,
  urgency?: Urgency,
): Promise<Drawing> {
  const { options } = request;
  const records: LogRecord[] = [];
  let mayStream = options.stream === true && urgency?.isWhole !== false;
  // The loop must not close `batches` when it is left, since a stream goes on reading it.
  for (let next = await batches.next(); !next.done; next = await batches.next()) {
    for (const record of next.value) records.push(record);
    if (!mayStream || (records.length < DEFAULT_WINDOW && !urgency?.cannotWait(records.length))) continue;
    const window = Math.min(records.length, DEFAULT_WINDOW);
    const edges = await streamableAs(repository, records.slice(0, window), urgency?.isWhole === true);
    mayStream = edges !== undefined;
    if (!mayStream) continue;
    expectLongStream();
    const all = (async function* everyBatch(): AsyncGenerator<LogRecord[]> {
      yield records.splice(0);
      yield* batches;
    })();
    const pretty = await PrettyTexts.of(request);
    return drawStream(repository, pretty?.replaceTexts(all) ?? all, edges, { ...options, window });
  }
  finder.close();
  const connected = await connect(repository, records, options, urgency !== undefined);
  const flipVertically = options.flipVertically ?? connected.isOldestFirst;
  return drawConnected(connected, request, { ...options, stream: false, flipVertically }, repository.config);
}
