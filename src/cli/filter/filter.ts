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
import { screenColumns } from '../terminal/screen.js';
import { isatty } from '../terminal/tty.js';
import { expectLargeLog, expectLongStream, expectUserPatterns } from '../v8-tuning.js';
import { PrettyTexts } from './pretty.js';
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

async function draw(request: Request): Promise<Drawing> {
  const { settings, options, pager } = request;
  if (settings.input === undefined && isatty(0)) {
    throw new UsageError(
      `no log to read; usage: ${RECOMMENDED} | ${NAME} [options] [target...], or -i FILE; see --help`,
    );
  }
  if (hasUserPatterns(options)) expectUserPatterns();
  const path = settings.input === '-' ? undefined : settings.input;
  const pretty = await PrettyTexts.of(request);
  if (options.stream) {
    // With a pager we read asynchronously, because a blocking read would not notice when the user quits the pager.
    const batches = batchesOf(pager === undefined ? readChunks(path, expectLongStream) : streamChunks(path), options);
    const driver = new StreamDriver(options, userLogSource(options));
    return { chunks: drawBatches(driver, pretty?.replaceTexts(batches) ?? batches), summary: () => driver.summary() };
  }

  const history = await readHistory(readChunks(path, expectLargeLog), options);
  return drawHistory({
    input: logInput(history, checkedOptions(options)),
    view: viewFor(options),
    options,
    findCopies: settings.copies ? findCopiesHere : undefined,
    readTexts: async (shown) => pretty?.textsFor(shown),
  });
}

async function open(): Promise<Session> {
  // git's colour and pager settings apply only on a screen. If git cannot be run, we carry on without the settings.
  const config = screenColumns() === undefined ? new Config() : await Config.read().catch(() => new Config());
  return { config, interpret: (args) => ({ ...args, targets: [...args.targets, ...args.rest], rest: [] }), draw };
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
    [`git log --all --format='%H %P%x09%h%d %s' | ${NAME} main develop`, 'Draw two branches side by side'],
    [`git log --parents --decorate --stat -20 | ${NAME}`, 'Draw the output of any git command that prints parent ids'],
    [`${NAME} -i saved.log main..topic --boundary`, 'Draw a range of commits from a saved log'],
    [`${NAME} -i saved.log --overview --to svg > branches.svg`, 'Save an overview of the branches as an SVG image'],
  ],
  targetNames: () => Promise.resolve([]),
  open,
};
