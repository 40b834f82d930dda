// Reads the two preferences files, which hold one option or target on each line:
//
// - The user's file, `~/.config/githistorian/config`, is trusted.
// - The repository's file, `.githistorian`, overrides the user's file. It may have come with a clone of an untrusted
//   repository, so it must not be able to run a command, read another file or pass an option to git.
import { isUtf8 } from 'node:buffer';
import { existsSync, lstatSync, readFileSync } from 'node:fs';
import { dirname, isAbsolute, join, relative } from 'node:path';
import { messageOf, UsageError, type Warn } from '../../base/errors.js';
import { ioError, isInDeletedFolder } from '../../base/system-errors.js';
import { resolveFormat, runsCommands } from '../../git/log/formats.js';
import { decodeFile, detectEncoding } from '../../input/bytes/decode.js';
import { parseArguments, type Arguments } from './arguments.js';
import { dashed, FLAG_LIST, type Settings } from './flags.js';
import { awaitsValue } from './normalize.js';

/** The contents of one preferences file. */
interface PreferencesFile {
  readonly settings: Settings;
  readonly gitArgs: readonly string[];
  /** Maps each target to the place where it was written, such as `.githistorian:3`, for error messages. */
  readonly targets: ReadonlyMap<string, string>;
}

/**
 * The contents of the user's preferences file and the repository's `.githistorian`. Their settings are kept apart
 * because only the user's file is trusted. The targets come from the repository's file if it has any, and otherwise
 * from the user's file.
 */
export interface Preferences extends Omit<PreferencesFile, 'settings'> {
  readonly user: Settings;
  readonly repository: Settings;
}

const NAME = '.githistorian';
const MAX_FILE_BYTES = 1024 * 1024;
const EMPTY_FILE: PreferencesFile = { settings: {}, gitArgs: [], targets: new Map() };

/** The end of the error message for an untrusted `--pretty` that would make git run another program. */
export const RUNS_COMMANDS = 'uses %G or %(describe), which run commands; give it on the command line';

function repositoryRoot(start: string): string | undefined {
  for (let folder = start; ; folder = dirname(folder)) {
    if (existsSync(join(folder, '.git'))) return folder;
    if (dirname(folder) === folder) return undefined;
  }
}

/** Looks for `.githistorian` in the current folder, and then at the root of the repository. */
function findRepositoryFile(): string | undefined {
  if (isInDeletedFolder()) return undefined;
  const here = process.cwd();
  for (const folder of [here, repositoryRoot(here) ?? here]) {
    const path = relative(here, join(folder, NAME));
    const stats = lstatSync(path, { throwIfNoEntry: false });
    if (!stats) continue;
    // Symbolic links are rejected, because a link in an untrusted repository could point at any of the user's files.
    if (stats.isFile() && stats.size <= MAX_FILE_BYTES) return path;
    throw new UsageError(`${path} is not a small regular file; name it with -f if you trust it, or use --no-file`);
  }
  return undefined;
}

/**
 * Returns the path of the user's preferences file, if it exists. A relative `XDG_CONFIG_HOME` or `HOME` is ignored,
 * because it could resolve into an untrusted repository, which could then supply the trusted file.
 */
function findUserFile({ XDG_CONFIG_HOME = '', HOME, USERPROFILE }: NodeJS.ProcessEnv): string | undefined {
  const folder = isAbsolute(XDG_CONFIG_HOME) ? XDG_CONFIG_HOME : join(HOME ?? USERPROFILE ?? '', '.config');
  const path = join(folder, 'githistorian', 'config');
  return isAbsolute(path) && existsSync(path) ? path : undefined;
}

/**
 * Splits a line of a preferences file into arguments. An option's value may follow a space, and is then the whole rest
 * of the line: `--pretty %h %s` becomes `--pretty` and `%h %s`.
 */
function argumentsOf(line: string): string[] {
  const [, option, value] = /^(-[^\s=]+)\s+(.*)$/s.exec(line) ?? [];
  if (option === undefined || value === undefined) return [line];
  if (option === '--color') return [`${option}=${value}`];
  if (awaitsValue(option, true)) return [option, value];
  throw new UsageError('only one option or target is allowed on a line; split this line');
}

/** Throws a `UsageError` if a line of a preferences file sets something that this file is not allowed to set. */
function checkAllowed(args: readonly string[], { settings, gitArgs }: Arguments, isUserFile: boolean): void {
  if (args[0] === '--') throw new UsageError("arguments for git are allowed only on the command line; remove '--'");
  const [, flag] =
    FLAG_LIST.find(
      ([key, { restrictedTo }]) =>
        key in settings && (restrictedTo === 'command line' || (restrictedTo === 'user' && !isUserFile)),
    ) ?? [];
  const refused = flag ? dashed(flag.names[0]) : isUserFile ? undefined : gitArgs[0];
  if (refused !== undefined) {
    const places =
      flag?.restrictedTo === 'command line'
        ? 'on the command line'
        : 'on the command line or in your own githistorian/config';
    throw new UsageError(`${refused} is allowed only ${places}; remove it`);
  }
  if (!isUserFile && runsCommands(resolveFormat(settings.pretty ?? '', undefined))) {
    throw new UsageError(`--pretty ${RUNS_COMMANDS}`);
  }
}

/**
 * Parses the text of a preferences file. Each line is first parsed alone, so that an error can give its line number.
 * All the options are then parsed together, so that repeated options combine as they do on a command line.
 */
function parseFile(text: string, path: string, isUserFile: boolean): PreferencesFile {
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
      if (args.join().includes('\0')) throw new UsageError('the line contains a NUL character; remove the NUL');
      const parsed = parseArguments(args, 'file');
      checkAllowed(args, parsed, isUserFile);
      for (const target of parsed.targets) targets.set(target, where);
      if (parsed.targets.length === 0) all.push(...args);
    } catch (error) {
      throw new UsageError(`${where}: ${messageOf(error)}`);
    }
  }
  return { ...parseArguments(all, 'file'), targets };
}

function readFile(path: string | undefined, isUserFile: boolean, warn: Warn): PreferencesFile {
  if (path === undefined) return EMPTY_FILE;
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw ioError(`cannot read the preferences file ${path}`, error);
  }
  const text = decodeFile(bytes);
  // Warn about an unknown encoding only if a line other than a comment has non-ASCII characters.
  const isGuessed =
    !isUtf8(bytes) && !detectEncoding(bytes) && /^[ \t]*[^#\s].*[^\0-\x7f]|^[ \t]*[^\0-\x7f]/m.test(text);
  if (isGuessed) warn(`${path} is not UTF-8, so it was read as Windows-1252; save it as UTF-8`);
  return parseFile(text, path, isUserFile);
}

/**
 * Reads the user's and the repository's preferences files. `--file FILE` on the command line replaces the repository's
 * file, and `--no-file` skips both files.
 */
export function readPreferences(commandLine: Settings, warn: Warn): Preferences {
  const wantsNone = 'file' in commandLine && commandLine.file === undefined;
  const user = readFile(wantsNone ? undefined : findUserFile(process.env), true, warn);
  const repository = readFile(wantsNone ? undefined : (commandLine.file ?? findRepositoryFile()), false, warn);
  const { targets } = repository.targets.size > 0 ? repository : user;
  return { user: user.settings, repository: repository.settings, gitArgs: user.gitArgs, targets };
}
