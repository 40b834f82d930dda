import { readHistory, UsageError } from '../index.js';
import { RECOMMENDED } from '../input/advice.js';
import type { Command, Job, Request } from './command.js';
import { readChunks } from './source.js';
import { isatty } from './terminal/tty.js';

const NAME = 'githistorian-filter';

async function read({ settings, explicit, options }: Request): Promise<Job> {
  if (settings.input === undefined && isatty(0)) {
    throw new UsageError(
      `no log to read; usage: ${RECOMMENDED} | ${NAME} [options] [target...], or -i FILE; see --help`,
    );
  }
  const history = await readHistory(readChunks(settings.input === '-' ? undefined : settings.input), options);
  return { history, options, prettyIsFallback: explicit.pretty === undefined };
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
    [`${NAME} -i saved.log --map --to svg > history.svg`, 'An overview, as a picture'],
  ],
  targetNames: () => Promise.resolve([]),
  read,
};
