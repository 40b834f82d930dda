// Defines the `githistorian-filter` command. It decides whether to draw a log from its text alone, to connect the log
// to its repository, or to run as git's pager.
import { NeedsRepositoryError } from '../../base/errors.js';
import type { History } from '../../history/history.js';
import { toChunks, peek } from '../../input/bytes/chunks.js';
import { toUtf8 } from '../../input/bytes/decode.js';
import { locateCommits } from '../../input/locate/locate.js';
import type { Arguments } from '../options/arguments.js';
import { Chunks } from '../terminal/output.js';
import type { Evidence } from '../../changes/evidence.js';
import { Config } from '../../git/config.js';
import { GitError } from '../../git/run.js';
import { InputError, readHistory, UsageError } from '../../index.js';
import { RECOMMENDED } from '../../input/advice.js';
import { checkedOptions } from '../../library/checks.js';
import { batchesOf } from '../../library/draw.js';
import { drawBatches, StreamDriver } from '../../library/stream-driver.js';
import { logInput } from '../../library/layout.js';
import { userLogSource } from '../../library/stream-source.js';
import type { PreparedSelection } from '../../select/select.js';
import { hasUserPatterns, viewFor } from '../../views/table.js';
import type { Command, Drawing, Session } from '../command.js';
import { findCopiesWithProgress } from '../copies.js';
import type { Request } from '../options/request.js';
import { drawHistory } from '../pipeline.js';
import { isStartedByUs } from '../terminal/pager.js';
import { screenColumns, isTerminal } from '../terminal/screen.js';
import { isatty } from '../terminal/tty.js';
import { expectLargeLog, expectLongStream, expectUserPatterns } from '../v8-tuning.js';
import { withTrueParents, connect, type Connected } from './connect/connect.js';
import { mayHaveGaps, HEAD_BYTES, startsAsRecommended, plainlyListsParents } from './connect/decide.js';
import { openConnection, drawConnected, drawLocated } from './connect/draw.js';
import { runAsPager } from './pager-mode/pager-mode.js';
import { pagedCommand, type PagedCommand } from './pager-mode/parent.js';
import { PrettyTexts } from './pretty.js';
import { Replay } from './replay.js';
import { readChunks, streamChunks } from './source.js';

const NAME = 'githistorian-filter';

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
  const records = connection && (await withTrueParents(history.records, connection.finder));
  connection?.finder.close();
  if (!connection || !records) {
    if (isAsked) {
      throw new InputError("--connect needs the log's commits; run this in the repository that they came from");
    }
    return undefined;
  }
  const connected = await connect(connection.repository, records, options, false);
  return isAsked || connected.hasGaps ? [connected, connection.repository.config] : undefined;
}

/** Draws a log that lists each commit's parents. */
async function drawWithParents(request: Request, chunks: AsyncIterable<Buffer>): Promise<Drawing> {
  const { settings, options } = request;
  if (options.stream && !settings.connect) {
    const batches = batchesOf(chunks, options);
    const driver = new StreamDriver(options, userLogSource(options));
    const pretty = await PrettyTexts.of(request);
    return { chunks: drawBatches(driver, pretty?.replaceTexts(batches) ?? batches), summary: () => driver.summary() };
  }
  const pretty = await PrettyTexts.of(request);
  const history = await readHistory(chunks, options);
  const [connected, config] = (await connectIfWanted(history, request)) ?? [];
  if (connected) return drawConnected(connected, request, { ...options, stream: false }, config!);
  return drawHistory({
    input: logInput(history, checkedOptions(options)),
    view: viewFor(options),
    options,
    findCopies: settings.copies ? findCopiesHere : undefined,
    readTexts: async (shown) => pretty?.textsFor(shown),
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

async function draw(request: Request): Promise<Drawing> {
  const { settings, options, pager } = request;
  if (settings.input === undefined && isatty(0)) {
    throw new UsageError(
      `no log to read; usage: ${RECOMMENDED} | ${NAME} [options] [target...], or -i FILE; see --help`,
    );
  }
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
    replay.commit();
    return drawLocated(connection, located.batches, request);
  }
  connection?.finder.close();
  return explainingNoParents(connection !== undefined, () => drawWithParents(request, replay.again()));
}

async function open(): Promise<Session> {
  // git's colour and pager settings apply only on a screen. If git cannot be run, we carry on without the settings.
  const config = screenColumns() === undefined ? new Config() : await Config.read().catch(() => new Config());
  return { config, interpret: (args) => ({ ...args, targets: [...args.targets, ...args.rest], rest: [] }), draw };
}

/**
 * Says what to page when git did not start us as its pager. Returns `'ours'` if the input is our own output, which a
 * pager script has passed back to us. Returns a command with no name under `--passthrough`. Otherwise returns
 * undefined, and the filter does not act as a pager.
 */
function impliedCommand({ settings }: Arguments): PagedCommand | 'ours' | undefined {
  if (isStartedByUs() && isTerminal() && !isatty(0)) return 'ours';
  return settings.passthrough ? { name: undefined, args: [] } : undefined;
}

/** The `githistorian-filter` command, which draws a log from standard input or from a file. */
export const filter: Command = {
  name: NAME,
  runsGit: false,
  usage:
    'Usage: git log ... | $0 [options] [target...]\n\n' +
    'Draws the output of git log as a graph in which each branch is a straight line. ' +
    'A target is a ref, a glob, a commit id, or a revision such as a..b. ' +
    'Targets choose which commits are drawn, and get columns from left to right in the order given.',
  examples: [
    [`git config --global pager.log ${NAME}`, 'Give every git log the graph'],
    [`git log --all --oneline | ${NAME} main develop`, 'Draw two branches side by side'],
    [`git log --author=ana --stat | ${NAME}`, 'Draw any log that prints commit ids'],
    [`${RECOMMENDED} > saved.log`, 'Save a log that can be drawn without its repository'],
    [`${NAME} -i saved.log main..topic --boundary`, 'Draw a range of commits from a saved log'],
    [`${NAME} -i saved.log --overview --to svg > branches.svg`, 'Save an overview of the branches as an SVG image'],
  ],
  targetNames: () => Promise.resolve([]),
  async runAsPager(args) {
    const command = args.settings.passthrough === false ? undefined : (pagedCommand() ?? impliedCommand(args));
    if (command) await runAsPager(args, command);
    return command !== undefined;
  },
  open,
};
