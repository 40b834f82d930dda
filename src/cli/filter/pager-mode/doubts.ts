// Decides which of git's output pager mode should not draw, because it is not a history or is better left as git
// printed it. When in doubt, the output _passes through_: it goes to the user's pager unchanged.
import { stripColors } from '../../../base/color-codes.js';
import type { Config } from '../../../git/config.js';
import { resolveFormat } from '../../../git/log/formats.js';
import { hasTrait, withTrait, attachedValueOf, withRole } from '../../../git/log/options.js';
import type { RefTable } from '../../../history/refs.js';
import type { LogShape } from '../../../input/locate/log-shape.js';
import type { LogRecord } from '../../../input/record.js';
import type { PagedCommand } from './parent.js';

const HISTORY_COMMANDS = ['log', 'whatchanged', 'rev-list'];
const HAS_ID = /%[-+ ]?[hH]/;

/**
 * Returns the command with its git alias expanded. git has usually expanded the alias already, but not if the pager is
 * set for the alias itself.
 */
function expanded(command: PagedCommand, config: Config): PagedCommand {
  const { name = '', args } = command;
  const alias = HISTORY_COMMANDS.includes(name) ? undefined : config.get(`alias.${name}`);
  if (alias === undefined) return command;
  const [expandedName, ...first] = alias.trim().split(/\s+/);
  return { name: expandedName, args: [...first, ...args] };
}

function optionsOf({ args }: PagedCommand): readonly string[] {
  return args.includes('--') ? args.slice(0, args.indexOf('--')) : args;
}

/**
 * Whether git's command line already shows that the output should not get a graph. True for a command other than `log`,
 * `whatchanged` or `rev-list`, and for a reflog, a log with patches or a format without ids.
 */
export function isUndrawableCommand(given: PagedCommand, config: Config): boolean {
  const command = expanded(given, config);
  if (command.name === undefined) return false;
  if (!HISTORY_COMMANDS.includes(command.name)) return true;
  const options = optionsOf(command);
  if (options.some((arg) => hasTrait(arg, 'walksReflogs') || hasTrait(arg, 'showsPatch'))) return true;
  const setsFormat = withTrait(options, 'setsFormat').at(-1);
  const pretty = setsFormat === undefined ? config.get('format.pretty') : attachedValueOf(setsFormat);
  const format = pretty === undefined ? undefined : resolveFormat(pretty, config);
  // If we had to split the command line at spaces ourselves, the id may be in a later word of the format.
  return (
    format !== undefined && 'template' in format && ![format.template, ...options].some((text) => HAS_ID.test(text))
  );
}

/** Whether git's command line turns colour off. The last option about colour decides, as it does in git. */
export function turnsColorOff(command: PagedCommand, config: Config): boolean {
  const last = optionsOf(expanded(command, config)).findLast((arg) => /^--(?:no-)?color(?:=|$)/.test(arg));
  return last === '--no-color' || last === '--color=never';
}

/** Whether git's command line has `--first-parent`. */
export function followsFirstParents(command: PagedCommand, config: Config): boolean {
  return optionsOf(expanded(command, config)).includes('--first-parent');
}

/**
 * Returns true if git's command line shows that the log leaves no commit out, false if it has a filter such as
 * `--author`, and undefined if we cannot tell.
 */
export function listsEveryCommit(command: PagedCommand): boolean | undefined {
  if (command.name !== 'log') return undefined;
  const options = command.args.filter((arg) => arg.startsWith('-'));
  if (withRole(options, 'filter').length > 0) return false;
  // An argument that is not an option may be a path, and a path filters the log too.
  const harmless = withRole(options, 'text', 'order', 'refs', 'unsupported');
  return harmless.length === command.args.length ? true : undefined;
}

/** Matches a line of a reflog or stash list, which has a selector such as `HEAD@{1}:` beside or below the id. */
const REFLOG = /^(?:[0-9a-f]+ (?:\(.*\) )?)?\S*@\{[^}]*\}:|^Reflog: /;
const BLAME = /^\^?[0-9a-f]+ .*\(.* \d+\) /;
const GIT_MESSAGE = /^(?:warning|error|fatal|hint): /;

/**
 * Whether the first lines show output that has ids but is not a history: a reflog, a stash list, `git blame` or `git
 * branch -v`. Also true if the lines have a message from git, such as a warning.
 */
export function isNoHistory({ firstLines, linesBeforeId, beforeId }: LogShape, refs: RefTable): boolean {
  const lines = firstLines.slice(0, linesBeforeId + 2);
  // `git branch -v` prints each branch's name before its id.
  const wordBefore = beforeId.trim().replace(/^[*+] /, '');
  const isBranchList = refs.all.some(({ name }) => wordBefore === name || wordBefore === `remotes/${name}`);
  return isBranchList || lines.some((line) => [REFLOG, BLAME, GIT_MESSAGE].some((pattern) => pattern.test(line)));
}

/** Whether a commit's text has a patch. A graph beside a patch would break copying it, and tools such as delta. */
export function hasPatch({ text = '' }: LogRecord): boolean {
  return text.includes('diff --') && /^diff --(?:git|cc|combined) /m.test(stripColors(text));
}
