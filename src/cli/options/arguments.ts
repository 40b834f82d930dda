import { distance } from 'fastest-levenshtein';
import parser from 'yargs-parser';
import { checkEncoding } from '../../input/bytes/decode.js';
import { quote, UsageError } from '../../base/errors.js';
import { parsePalette } from '../../render/color/palette.js';
import { dashed, FLAG_LIST, flagNamed, FLAGS, type Flag, type Settings } from './flags.js';

export interface Arguments {
  readonly settings: Settings;
  readonly targets: string[];
  /** What follows `--`. */
  readonly rest: string[];
}

const TAKE_VALUES = FLAG_LIST.filter(([, { value }]) => value !== 'switch').map(([, { names }]) => names[0]);

// This is yargs' own parser. The rest of yargs takes as long to load as Node does, so only help and completion use it.
const PARSER_OPTIONS: parser.Options = {
  alias: Object.fromEntries(FLAG_LIST.map(([, { names }]) => [names[0], names.slice(1)])),
  boolean: FLAG_LIST.filter(([, { value }]) => value === 'switch').map(([, { names }]) => names[0]),
  string: TAKE_VALUES,
  narg: Object.fromEntries(TAKE_VALUES.map((name) => [name, 1])),
  configuration: {
    'camel-case-expansion': false,
    'dot-notation': false,
    'nargs-eats-options': true,
    // A target such as `1.10` or `1234e56` is no number.
    'parse-numbers': false,
    'parse-positional-numbers': false,
  },
};

function unknownOption(option: string): UsageError {
  const name = option.replace(/^-+(?:no-)?/, '');
  const known = FLAG_LIST.flatMap(([, { names }]) => names).filter((other) => other.length > 1);
  const near = known.find((other) => name.length > 2 && (other.startsWith(name) || distance(name, other) <= 2));
  const prefix = option.startsWith('--no-') ? '--no-' : '--';
  return new UsageError(`unknown option ${quote(option)}; ${near ? `did you mean ${prefix}${near}?` : 'see --help'}`);
}

/** Whether this argument is an option whose value is the next argument. */
export function awaitsValue(arg: string): boolean {
  const name = /^--([^=]+)$/.exec(arg)?.[1] ?? /^-[a-zA-Z]*([a-zA-Z])$/.exec(arg)?.[1] ?? '';
  const flag = flagNamed(name);
  return flag !== undefined && flag.value !== 'switch' && flag !== FLAGS.color && !hasAttachedValue(arg);
}

/** As in `-n5` or `-omain`. */
function hasAttachedValue(arg: string): boolean {
  return !arg.startsWith('--') && Array.from(arg.slice(1, -1)).some((letter) => flagNamed(letter)?.value !== 'switch');
}

/** Spells out `-an5` as `--all --limit=5`. */
function expandLetters(arg: string): string[] {
  if (/^-\d+$/.test(arg)) return [`--limit=${arg.slice(1)}`];
  const options: string[] = [];
  for (let at = 1; at < arg.length; at++) {
    const flag = flagNamed(arg[at]!);
    if (!flag) throw unknownOption(at === 1 ? arg : `-${arg[at]!}`);
    const attached = flag.value === 'switch' ? '' : arg.slice(at + 1);
    options.push(dashed(flag.names[0]) + (attached && `=${attached.replace(/^=/, '')}`));
    if (attached) break;
  }
  return options;
}

/** Checks a long option, and gives a switch its value, so that a branch called `true` is not taken for that. */
function expandLong(arg: string): string {
  const [, negated, name = '', value] = /^--(no-)?([^=]*)(=.*)?$/s.exec(arg)!;
  const flag = name.length > 1 ? flagNamed(name) : undefined;
  if (!flag) throw unknownOption(arg.split('=')[0]!);
  if (value !== undefined && (negated || (flag.value === 'switch' && !/^=(?:true|false)$/.test(value)))) {
    throw new UsageError(`--${negated ?? ''}${name} takes no value; leave out ${quote(value)}`);
  }
  if (flag === FLAGS.color && value === undefined) return negated ? '--color=never' : '--color=always';
  if (flag.value !== 'switch') return arg;
  const isOn = !negated && value !== '=false';
  // `--prefix` and `--exact` are one switch, so that the later of them wins.
  return flag === FLAGS.prefix ? `--exact=${String(!isOn)}` : `--${name}=${String(isOn)}`;
}

/** Brings the spellings that git users type into the one that the parser reads with no guessing. */
function normalize(args: readonly string[]): { tokens: string[]; rest: string[] } {
  const tokens: string[] = [];
  for (let at = 0; at < args.length; at++) {
    const arg = args[at]!;
    if (arg === '--') return { tokens, rest: args.slice(at + 1) };
    if (arg === '--color' && FLAGS.color.value.some((when) => when === args[at + 1])) {
      tokens.push(`--color=${args[++at]!}`);
    } else if (!arg.startsWith('-') || arg === '-') {
      tokens.push(arg);
    } else {
      const options = (arg.startsWith('--') ? [arg] : expandLetters(arg)).map(expandLong);
      if (awaitsValue(arg)) {
        if (++at === args.length) throw new UsageError(`${arg} needs a value; see --help`);
        options.push(`${options.pop()!}=${args[at]!}`);
      }
      tokens.push(...options);
    }
  }
  return { tokens, rest: [] };
}

function checked(flag: Flag, text: string): string | number {
  const name = dashed(flag.names[0]);
  if (flag.value === 'count') {
    if (/^\d{1,15}$/.test(text)) return Number(text);
    throw new UsageError(`${name} cannot be ${quote(text)}; give a whole number, 0 or more`);
  }
  if (typeof flag.value !== 'string' && !flag.value.includes(text)) {
    throw new UsageError(`${name} cannot be ${quote(text)}; use one of ${flag.value.join(', ')}`);
  }
  if (text === '' && flag !== FLAGS.pretty) throw new UsageError(`${name} needs a value; see --help`);
  if (flag === FLAGS.palette) parsePalette(text);
  if (flag === FLAGS.encoding) checkEncoding(text);
  return text;
}

/** The last value wins, but lists add up. `false` is what `--no-…` leaves. */
function valueOf(flag: Flag, values: readonly (string | boolean)[]): unknown {
  if (flag.value === 'switch') return values.at(-1);
  const texts = values.slice(values.lastIndexOf(false) + 1) as string[];
  if (texts.length === 0) return undefined;
  if (flag.value === 'list') return texts.flatMap((text) => text.split(',').map((item) => item.trim())).filter(Boolean);
  return texts.map((text) => checked(flag, text)).at(-1);
}

/** Reads options and targets. Throws a `UsageError` for anything that it does not know. */
export function parseArguments(args: readonly string[]): Arguments {
  const { tokens, rest } = normalize(args);
  const parsed = parser(tokens, PARSER_OPTIONS);
  const settings: Record<string, unknown> = {};
  for (const [key, flag] of FLAG_LIST) {
    const given = parsed[flag.names[0]] as string | boolean | (string | boolean)[] | undefined;
    if (given !== undefined) settings[key] = valueOf(flag, [given].flat());
  }
  return { settings, targets: parsed._.map(String), rest };
}
