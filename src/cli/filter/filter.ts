// Defines the `githistorian-filter` command. `draw-log.ts` draws its input, unless `pager-mode/` acts as git's pager.
import { Config } from '../../git/config.js';
import { UsageError } from '../../index.js';
import { RECOMMENDED } from '../../input/advice.js';
import type { Command, Drawing, Session } from '../command.js';
import type { Settings } from '../options/flags.js';
import type { Request } from '../options/request.js';
import { isStartedByUs } from '../terminal/pager.js';
import { screenColumns, isTerminal } from '../terminal/screen.js';
import { isatty } from '../terminal/tty.js';
import { passThrough, runAsPager } from './pager-mode/pager-mode.js';
import { pagedCommand, type PagedCommand } from './pager-mode/parent.js';
import { drawLog } from './draw-log.js';

const NAME = 'githistorian-filter';

async function draw(request: Request): Promise<Drawing> {
  if (request.settings.input === undefined && isatty(0)) {
    throw new UsageError(
      `no log to read; usage: ${RECOMMENDED} | ${NAME} [options] [target...], or -i FILE; see --help`,
    );
  }
  return drawLog(request);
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
function impliedCommand(settings: Settings): PagedCommand | 'ours' | undefined {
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
    const command = args.settings.passthrough === false ? undefined : (pagedCommand() ?? impliedCommand(args.settings));
    if (command) await runAsPager(args, command);
    return command !== undefined;
  },
  async passThroughIfPager() {
    if (pagedCommand() ?? impliedCommand({})) await passThrough();
  },
  open,
};
