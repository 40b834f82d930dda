import { existsSync, lstatSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { decodeFile } from '../../input/bytes/decode.js';
import { messageOf, UsageError } from '../../base/errors.js';
import { awaitsValue, parseArguments } from './arguments.js';
import { ioError } from '../../base/system-errors.js';
import { dashed, FLAG_LIST, FLAGS, type Settings } from './flags.js';

export interface Preferences {
  readonly settings: Settings;
  /** Each target, and the file and line that it stands on. */
  readonly targets: ReadonlyMap<string, string>;
}

const NAME = '.githistorian';
const LARGEST = 1024 * 1024;
/**
 * `%G…` makes git run gpg, and `%(describe)` makes it run itself with options from the format.
 * They are refused even after another `%`, which git does not always take for an escape.
 */
const RUNS_A_COMMAND = /%[-+ ]*(?:G|\(describe)/;

function repositoryRoot(start: string): string | undefined {
  for (let folder = start; ; folder = dirname(folder)) {
    if (existsSync(join(folder, '.git'))) return folder;
    if (dirname(folder) === folder) return undefined;
  }
}

/** The file in the current folder, or else at the repository's root. */
function findFile(): string | undefined {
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

/** A line's arguments. The value of `--limit 5` may follow a space, and is all the rest of the line. */
function argumentsOf(line: string): string[] {
  const [, option, value] = /^(-[^\s=]+)\s+(.*)$/s.exec(line) ?? [];
  if (option === undefined || value === undefined) return [line];
  if (awaitsValue(option) || option === '--color') return [`${option}=${value}`];
  throw new UsageError('a line holds one option or target, and nothing else; put the rest on a line of its own');
}

function checkHarmless(args: readonly string[], settings: Settings): void {
  if (args[0] === '--') throw new UsageError("arguments for git are allowed only on the command line; remove '--'");
  const [, flag] = FLAG_LIST.find(([key, { commandLineOnly }]) => commandLineOnly && key in settings) ?? [];
  if (flag) throw new UsageError(`${dashed(flag.names[0])} is allowed only on the command line; remove it`);
  if (RUNS_A_COMMAND.test(settings.pretty ?? '')) {
    throw new UsageError(
      `%G and %(describe) run commands; give such a ${dashed(FLAGS.pretty.names[0])} on the command line`,
    );
  }
}

function parsePreferences(text: string, path: string): Preferences {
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
      if (awaitsValue(args[0]!) && at + 1 < lines.length) args.push(lines[++at]!.text);
      const parsed = parseArguments(args);
      checkHarmless(args, parsed.settings);
      for (const target of parsed.targets) targets.set(target, where);
      if (parsed.targets.length === 0) all.push(...args);
    } catch (error) {
      throw new UsageError(`${where}: ${messageOf(error)}`);
    }
  }
  return { settings: parseArguments(all).settings, targets };
}

/** Reads the preferences that the command line asks for: a named file, none, or the usual one. */
export function readPreferences(commandLine: Settings): Preferences {
  const path = 'file' in commandLine ? commandLine.file : findFile();
  if (path === undefined) return { settings: {}, targets: new Map() };
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw ioError(`cannot read the preferences file ${path}`, error);
  }
  return parsePreferences(decodeFile(bytes), path);
}
