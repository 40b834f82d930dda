import { distance } from 'fastest-levenshtein';
import Parser from 'yargs-parser';
import { quote, UsageError } from '../../base/errors.js';
import { checkEncoding } from '../../input/bytes/decode.js';
import { checkLink } from '../../library/checks.js';
import { parsePalette } from '../../render/color/palette.js';
import { adviceForGuess } from '../../select/names/guesses.js';
import { dashed, FLAG_LIST, flagNamed, FLAGS, type Flag, type Settings } from './flags.js';
import { OrderedGitOptions } from './git-order.js';
import { FOR_GIT, gitOptionNames, normalizeArguments } from './normalize.js';

/** A parsed command line, or the parsed lines of a preferences file. */
export interface Arguments {
  readonly settings: Settings;
  readonly targets: readonly string[];
  /** The options to pass on to `git log`, in their original order. */
  readonly gitArgs: readonly string[];
  /**
   * The arguments after `--`, as they were typed. In the result of `Session.interpret`, which separates targets and git
   * options from paths, this holds only the paths.
   */
  readonly rest: readonly string[];
}

/**
 * Returns the flags that `args` may use. The parser's set-up takes a twentieth of a millisecond for each flag, so it is
 * told only about these. A flag's name may also stand in another argument by chance, which does no harm.
 */
function flagsIn(args: readonly string[]): Flag[] {
  const options = args.filter((arg) => arg.startsWith('-')).join(' ');
  return FLAG_LIST.map(([, flag]) => flag).filter(({ names }) => names.some((name) => options.includes(name)));
}

const namesOf = (flags: readonly Flag[], isSwitch: boolean): string[] =>
  flags.filter(({ value }) => (value === 'switch') === isSwitch).map(({ names }) => names[0]);

// We parse with yargs-parser directly. Loading the whole of yargs takes as long as starting Node, so yargs is loaded
// only for help and completion.
const parserOptions = (flags: readonly Flag[]): Parser.Options => ({
  alias: Object.fromEntries(flags.map(({ names }) => [names[0], names.slice(1)])),
  boolean: namesOf(flags, true),
  string: [...namesOf(flags, false), FOR_GIT],
  // A switch never consumes the next argument. Without this, `-x true` would not treat `true` as a branch name.
  narg: Object.fromEntries([
    ...namesOf(flags, true).map((name): [string, number] => [name, 0]),
    ...[...namesOf(flags, false), FOR_GIT].map((name): [string, number] => [name, 1]),
  ]),
  configuration: {
    'camel-case-expansion': false,
    'dot-notation': false,
    'nargs-eats-options': true,
    // Targets such as the tag `1.10` or the commit id `1234e56` must stay strings.
    'parse-numbers': false,
    'parse-positional-numbers': false,
    'populate--': true,
    'unknown-options-as-args': true,
  },
});

/** Builds the error for an unrecognised option, and suggests a known option with a similar meaning or spelling. */
function unknownOption(arg: string, takesGitOptions: boolean): UsageError {
  const [, option = arg, value] = /^(--[^=]*)(=.*)?$/s.exec(arg) ?? [];
  if (value !== undefined && flagNamed(option.replace(/^--no-/, ''))) {
    return new UsageError(`${option} takes no value; remove ${quote(value)}`);
  }
  const advice = adviceForGuess(option);
  if (advice) return new UsageError(`unknown option ${quote(option)}; ${advice}`);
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
  const hint = takesGitOptions ? 'see --help, or put it after -- if it is a git option' : 'see --help';
  return new UsageError(`unknown option ${quote(letter ? `-${letter}` : option)}; ${hint}`);
}

/**
 * Rewords an error from yargs-parser. The parser reports either a switch that was given a value or an option whose
 * value is missing, and both of its messages end with the option's name.
 */
function parserError({ message }: Error): UsageError {
  const name = message.slice(message.lastIndexOf(' ') + 1);
  if (flagNamed(name)?.value === 'switch') {
    return new UsageError(`${dashed(name)} takes no value other than true or false; remove the value`);
  }
  if (name === FOR_GIT) return new UsageError('the last option needs a value; see git log --help');
  return new UsageError(
    `${dashed(name)} needs a value; ${name === 'p' ? 'give a format, or use --patch to show patches' : 'see --help'}`,
  );
}

/** Validates one value of an option, and converts it to a number if the option takes a number. */
function parseValue(flag: Flag, text: string): string | number {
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

/**
 * Combines the values of an option that may have been given several times. The last value wins, except for options such
 * as `--order` and `--grep`, whose values accumulate. `false` in `values` stands for `--no-NAME`, and discards the
 * values before it.
 */
function valueOf(flag: Flag, values: readonly (string | boolean)[]): unknown {
  if (flag.value === 'switch') return values.at(-1);
  const texts = values.slice(values.lastIndexOf(false) + 1) as string[];
  if (texts.length === 0) return undefined;
  if (flag.value === 'list') return texts.flatMap((text) => text.split(',').map((item) => item.trim())).filter(Boolean);
  const all = texts.map((text) => parseValue(flag, text));
  return flag.value === 'texts' ? all : all.at(-1);
}

/**
 * Where a list of arguments comes from: the command line of `githistorian-filter` (`filter`), that of `git historian`
 * (`launcher`), or a preferences file (`file`). Only the last two may include options of `git log`.
 */
type ArgumentSource = 'filter' | 'launcher' | 'file';

/** Parses options and targets. Throws a `UsageError` for an unknown option or an invalid value. */
export function parseArguments(args: readonly string[], source: ArgumentSource): Arguments {
  if (args.length === 0) return { settings: {}, targets: [], gitArgs: [], rest: [] };
  const takesGitOptions = source !== 'filter';
  const order = source === 'launcher' ? new OrderedGitOptions(args) : undefined;
  const normalized = normalizeArguments(args, takesGitOptions, (option, usual) => {
    // The parser would take this option of `git branch` as undoing `--contains`, and its value as a target.
    if (option === '--no-contains') throw unknownOption(option, takesGitOptions);
    return order?.rewrite(option, usual);
  });
  const { argv, error } = Parser.detailed(normalized, parserOptions(flagsIn(normalized)));
  const targets = argv._.map(String);
  const unknown = targets.find((word) => word.startsWith('-') && word !== '-');
  if (unknown !== undefined) throw unknownOption(unknown, takesGitOptions);
  if (error) throw parserError(error);

  const listOf = (name: string): (string | boolean)[] =>
    [(argv[name] as string | boolean | string[] | undefined) ?? []].flat();
  const settings: Record<string, unknown> = {};
  for (const [key, flag] of FLAG_LIST) if (flag.names[0] in argv) settings[key] = valueOf(flag, listOf(flag.names[0]));
  return { settings, targets, gitArgs: listOf(FOR_GIT).map(String), rest: listOf('--').map(String) };
}
