// Draws a log whose commits were found with the repository's help, as a stream if that is wanted and possible.
import { InputError, type Warn } from '../../../base/errors.js';
import type { Config } from '../../../git/config.js';
import { CommitFinder } from '../../../git/log/commit-finder.js';
import { resolveFormat } from '../../../git/log/formats.js';
import { readTexts } from '../../../git/log/texts.js';
import { Repository } from '../../../git/repository.js';
import { OFFLINE } from '../../../git/run.js';
import { link } from '../../../history/link/linker.js';
import type { LogRecord } from '../../../input/record.js';
import type { Options } from '../../../library/options.js';
import { DEFAULT_WINDOW } from '../../../library/stream-driver.js';
import type { CommitText } from '../../../render/options.js';
import type { Drawing } from '../../command.js';
import { findCopiesWithProgress } from '../../copies.js';
import type { Request } from '../../options/request.js';
import { drawHistory } from '../../pipeline.js';
import { expectLongStream } from '../../v8-tuning.js';
import { PrettyTexts } from '../pretty.js';
import { connect, type Connected } from './connect.js';
import { streamableAs, drawStream, isFirstParentLine, withFirstParentsOnly } from './stream.js';

/** The repository of the current folder, and a way to look up a log's ids in it. */
export interface Connection {
  readonly repository: Repository;
  readonly finder: CommitFinder;
}

/** Opens the repository of the current folder. Returns undefined outside a repository, or if git is not installed. */
export async function openConnection(warn: Warn): Promise<Connection | undefined> {
  try {
    const repository = await Repository.open(warn);
    return { repository, finder: new CommitFinder(repository.shallow) };
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** What pager mode tells the drawing code, so that the graph can start before the time limit. */
export interface Urgency {
  /** True if git's command line shows that no commit is left out, false if it has a filter, and else undefined. */
  readonly isWhole: boolean | undefined;
  /** True if git's command line has `--first-parent`, so that the user does not want to see what was merged. */
  readonly followsFirstParents: boolean;
  /** Whether to start the stream now, with this many records, instead of waiting for a full window. */
  cannotWait(records: number): boolean;
}

/**
 * Reads a line like that of `git log --oneline` for each shown commit that has no text. An overview or a trace may draw
 * such commits, which the log left out.
 */
function textsOfUnlisted(shown: readonly LogRecord[], { color, onWarning }: Options): Promise<Map<string, CommitText>> {
  const ids = shown.filter(({ text }) => text === undefined).map(({ id }) => id);
  const args = [`--color=${color ? 'always' : 'never'}`];
  return readTexts(ids, { format: resolveFormat('%C(auto)%h%d %s', undefined)!, args, env: OFFLINE, onWarning });
}

/** Draws a connected log that has been read to its end. */
export async function drawConnected(
  { input, view }: Connected,
  request: Request,
  options: Options,
  config: Config,
): Promise<Drawing> {
  const pretty = await PrettyTexts.of(request);
  const readOtherTexts = async (shown: readonly LogRecord[]): Promise<Map<string, CommitText>> =>
    new Map([...(await textsOfUnlisted(shown, options)), ...((await pretty?.textsFor(shown)) ?? [])]);
  return drawHistory({
    input,
    view,
    options,
    findCopies: request.settings.copies ? (prepared) => findCopiesWithProgress(prepared, config) : undefined,
    readTexts: input.history.byteRecords && !pretty ? undefined : readOtherTexts,
  });
}

/**
 * Draws the records in `batches`. If a stream is wanted and the first records show that the log can be streamed,
 * drawing starts with those records. Otherwise the log is read to its end and connected. `urgency` is given only in
 * pager mode.
 */
export async function drawLocated(
  { repository, finder }: Connection,
  batches: AsyncGenerator<LogRecord[]>,
  request: Request,
  urgency?: Urgency,
): Promise<Drawing> {
  const { options } = request;
  const records: LogRecord[] = [];
  let mayStream = options.stream === true && urgency?.isWhole !== false;
  // Leaving a `for await` loop would close `batches`, but a stream must go on reading from that generator.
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
  const isLine = urgency?.followsFirstParents && [records, records.toReversed()].some(isFirstParentLine);
  const connected = await connect(
    repository,
    link(isLine ? withFirstParentsOnly(records) : records),
    options,
    urgency !== undefined,
  );
  const flipVertically = options.flipVertically ?? connected.isOldestFirst;
  return drawConnected(connected, request, { ...options, stream: false, flipVertically }, repository.config);
}
