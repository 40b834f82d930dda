// Some options of `git log` affect the arguments that follow them. For example:
//
//     git historian main --not develop -t      `--not` negates both `develop` and the tags
//     git historian --exclude='wip/*' -a       `--exclude` applies to the next set of refs, here the local branches
//     git historian --no-walk a..b             a range or `-n` cancels a `--no-walk` that comes before it
//
// yargs-parser does not keep the order of different options, so this file rewrites such arguments before parsing.
import { hasTrait, logOptionOf } from '../../git/log/options.js';
import { flagNamed, FLAGS } from './flags.js';
import { FOR_GIT } from './normalize.js';

/** Marks the position of `--not` in the list of targets. No real argument can contain a NUL, so none can equal this. */
export const NOT_MARKER = 'not\0';
/** Marks the position of `--no-walk` in the list of targets. */
export const NO_WALK_MARKER = 'no-walk\0';
/** Marks the position of an option that cancels `--no-walk`: a limit, or a set of refs after `--not`. */
export const WALK_MARKER = 'walk\0';

export function isMarker(word: string): boolean {
  return word.endsWith('\0');
}

/** Maps our switches that add a set of refs to the `git log` options that add the same refs. */
const REF_SETS = new Map([
  ['-a', '--branches'],
  ['--heads', '--branches'],
  ['-r', '--remotes'],
  ['-t', '--tags'],
]);
/** Names that both we and git have. Our `--all` adds only the local branches, but git's `--all` adds every ref. */
const SHARED_NAMES = ['--all', '--remotes', '--tags'];

const forGit = (option: string): string => `--${FOR_GIT}=${option}`;

/** Whether an option sets the limit. `parsed` is the option as the parser will see it, such as `-an` for `-an5`. */
function setsLimit(option: string, parsed = ''): boolean {
  const name = parsed.startsWith('--') ? parsed.slice(2).split('=')[0]! : parsed.slice(-1);
  return hasTrait(option, 'limitsCount') || flagNamed(name) === FLAGS.limit;
}

/** Follows the launcher's options from left to right, and tracks whether a `--not` or an `--exclude` is in effect. */
export class OrderedGitOptions {
  private isNegated = false;
  private hasExcludes = false;
  private hasNoWalk = false;
  private readonly usesGitMeanings: boolean;

  /**
   * A user who writes `--not` or `--exclude` is thinking in git's terms. So if either appears anywhere in `args`, we
   * give `--all`, `--remotes` and `--tags` git's meanings.
   */
  constructor(args: readonly string[]) {
    this.usesGitMeanings = args.some((arg) => arg === '--not' || hasTrait(arg, 'excludesRefs'));
  }

  /**
   * Returns the arguments that the parser should see instead of `option`, or undefined if `option` needs no special
   * treatment. `usual` is what the parser would see otherwise. Each call updates the state, so pass every option, in
   * order.
   */
  rewrite(option: string, usual: readonly string[]): string[] | undefined {
    if (logOptionOf(option)?.name === '--no-walk') {
      this.hasNoWalk = true;
      return [NO_WALK_MARKER, ...usual];
    }
    const excludesRefs = this.isNegated && (hasTrait(option, 'consumesExcludes') || REF_SETS.has(option));
    const rewritten = this.withGitMeaning(option);
    const cancelsNoWalk = this.hasNoWalk && (excludesRefs || setsLimit(option, usual[0]));
    return cancelsNoWalk ? [WALK_MARKER, ...(rewritten ?? usual)] : rewritten;
  }

  private withGitMeaning(option: string): string[] | undefined {
    if (option === '--not') {
      this.isNegated = !this.isNegated;
      return [NOT_MARKER, forGit(option)];
    }
    // In the launcher, `-i` means `--ignore-case`, as in git. In the filter it means `--input`.
    if (option === '-i') return ['--ignore-case'];
    // `--date-order` is our option, but git must see it too, because git obeys the last of its ordering options.
    if (option === '--date-order') return [option, forGit(option)];

    const isNegatedOrFiltered = this.isNegated || this.hasExcludes;
    if (hasTrait(option, 'excludesRefs')) this.hasExcludes = true;
    else if (hasTrait(option, 'consumesExcludes') || REF_SETS.has(option)) this.hasExcludes = false;
    if (this.usesGitMeanings && SHARED_NAMES.includes(option)) return [forGit(option)];
    const set = isNegatedOrFiltered ? REF_SETS.get(option) : undefined;
    return set === undefined ? undefined : [forGit(set)];
  }
}
