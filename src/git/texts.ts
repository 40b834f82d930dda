import { InputError, messageOf } from '../base/errors.js';
import type { CommitText } from '../render/options.js';
import { git, PLAIN_LOG } from './run.js';

/** git's own formats of several lines, which put a blank line between commits. */
const SEPARATED = /^(?:short|medium|full|fuller|raw|email|mboxrd)$/;

/** Cuts git's output at the NULs that `-z` puts after or between commits. The format may print NULs of its own. */
function splitCommits(output: string, count: number): string[] {
  if (count === 1) return [output.replace(/\0$/, '')];
  const pieces = output.split('\0');
  const each = Math.max(1, Math.ceil((pieces.length - 1) / count));
  if (output !== '' && pieces.length < each * count) {
    throw new InputError('--pretty prints more NULs for some commits than for others; use another separator');
  }
  return Array.from({ length: count }, (_, index) => pieces.slice(index * each, (index + 1) * each).join('\0'));
}

/** The text of each commit as `git show -s --pretty=FORMAT` gives it, in one call of git. */
export async function prettyTexts(
  ids: readonly string[],
  format: string,
  color: boolean,
): Promise<Map<string, CommitText>> {
  if (ids.length === 0) return new Map();
  const args = [
    'show',
    '-s',
    ...PLAIN_LOG,
    '--no-decorate',
    `--color=${color ? 'always' : 'never'}`,
    `--pretty=${format}`,
    '--stdin',
    '--',
  ];
  let output: string;
  try {
    output = await git(args, ids);
  } catch (error) {
    const mend = /bad (?:object|revision)/.test(messageOf(error))
      ? '; run this in the repository that the log came from'
      : '';
    throw new InputError(`--pretty: ${messageOf(error)}${mend}`);
  }
  const separated = SEPARATED.test(format);
  return new Map(splitCommits(output, ids.length).map((text, index) => [ids[index]!, { text, separated }]));
}
