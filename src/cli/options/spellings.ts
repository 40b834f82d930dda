// The ways in which git users type options that yargs' parser does not know.
import { awaitsLogValue, logOptionOf, logOptions } from '../../git/log/options.js';
import { FLAG_LIST, flagNamed, FLAGS } from './flags.js';

/** The option whose values the parser gathers for git, in their order. Nobody can type its NUL. */
export const FOR_GIT = 'git\0';

const lettersOf = (isSwitch: boolean): string =>
  FLAG_LIST.flatMap(([, { names, value }]) => ((value === 'switch') === isSwitch ? names : []))
    .filter((name) => name.length === 1)
    .join('');
/** Switches, then a letter that takes a value, then perhaps that value: `-an5`, `-omain`. */
const LETTERS = new RegExp(`^(-[${lettersOf(true)}]*[${lettersOf(false)}])(?:=?(.+))?$`, 's');

/** Switches alone. The launcher's `-i` is one. */
const SWITCHES = new RegExp(`^-[${lettersOf(true)}]+i?$`);

/** Translates the options of git's that we implement ourselves. Returns undefined for any other argument. */
function translateGitHabit(arg: string): string[] | undefined {
  if (arg === '--graph') return [];
  if (arg === '--oneline') return ['--pretty=%C(auto)%h%d %s'];
  return arg.startsWith('--format=') ? [arg.replace('--format', '--pretty')] : undefined;
}

export function gitOptionNames(): string[] {
  const passed = [...logOptions().values()].filter(({ name, role }) => name.startsWith('--') && role !== 'refused');
  return passed.map(({ name }) => name.slice(2)).filter((name) => !flagNamed(name));
}

/** Ours win where the names clash, unless only git's takes such a value, as in `--tags='v2*'`. */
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
  return LETTERS.exec(arg)?.[1] === arg || (takesGitOptions && awaitsLogValue(arg));
}

function respellOne(arg: string, next: string | undefined, takesGitOptions: boolean): string[] {
  const translated = takesGitOptions ? translateGitHabit(arg) : undefined;
  if (translated) return translated;
  if (takesGitOptions && isForGit(arg)) {
    return [`--${FOR_GIT}=${arg}`, ...(awaitsLogValue(arg) ? [`--${FOR_GIT}`] : [])];
  }
  if (/^-\d+$/.test(arg)) return ['-n', arg.slice(1)];
  if (arg === '--color' && !FLAGS.color.value.some((when) => when === next)) return ['--color=always'];
  if (arg === '--no-color') return ['--color=never'];
  const [, letters, attached] = LETTERS.exec(arg) ?? [];
  if (attached !== undefined) return [letters!, attached];

  const [, negated, name = '', value] = /^--(no-)?([^=]+)(?:=(true|false))?$/.exec(arg) ?? [];
  if (flagNamed(name)?.value !== 'switch' || (negated && value)) return [arg];
  // `--prefix` and `--exact` are one switch, so that the later of them wins.
  const isInverse = flagNamed(name) === FLAGS.prefix;
  return [`--${(!negated && value !== 'false') === isInverse ? 'no-' : ''}${isInverse ? 'exact' : name}`];
}

/** `-ar` as `-a` and `-r`. */
function apart(arg: string): string[] {
  return SWITCHES.test(arg) ? Array.from(arg.slice(1), (letter) => `-${letter}`) : [arg];
}

/**
 * The same arguments in spellings that the parser knows. Values, and all after `--`, stay as they are.
 * `first` may answer for an option, and sees each in turn.
 */
export function respell(
  args: readonly string[],
  takesGitOptions: boolean,
  first: (option: string) => string[] | undefined = () => undefined,
): string[] {
  const spelled: string[] = [];
  for (let at = 0; at < args.length; at++) {
    const arg = args[at]!;
    if (arg === '--') return [...spelled, ...args.slice(at)];
    if (!/^-./.test(arg)) {
      spelled.push(arg);
      continue;
    }
    for (const option of apart(arg)) {
      const answer = first(option);
      spelled.push(...(answer ?? respellOne(option, args[at + 1], takesGitOptions)));
      if (!answer && awaitsValue(option, takesGitOptions) && at + 1 < args.length) spelled.push(args[++at]!);
    }
  }
  return spelled;
}
