import { Config } from '../../git/config.js';
import { GitError } from '../../git/run.js';
import { InputError, readHistory, UsageError } from '../../index.js';
import { RECOMMENDED } from '../../input/advice.js';
import { batchesOf } from '../../library/draw.js';
import { drawBatches, Feeder } from '../../library/feed.js';
import { logInput } from '../../library/layout.js';
import { logOrigin } from '../../library/origin.js';
import type { Copy } from '../../select/copies.js';
import type { PreparedSelection } from '../../select/select.js';
import { hasUserPatterns, viewFor } from '../../views/table.js';
import type { Command, Drawing, Session } from '../command.js';
import { copiesFor } from '../copies.js';
import type { Request } from '../options/request.js';
import { drawHistory } from '../pipeline.js';
import { screenColumns } from '../terminal/screen.js';
import { isatty } from '../terminal/tty.js';
import { expectLargeLog, expectLongStream, expectUsersPatterns } from '../v8-tuning.js';
import { PrettyTexts } from './pretty.js';
import { readChunks, streamChunks } from './source.js';

const NAME = 'githistorian-filter';

/** Searches the repository of the current folder, which should be the one that the log came from. */
async function findCopiesHere(prepared: PreparedSelection): Promise<Copy[]> {
  try {
    return await copiesFor(prepared, await Config.read());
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
  if (hasUserPatterns(options)) expectUsersPatterns();
  const path = settings.input === '-' ? undefined : settings.input;
  const pretty = await PrettyTexts.of(request);
  if (options.stream) {
    // A blocking read would not notice that the pager has been quit.
    const batches = batchesOf(pager === undefined ? readChunks(path, expectLongStream) : streamChunks(path), options);
    const feeder = new Feeder(options, logOrigin(options));
    return { chunks: drawBatches(feeder, pretty?.into(batches) ?? batches), summary: () => feeder.summary() };
  }

  const history = await readHistory(readChunks(path, expectLargeLog), options);
  return drawHistory({
    input: logInput(history, options),
    view: viewFor(options),
    options,
    findCopies: settings.copies ? findCopiesHere : undefined,
    readTexts: async (shown) => pretty?.for(shown),
  });
}

async function open(): Promise<Session> {
  // git's settings for colour and the pager matter only on a screen, and a missing git has none.
  const config = screenColumns() === undefined ? new Config() : await Config.read().catch(() => new Config());
  return { config, interpret: (args) => ({ ...args, targets: [...args.targets, ...args.rest], rest: [] }), draw };
}

/** Draws a log from standard input or a file. */
export const filter: Command = {
  name: NAME,
  runsGit: false,
  usage: `Usage: git log ... | $0 [options] [target...]

Draws a git log with each branch as one straight line. A target is a ref, a glob, a commit id, or a revision such as a..b; targets choose what is drawn, and get the columns from left to right.`,
  examples: [
    [`git log --all --format='%H %P%x09%h%d %s' | ${NAME} main develop`, 'Two branches, side by side'],
    [`git log --parents --decorate --stat -20 | ${NAME}`, 'Any git command that prints parents'],
    [`${NAME} -i saved.log main..topic --boundary`, 'A range of a saved log'],
    [`${NAME} -i saved.log --overview --to svg > branches.svg`, 'Where the branches are, as a picture'],
  ],
  targetNames: () => Promise.resolve([]),
  open,
};
