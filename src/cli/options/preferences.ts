import { isUtf8 } from 'node:buffer';
import { existsSync, lstatSync, readFileSync } from 'node:fs';
import { dirname, isAbsolute, join, relative } from 'node:path';
import { messageOf, UsageError, type Warn } from '../../base/errors.js';
import { ioError, isInDeletedFolder } from '../../base/system-errors.js';
import { formatOf, runsCommands } from '../../git/log/formats.js';
import { decodeFile, detectEncoding } from '../../input/bytes/decode.js';
import { parseArguments, type Arguments } from './arguments.js';
import { dashed, FLAG_LIST, type Settings } from './flags.js';
import { awaitsValue } from './spellings.js';

/** What one file says. */
interface Layer {
  readonly settings: Settings;
  readonly gitArgs: readonly string[];
  /** Each target, and the file and line that it stands on. */
  readonly targets: ReadonlyMap<string, string>;
}

/** The user's own file, and over it the repository's, which may be a stranger's. */
export interface Preferences extends Omit<Layer, 'settings'> {
  readonly own: Settings;
  readonly repository: Settings;
}

const NAME = '.githistorian';
const LARGEST = 1024 * 1024;
const NOTHING: Layer = { settings: {}, gitArgs: [], targets: new Map() };

export const RUNS_COMMANDS = '%G and %(describe) run commands; give such a --pretty on the command line';

function repositoryRoot(start: string): string | undefined {
  for (let folder = start; ; folder = dirname(folder)) {
    if (existsSync(join(folder, '.git'))) return folder;
    if (dirname(folder) === folder) return undefined;
  }
}

/** The file in the current folder, or else at the repository's root. */
function findFile(): string | undefined {
  if (isInDeletedFolder()) return undefined;
  const here = process.cwd();
  for (const folder of [here, repositoryRoot(here) ?? here]) {
    const path = relative(here, join(folder, NAME));
    const stats = lstatSync(path, { throwIfNoEntry: false });
    if (!stats) continue;
    // A link in a stranger's clone could point at any file of ours.
    if (stats.isFile() && stats.size <= LARGEST) return path;
    throw new UsageError(`${path} is not a small, plain file; name it with -f if you trust it, or use --no-file`);
  }
  return undefined;
}

/** A relative folder would let a clone supply the user's own file, so it counts as unset. */
function findOwnFile({ XDG_CONFIG_HOME = '', HOME, USERPROFILE }: NodeJS.ProcessEnv): string | undefined {
  const folder = isAbsolute(XDG_CONFIG_HOME) ? XDG_CONFIG_HOME : join(HOME ?? USERPROFILE ?? '', '.config');
  const path = join(folder, 'githistorian', 'config');
  return isAbsolute(path) && existsSync(path) ? path : undefined;
}

/** A line's arguments. The value of `--limit 5` may follow a space, and is all the rest of the line. */
function argumentsOf(line: string): string[] {
  const [, option, value] = /^(-[^\s=]+)\s+(.*)$/s.exec(line) ?? [];
  if (option === undefined || value === undefined) return [line];
  if (option === '--color') return [`${option}=${value}`];
  if (awaitsValue(option, true)) return [option, value];
  throw new UsageError('a line holds one option or target, and nothing else; put the rest on a line of its own');
}

function checkAllowed(args: readonly string[], { settings, gitArgs }: Arguments, isOwn: boolean): void {
  if (args[0] === '--') throw new UsageError("arguments for git are allowed only on the command line; remove '--'");
  const [, flag] =
    FLAG_LIST.find(
      ([key, { trust }]) => key in settings && (trust === 'command line' || (trust === 'user' && !isOwn)),
    ) ?? [];
  const refused = flag ? dashed(flag.names[0]) : isOwn ? undefined : gitArgs[0];
  if (refused !== undefined) {
    const places =
      flag?.trust === 'command line'
        ? 'on the command line'
        : 'on the command line and in your own githistorian/config';
    throw new UsageError(`${refused} is allowed only ${places}; remove it`);
  }
  if (!isOwn && runsCommands(formatOf(settings.pretty ?? '', undefined))) throw new UsageError(RUNS_COMMANDS);
}

function parseLayer(text: string, path: string, isOwn: boolean): Layer {
  const lines = text
    .split(/\r\n?|\n/)
    .map((line, index) => ({ text: line.trim(), where: `${path}:${index + 1}` }))
    .filter((line) => line.text !== '' && !line.text.startsWith('#'));
  const all: string[] = [];
  const targets = new Map<string, string>();
  for (let at = 0; at < lines.length; at++) {
    const { text: line, where } = lines[at]!;
    try {
      const args = argumentsOf(line);
      if (args.length === 1 && awaitsValue(line, true) && at + 1 < lines.length) args.push(lines[++at]!.text);
      if (args.join().includes('\0')) throw new UsageError('the line holds a NUL; remove it');
      const parsed = parseArguments(args, 'file');
      checkAllowed(args, parsed, isOwn);
      for (const target of parsed.targets) targets.set(target, where);
      if (parsed.targets.length === 0) all.push(...args);
    } catch (error) {
      throw new UsageError(`${where}: ${messageOf(error)}`);
    }
  }
  return { ...parseArguments(all, 'file'), targets };
}

function readLayer(path: string | undefined, isOwn: boolean, warn: Warn): Layer {
  if (path === undefined) return NOTHING;
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw ioError(`cannot read the preferences file ${path}`, error);
  }
  const text = decodeFile(bytes);
  // A comment in a legacy encoding does no harm.
  const isGuessed =
    !isUtf8(bytes) && !detectEncoding(bytes) && /^[ \t]*[^#\s].*[^\0-\x7f]|^[ \t]*[^\0-\x7f]/m.test(text);
  if (isGuessed) warn(`${path} is not UTF-8, so it was read as Windows-1252; save it as UTF-8`);
  return parseLayer(text, path, isOwn);
}

/** Reads the preferences that the command line asks for: the usual ones, a named file in place of the repository's, or none. */
export function readPreferences(commandLine: Settings, warn: Warn): Preferences {
  const wantsNone = 'file' in commandLine && commandLine.file === undefined;
  const own = readLayer(wantsNone ? undefined : findOwnFile(process.env), true, warn);
  const repository = readLayer(wantsNone ? undefined : (commandLine.file ?? findFile()), false, warn);
  const { targets } = repository.targets.size > 0 ? repository : own;
  return { own: own.settings, repository: repository.settings, gitArgs: own.gitArgs, targets };
}
