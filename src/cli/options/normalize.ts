// Rewrites the arguments before parsing, because git users type options in forms that yargs-parser does not understand.
// For example:
//
//     -50          becomes   -n 50
//     -omain       becomes   -o main
//     --color      becomes   --color=always
//     --oneline    becomes   --pretty=%C(auto)%h%d %s
import { awaitsLogValue, logOptionOf, logOptions } from '../../git/log/options.js';
import { FLAG_LIST, flagNamed, FLAGS } from './flags.js';

/**
 * The name of an internal option that wraps each argument meant for git. The parser collects the values of this option
 * in a list, which keeps them in order. The name contains a NUL, so a user cannot type it.
 */
export const FOR_GIT = 'git\0';

const lettersOf = (isSwitch: boolean): string =>
  FLAG_LIST.flatMap(([, { names, value }]) => ((value === 'switch') === isSwitch ? names : []))
    .filter((name) => name.length === 1)
    .join('');
/**
 * Matches a group of short options whose last letter takes a value, such as `-an5` or `-omain`. It captures the
 * letters, and then the value if one is attached.
 */
const SHORT_WITH_VALUE = new RegExp(`^(-[${lettersOf(true)}]*[${lettersOf(false)}])(?:=?(.+))?$`, 's');

/**
 * Matches a group of short switches, such as `-ar`. The group may end in `i`, because `git historian` treats `-i` as a
 * switch.
 */
const SHORT_SWITCHES = new RegExp(`^-[${lettersOf(true)}]+i?$`);

/**
 * Translates `--graph`, `--oneline` and `--format=`, which we implement ourselves instead of passing them to git.
 * Returns undefined for any other argument.
 */
function translateGitOption(arg: string): string[] | undefined {
  if (arg === '--graph') return [];
  if (arg === '--oneline') return ['--pretty=%C(auto)%h%d %s'];
  return arg.startsWith('--format=') ? [arg.replace('--format', '--pretty')] : undefined;
}

/**
 * Returns the names of the long `git log` options that `git historian` passes on to git, without their dashes. They are
 * used for shell completion and to suggest fixes for typos.
 */
export function gitOptionNames(): string[] {
  const passed = [...logOptions().values()].filter(({ name, role }) => name.startsWith('--') && role !== 'unsupported');
  return passed.map(({ name }) => name.slice(2)).filter((name) => !flagNamed(name));
}

/**
 * Whether an argument is a `git log` option to pass on. If we have an option of the same name, ours wins, unless ours
 * is a switch and the argument has a value that only git accepts, as in `--tags='v2*'`.
 */
function isForGit(arg: string): boolean {
  const [, name = arg[1]!, value] = /^--(?:no-)?([^=]+)(?:=(.*))?$/s.exec(arg) ?? [];
  const flag = flagNamed(name);
  const isOurs = flag !== undefined && (flag.value !== 'switch' || /^(?:true|false)$/.test(value ?? 'true'));
  return !isOurs && logOptionOf(arg) !== undefined;
}

/** Whether this argument is an option whose value is the next argument. */
export function awaitsValue(arg: string, takesGitOptions: boolean): boolean {
  const flag = arg.startsWith('--') ? flagNamed(arg.slice(2)) : undefined;
  if (flag) return flag.value !== 'switch' && flag !== FLAGS.color;
  return SHORT_WITH_VALUE.exec(arg)?.[1] === arg || (takesGitOptions && awaitsLogValue(arg));
}

/** Rewrites one option for the parser. `next` is the following argument, which may be the value of `--color`. */
function normalizeOption(arg: string, next: string | undefined, takesGitOptions: boolean): string[] {
  const translated = takesGitOptions ? translateGitOption(arg) : undefined;
  if (translated) return translated;
  if (takesGitOptions && isForGit(arg)) {
    return [`--${FOR_GIT}=${arg}`, ...(awaitsLogValue(arg) ? [`--${FOR_GIT}`] : [])];
  }
  if (/^-\d+$/.test(arg)) return ['-n', arg.slice(1)];
  if (arg === '--color' && !FLAGS.color.value.some((when) => when === next)) return ['--color=always'];
  if (arg === '--no-color') return ['--color=never'];
  const [, letters, attached] = SHORT_WITH_VALUE.exec(arg) ?? [];
  if (attached !== undefined) return [letters!, attached];

  const [, negated, name = '', value] = /^--(no-)?([^=]+)(?:=(true|false))?$/.exec(arg) ?? [];
  if (flagNamed(name)?.value !== 'switch' || (negated && value)) return [arg];
  // `--prefix` is rewritten as `--no-exact`, so that the later of `--prefix` and `--exact` wins.
  const isInverse = flagNamed(name) === FLAGS.prefix;
  return [`--${(!negated && value !== 'false') === isInverse ? 'no-' : ''}${isInverse ? 'exact' : name}`];
}

/** Splits a group of short switches: `-ar` becomes `-a` and `-r`. Any other argument is left whole. */
function splitSwitches(arg: string): string[] {
  return SHORT_SWITCHES.test(arg) ? Array.from(arg.slice(1), (letter) => `-${letter}`) : [arg];
}

/**
 * Rewrites the arguments into forms that yargs-parser understands. Targets, separate option values and everything after
 * `--` are left unchanged.
 *
 * `override` is called for each option in order, with the option and the arguments that it would normally be rewritten
 * to. If `override` returns an array, that array is used instead.
 */
export function normalizeArguments(
  args: readonly string[],
  takesGitOptions: boolean,
  override: (option: string, usual: readonly string[]) => string[] | undefined = () => undefined,
): string[] {
  const normalized: string[] = [];
  for (let at = 0; at < args.length; at++) {
    const arg = args[at]!;
    if (arg === '--') return [...normalized, ...args.slice(at)];
    if (!/^-./.test(arg)) {
      normalized.push(arg);
      continue;
    }
    for (const option of splitSwitches(arg)) {
      const usual = normalizeOption(option, args[at + 1], takesGitOptions);
      const replacement = override(option, usual);
      normalized.push(...(replacement ?? usual));
      if (!replacement && awaitsValue(option, takesGitOptions) && at + 1 < args.length) normalized.push(args[++at]!);
    }
  }
  return normalized;
}
