// Chooses how the filter draws a log: from its text alone, or connected to its repository.
import { InputError, NeedsRepositoryError } from '../../base/errors.js';
import { readHistoryInPlace } from '../../history/link/build.js';
import type { History } from '../../history/history.js';
import { link } from '../../history/link/linker.js';
import { toChunks, peek } from '../../input/bytes/chunks.js';
import { toUtf8 } from '../../input/bytes/decode.js';
import { locateCommits } from '../../input/locate/locate.js';
import type { LogShape } from '../../input/locate/log-shape.js';
import { LineBlocks } from '../../input/strict/lines.js';
import { Chunks } from '../terminal/output.js';
import type { Evidence } from '../../changes/evidence.js';
import { Config } from '../../git/config.js';
import { GitError } from '../../git/run.js';
import { checkedOptions } from '../../library/checks.js';
import { batchesInPlace, batchesOf } from '../../library/draw.js';
import { drawBatches, StreamDriver } from '../../library/stream-driver.js';
import { logInput } from '../../library/layout.js';
import { userLogSource } from '../../library/stream-source.js';
import type { PreparedSelection } from '../../select/select.js';
import { hasUserPatterns, viewFor } from '../../views/table.js';
import type { Drawing } from '../command.js';
import { findCopiesWithProgress } from '../copies.js';
import type { Request } from '../options/request.js';
import { drawHistory } from '../pipeline.js';
import { expectFewObjects, expectLargeLog, expectLongStream, expectUserPatterns } from '../v8-tuning.js';
import { withTrueParents, connect, type Connected } from './connect/connect.js';
import { mayHaveGaps, HEAD_BYTES, startsAsRecommended, plainlyListsParents } from './connect/decide.js';
import { openConnection, drawConnected, drawLocated, type Connection } from './connect/draw.js';
import { isOneline, linkOneline } from './connect/oneline.js';
import { PrettyTexts } from './pretty.js';
import { Replay } from './replay.js';
import { readChunks, streamChunks } from './source.js';

/** The number of commits above which saving memory is worth some time. */
const HUGE_LOG = 200_000;

/**
 * Implements `--copies` for the filter. A log does not say which repository it came from, so this searches the
 * repository of the current folder.
 */
async function findCopiesHere(prepared: PreparedSelection): Promise<Evidence> {
  try {
    return await findCopiesWithProgress(prepared, await Config.read());
  } catch (error) {
    if (!(error instanceof GitError)) throw error;
    throw new InputError(`--copies: ${error.reason}; run this in the repository that the log came from`);
  }
}

/**
 * Connects a log that lists parents to its repository, if the user gave `--connect`, or by default if the output is on
 * a screen and the log leaves commits out. Returns undefined if the log is to be drawn from its text alone.
 */
async function connectIfWanted(
  history: History,
  { settings, options, isOnScreen }: Request,
): Promise<[Connected, Config] | undefined> {
  const isAsked = settings.connect === true;
  if (history.size === 0 || !(settings.connect ?? (isOnScreen && mayHaveGaps(history)))) return undefined;
  const connection = await openConnection(options.onWarning!);
  const records = connection && (await withTrueParents([...history.records], connection.finder));
  connection?.finder.close();
  if (!connection || !records) {
    if (isAsked) {
      throw new InputError("--connect needs the log's commits; run this in the repository that they came from");
    }
    return undefined;
  }
  const connected = await connect(connection.repository, link(records), options, false);
  return isAsked || connected.hasGaps ? [connected, connection.repository.config] : undefined;
}

/** Draws a log that lists each commit's parents. */
async function drawWithParents(request: Request, chunks: AsyncIterable<Buffer>): Promise<Drawing> {
  const { settings, options } = request;
  if (options.stream && !settings.connect) {
    const driver = new StreamDriver(options, userLogSource(options));
    const pretty = await PrettyTexts.of(request);
    const batches = pretty ? pretty.replaceTexts(batchesOf(chunks, options)) : batchesInPlace(chunks, options);
    return { chunks: drawBatches(driver, batches), summary: () => driver.summary() };
  }
  const pretty = await PrettyTexts.of(request);
  const history = await readHistoryInPlace(chunks, options);
  if (history.byteRecords && history.size > HUGE_LOG) expectFewObjects();
  const [connected, config] = (await connectIfWanted(history, request)) ?? [];
  if (connected) return drawConnected(connected, request, { ...options, stream: false }, config!);
  return drawHistory({
    input: logInput(history, checkedOptions(options)),
    view: viewFor(options),
    options,
    findCopies: settings.copies ? findCopiesHere : undefined,
    readTexts: pretty && ((shown) => pretty.textsFor(shown)),
  });
}

/**
 * Starts a drawing with `start`, and rewords the error for a log that lists no parents. The original error only says
 * how to make git list parents. The new error says that the log can be drawn in its own repository.
 */
async function explainingNoParents(isInRepository: boolean, start: () => Promise<Drawing>): Promise<Drawing> {
  try {
    const drawing = await start();
    // A stream reads its input only when its first rows are asked for.
    const chunks = await Chunks.start(drawing.chunks);
    return { ...drawing, chunks };
  } catch (error) {
    if (!(error instanceof NeedsRepositoryError)) throw error;
    throw new InputError(
      isInRepository
        ? "this repository lacks the log's commits; run this in the one they came from"
        : `${error.problem}; run this in its repository, or ${error.fix}`,
    );
  }
}

/** Draws a long log that starts like `git log --oneline`. The strict reader gets the first try. */
async function drawOneline(
  connection: Connection,
  shape: LogShape,
  chunks: AsyncIterable<Buffer>,
  request: Request,
): Promise<Drawing> {
  const { repository, finder } = connection;
  const { options } = request;
  const log = new LineBlocks(chunks);
  const linked = await linkOneline(connection, shape, log);
  if (!linked) {
    const located = await locateCommits(log.again(), finder, options.onWarning!);
    return drawLocated(connection, located!.batches, request);
  }
  finder.close();
  return drawConnected(await connect(repository, linked, options, false), request, options, repository.config);
}

/** Reads the filter's input, and draws it with or without the repository's help. */
export async function drawLog(request: Request): Promise<Drawing> {
  const { settings, options, pager } = request;
  if (hasUserPatterns(options)) expectUserPatterns();
  const path = settings.input === '-' ? undefined : settings.input;
  // A blocking read would not notice that the user has quit the pager.
  const isPagedStream = options.stream === true && pager !== undefined;
  const source = toChunks(
    isPagedStream ? streamChunks(path) : readChunks(path, options.stream ? expectLongStream : expectLargeLog),
  );
  if (settings.connect === false) return drawWithParents(request, source);
  const [head, chunks] = await peek(source, (chunk, total) => total >= HEAD_BYTES || startsAsRecommended(chunk));
  if (await plainlyListsParents(head, options)) return drawWithParents(request, chunks);

  const connection = await openConnection(request.options.onWarning!);
  const replay = new Replay(chunks);
  const located =
    connection &&
    (await locateCommits(await toUtf8(replay.first(), options.encoding), connection.finder, options.onWarning!));
  if (located && !located.shape.listsParents) {
    if (!options.stream && head.length >= HEAD_BYTES && isOneline(located.shape)) {
      return drawOneline(connection, located.shape, await toUtf8(replay.again(), options.encoding), request);
    }
    replay.commit();
    return drawLocated(connection, located.batches, request);
  }
  connection?.finder.close();
  return explainingNoParents(connection !== undefined, () => drawWithParents(request, replay.again()));
}
