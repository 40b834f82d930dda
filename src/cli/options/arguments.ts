import { distance } from 'fastest-levenshtein';
import type Parser from 'yargs-parser';
import { quote, UsageError } from '../../base/errors.js';
import { load } from '../../base/load.js';
import { checkEncoding } from '../../input/bytes/decode.js';
import { checkLink } from '../../library/checks.js';
import { parsePalette } from '../../render/color/palette.js';
import { dashed, FLAG_LIST, flagNamed, FLAGS, type Flag, type Settings } from './flags.js';
import { GitOrder } from './git-order.js';
import { FOR_GIT, gitOptionNames, respell } from './spellings.js';

export interface Arguments {
  readonly settings: Settings;
  readonly targets: readonly string[];
  /** The options that are `git log`'s. */
  readonly gitArgs: readonly string[];
  /** What follows `--`. Once a command has interpreted them, the paths. */
  readonly rest: readonly string[];
}

const namesOf = (isSwitch: boolean): string[] =>
  FLAG_LIST.filter(([, { value }]) => (value === 'switch') === isSwitch).map(([, { names }]) => names[0]);

// This is yargs' own parser. The rest of yargs takes as long to load as Node does, so only help and completion use it.
const parserOptions = (): Parser.Options => ({
  alias: Object.fromEntries(FLAG_LIST.map(([, { names }]) => [names[0], names.slice(1)])),
  boolean: namesOf(true),
  string: [...namesOf(false), FOR_GIT],
  // A switch takes nothing, not even a branch called `true`.
  narg: Object.fromEntries([
    ...namesOf(true).map((name): [string, number] => [name, 0]),
    ...[...namesOf(false), FOR_GIT].map((name): [string, number] => [name, 1]),
  ]),
  configuration: {
    'camel-case-expansion': false,
    'dot-notation': false,
    'nargs-eats-options': true,
    // A target such as `1.10` or `1234e56` is no number.
    'parse-numbers': false,
    'parse-positional-numbers': false,
    'populate--': true,
    'unknown-options-as-args': true,
  },
});

function unknownOption(arg: string, takesGitOptions: boolean): UsageError {
  const [, option = arg, value] = /^(--[^=]*)(=.*)?$/s.exec(arg) ?? [];
  if (value !== undefined && flagNamed(option.replace(/^--no-/, ''))) {
    return new UsageError(`${option} takes no value; leave out ${quote(value)}`);
  }
  const name = option.replace(/^-+/, '');
  const ours = FLAG_LIST.flatMap(([, { names }]) => names).filter((other) => other.length > 1);
  const known = [
    ...ours.map((other) => (name.startsWith('no-') ? `no-${other}` : other)),
    ...(takesGitOptions ? gitOptionNames() : []),
  ];
  const costOf = (other: string): number => Math.min(distance(name, other), other.startsWith(name) ? 2 : Infinity);
  const [near] = known.filter((other) => name.length > 2 && costOf(other) <= 2).sort((a, b) => costOf(a) - costOf(b));
  if (near) return new UsageError(`unknown option ${quote(option)}; did you mean --${near}?`);
  const letter = arg.startsWith('--') ? undefined : Array.from(name).find((other) => !flagNamed(other));
  const mend = takesGitOptions ? "see --help, or put it after -- if it is git's" : 'see --help';
  return new UsageError(`unknown option ${quote(letter ? `-${letter}` : option)}; ${mend}`);
}

/** The parser's two complaints, each of which ends in the option's name. */
function misuse({ message }: Error): UsageError {
  const name = message.slice(message.lastIndexOf(' ') + 1);
  if (flagNamed(name)?.value === 'switch') {
    return new UsageError(`${dashed(name)} takes no value but true or false; leave it out`);
  }
  if (name === FOR_GIT) return new UsageError('the last option needs a value; see git log --help');
  return new UsageError(
    `${dashed(name)} needs a value; ${name === 'p' ? 'it is a format, and patches are --patch' : 'see --help'}`,
  );
}

function checked(flag: Flag, text: string): string | number {
  const name = dashed(flag.names[0]);
  if (flag.value === 'count' || flag.value === 'span') {
    if (/^\d{1,15}$/.test(text)) return Number(text);
    if (flag.value === 'span' && text === 'auto') return text;
    throw new UsageError(
      `${name} cannot be ${quote(text)}; give ${flag.value === 'span' ? 'auto, or ' : ''}a whole number, 0 or more`,
    );
  }
  if (typeof flag.value !== 'string' && !flag.value.includes(text)) {
    throw new UsageError(`${name} cannot be ${quote(text)}; use one of ${flag.value.join(', ')}`);
  }
  if (text === '' && flag !== FLAGS.pretty) throw new UsageError(`${name} needs a value; see --help`);
  if (flag === FLAGS.palette) parsePalette(text);
  if (flag === FLAGS.encoding) checkEncoding(text);
  if (flag === FLAGS.link) checkLink(text);
  return text;
}

/** The last value wins, but lists add up. `false` is what `--no-…` leaves. */
function valueOf(flag: Flag, values: readonly (string | boolean)[]): unknown {
  if (flag.value === 'switch') return values.at(-1);
  const texts = values.slice(values.lastIndexOf(false) + 1) as string[];
  if (texts.length === 0) return undefined;
  if (flag.value === 'list') return texts.flatMap((text) => text.split(',').map((item) => item.trim())).filter(Boolean);
  const all = texts.map((text) => checked(flag, text));
  return flag.value === 'texts' ? all : all.at(-1);
}

/** Whose arguments they are. A file is read by both commands, and its lines may name options of git's. */
type Dialect = 'filter' | 'launcher' | 'file';

/** Reads options and targets. Throws a `UsageError` for anything that it does not know. */
export function parseArguments(args: readonly string[], dialect: Dialect): Arguments {
  if (args.length === 0) return { settings: {}, targets: [], gitArgs: [], rest: [] };
  // Node gives the package's function itself, and the bundle gives a module.
  const loaded = load('yargs-parser') as typeof Parser | { default: typeof Parser };
  const parser = 'default' in loaded ? loaded.default : loaded;
  const takesGitOptions = dialect !== 'filter';
  const order = dialect === 'launcher' ? new GitOrder(args) : undefined;
  const spelled = respell(args, takesGitOptions, (option) => order?.respell(option));
  const { argv, error } = parser.detailed(spelled, parserOptions());
  const targets = argv._.map(String);
  const unknown = targets.find((word) => word.startsWith('-') && word !== '-');
  if (unknown !== undefined) throw unknownOption(unknown, takesGitOptions);
  if (error) throw misuse(error);

  const listOf = (name: string): (string | boolean)[] =>
    [(argv[name] as string | boolean | string[] | undefined) ?? []].flat();
  const settings: Record<string, unknown> = {};
  for (const [key, flag] of FLAG_LIST) if (flag.names[0] in argv) settings[key] = valueOf(flag, listOf(flag.names[0]));
  return { settings, targets, gitArgs: listOf(FOR_GIT).map(String), rest: listOf('--').map(String) };
}
