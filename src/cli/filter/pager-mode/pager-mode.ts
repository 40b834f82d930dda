// Runs the filter as git's pager, where it must never be worse than git alone.
//
// We try to draw the log, and keep its bytes meanwhile. If anything is in doubt, goes wrong or takes too long before
// the first rows are ready, the kept bytes go on to the user's pager unchanged. Only a mistake in the user's
// options or preferences is reported.
import { UsageError } from '../../../base/errors.js';
import { Config } from '../../../git/config.js';
import { stopGit } from '../../../git/run.js';
import { peek } from '../../../input/bytes/chunks.js';
import { locateCommits } from '../../../input/locate/locate.js';
import type { LogRecord } from '../../../input/record.js';
import { optionsNeedingWholeLog } from '../../../library/checks.js';
import { outputOf } from '../../../render/formats.js';
import type { Arguments } from '../../options/arguments.js';
import type { Settings, FlagKey } from '../../options/flags.js';
import { readPreferences } from '../../options/preferences.js';
import { makeRequest, type Request } from '../../options/request.js';
import { Chunks, writeToStdout } from '../../terminal/output.js';
import { page, choosePager, type PagerStyle } from '../../terminal/pager.js';
import { screenColumns } from '../../terminal/screen.js';
import { openConnection, drawLocated } from '../connect/draw.js';
import { Replay } from '../replay.js';
import { streamChunks } from '../source.js';
import {
  followsFirstParents,
  hasPatch,
  isNoHistory,
  listsEveryCommit,
  isUndrawableCommand,
  turnsColorOff,
} from './doubts.js';
import type { PagedCommand } from './parent.js';
import { restoreStrayBytes } from './stray-bytes.js';

/** The time from git's first output within which a graph must start. */
const DEADLINE_MS = 1000;
/**
 * The longer time limit, also counted from git's first output, that applies once git has finished. The log is then
 * known to be short, or git to be quick.
 */
const DEADLINE_AFTER_END_MS = 3000;
/**
 * How long a stream waits for a full window when git is slow, as with `--stat`. After this time, the stream starts as
 * soon as `MIN_WINDOW` commits have arrived.
 */
const WINDOW_MS = 500;
const MIN_WINDOW = 20;
/**
 * The narrowest screen on which the rows' text is lined up by default. git's text is not cut, and often fills 80
 * columns, so on a narrower screen the padding would make many more lines wrap.
 */
const MIN_COLUMNS_TO_ALIGN = 100;

/** Thrown when the input should go to the user's pager unchanged, without a graph. */
class NotDrawable extends Error {}

/** Times git's output, and watches it for bytes that are not text, until a drawing has started. */
class Watch {
  /** Resolves when it is too late to start a drawing. */
  readonly expired: Promise<undefined>;
  isDrawing = false;
  private firstOutput: number | undefined;
  private expire = (): void => undefined;
  private timer: NodeJS.Timeout | undefined;
  private isTiming = true;

  constructor() {
    this.expired = new Promise((resolve) => (this.expire = resolve.bind(undefined, undefined)));
  }

  get elapsed(): number {
    return this.firstOutput === undefined ? 0 : performance.now() - this.firstOutput;
  }

  /** Cancels the time limit for good. */
  stopTiming(): void {
    this.isTiming = false;
    clearTimeout(this.timer);
  }

  private expireAt(deadline: number): void {
    clearTimeout(this.timer);
    if (this.isTiming) this.timer = setTimeout(this.expire, Math.max(deadline - this.elapsed, 0));
  }

  async *watch(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    const decoder = new TextDecoder('utf-8', { fatal: true });
    for await (const chunk of chunks) {
      if (this.firstOutput === undefined) {
        this.firstOutput = performance.now();
        this.expireAt(DEADLINE_MS);
      }
      if (!this.isDrawing) {
        if (chunk.includes(0)) throw new NotDrawable();
        // This throws on bytes that are not UTF-8. The user's terminal may well show them correctly.
        decoder.decode(chunk, { stream: true });
      }
      yield chunk;
    }
    this.expireAt(DEADLINE_AFTER_END_MS);
  }
}

/**
 * Yields the batches unchanged. Throws `NotDrawable` if a patch appears before the drawing has started, or if the log
 * ends with fewer than two commits.
 */
async function* checked(batches: AsyncIterable<LogRecord[]>, watch: Watch): AsyncGenerator<LogRecord[]> {
  let count = 0;
  for await (const records of batches) {
    if (!watch.isDrawing && records.some(hasPatch)) throw new NotDrawable();
    count += records.length;
    yield records;
  }
  if (count < 2) throw new NotDrawable();
}

/**
 * Builds the request for pager mode. git has already chosen the commits and their text, so the preferences files may
 * only style the graph. Targets in those files get columns, but hide no commits.
 */
function requestFor(args: Arguments, command: PagedCommand, config: Config): Request {
  const ignore = (): void => undefined;
  const { user, repository, targets } = readPreferences(args.settings, ignore);
  const styles = (settings: Settings): Settings =>
    Object.fromEntries(Object.entries(settings).filter(([key]) => STYLES.has(key)));
  const isNarrow = (screenColumns() ?? Infinity) < MIN_COLUMNS_TO_ALIGN;
  const own: Settings = {
    ...(isNarrow && { align: 'none' }),
    ...styles(user),
    ...(targets.size > 0 && { order: [...targets.keys()] }),
  };
  const preferences = { user: own, repository: styles(repository), gitArgs: [], targets: new Map<string, string>() };
  const implied: Settings = { width: 0, ...(turnsColorOff(command, config) && { color: 'never' }) };
  const request = makeRequest(
    false,
    { ...args, settings: { ...implied, ...args.settings } },
    preferences,
    config,
    ignore,
  );
  const { options } = request;
  const canStream = optionsNeedingWholeLog(options).length === 0 && options.targets!.length === 0;
  return { ...request, options: { ...options, stream: canStream && options.stream !== false } };
}

/** The options that a preferences file may set in pager mode. They only change how the graph looks. */
const STYLES: ReadonlySet<string> = new Set<FlagKey>([
  'layout',
  'order',
  'mingle',
  'maxLanes',
  'maxSpan',
  'shareLanes',
  'color',
  'palette',
  'charset',
  'align',
]);

async function startDrawing(
  input: AsyncIterable<Buffer>,
  watch: Watch,
  request: Request,
  command: PagedCommand,
): Promise<Chunks> {
  const ignore = (): void => undefined;
  // Start the clock and the repository's git commands together.
  const [connection, [, chunks]] = await Promise.all([openConnection(ignore), peek(watch.watch(input), () => true)]);
  // A document such as an SVG image must be valid UTF-8.
  const strayBytes = outputOf(request.options).isText ? 'escaped' : 'decoded';
  const located = connection && (await locateCommits(chunks, connection.finder, ignore, strayBytes));
  if (!located || isNoHistory(located.shape, connection.repository.refs)) throw new NotDrawable();
  const drawing = await drawLocated(connection, checked(located.batches, watch), request, {
    isWhole: listsEveryCommit(command),
    followsFirstParents: followsFirstParents(command, connection.repository.config),
    cannotWait: (records) => records >= MIN_WINDOW && watch.elapsed > WINDOW_MS,
  });
  return Chunks.start(restoreStrayBytes(drawing.chunks));
}

async function show(chunks: Chunks, pager: string | undefined, style: PagerStyle): Promise<void> {
  if (pager === undefined || !(await page(chunks, pager, style))) await writeToStdout(chunks);
}

/** Shows the file `path`, or standard input if `path` is undefined, without looking at its bytes. */
async function showUnread(path: string | undefined, pager: string | undefined): Promise<void> {
  if (pager !== undefined && path === undefined && (await page('standard input', pager, 'unchanged'))) return;
  await show(await Chunks.start(streamChunks(path)), path === undefined ? undefined : pager, 'unchanged');
}

function readConfig(): Promise<Config> {
  return Config.read().catch(() => new Config());
}

/** Shows standard input unchanged in the user's pager. */
export async function passThrough(): Promise<void> {
  await showUnread(undefined, choosePager(await readConfig(), false));
}

/**
 * Shows git's output in the user's pager, with a graph if possible and otherwise unchanged. `command` is the git
 * command that wrote the output, or `'ours'` if a pager script has passed our own output back to us.
 *
 * A mistake in the options or the preferences is thrown only after the output has been shown. A message that was
 * printed before the pager started would be scrolled off the screen.
 */
export async function runAsPager(args: Arguments, command: PagedCommand | 'ours'): Promise<void> {
  const config = await readConfig();
  const pager = args.settings.pager === false ? undefined : choosePager(config, false);
  const path = args.settings.input === '-' ? undefined : args.settings.input;
  if (command === 'ours' || args.settings.connect === false || isUndrawableCommand(command, config)) {
    return showUnread(path, pager);
  }
  let request: Request;
  try {
    request = requestFor(args, command, config);
  } catch (error) {
    await showUnread(path, pager);
    throw error;
  }

  const replay = new Replay(streamChunks(path));
  const watch = new Watch();
  const drawing = startDrawing(replay.first(), watch, request, command);
  const outcome = await Promise.race([drawing, watch.expired]).catch((error: unknown) => error);
  watch.stopTiming();
  if (outcome instanceof Chunks) {
    watch.isDrawing = true;
    replay.commit();
    return show(outcome, pager, 'folded');
  }
  const unchanged = await Chunks.start(replay.again());
  stopGit();
  if (!unchanged.isEmpty) await show(unchanged, pager, 'unchanged');
  // Some mistakes, such as a target that does not exist, are found only while drawing.
  if (outcome instanceof UsageError) throw outcome;
}
