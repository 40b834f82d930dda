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

/**
 * A marker word that is put in the list of targets where `--not` stood on the command line. It ends in a NUL, which no
 * real argument can contain.
 */
export const NOT_MARKER = 'not\0';
/** A marker word that is put in the list of targets where `--no-walk` stood on the command line. */
export const NO_WALK_MARKER = 'no-walk\0';
/**
 * A marker word that is put in the list of targets where an option cancels an earlier `--no-walk`. Such an option is a
 * limit, as in `-n 5`, or an excluded set of refs, as in `--not --tags`.
 */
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
/**
 * The options for sets of refs that both we and `git log` have. Their meanings can differ: our `--all` adds only the
 * local branches, but git's `--all` adds every ref.
 */
const SHARED_NAMES = ['--all', '--remotes', '--tags'];

const forGit = (option: string): string => `--${FOR_GIT}=${option}`;

/**
 * Whether an option limits the number of commits, as `-n` and `--max-count` do. `parsed` is the option as the parser
 * will see it, such as `-an` for `-an5`.
 */
function setsLimit(option: string, parsed = ''): boolean {
  const name = parsed.startsWith('--') ? parsed.slice(2).split('=')[0]! : parsed.slice(-1);
  return hasTrait(option, 'limitsCount') || flagNamed(name) === FLAGS.limit;
}

/**
 * Rewrites the options of `git historian` whose meaning depends on their order, which the parser would lose. It takes
 * the options from left to right, and tracks whether a `--not`, `--exclude` or `--no-walk` is in effect.
 */
export class OrderedGitOptions {
  private isNegated = false;
  private hasExcludes = false;
  private hasNoWalk = false;
  private readonly usesGitMeanings: boolean;

  /**
   * Creates a rewriter for the command line `args`. If `--not` or `--exclude` appears anywhere in `args`, the user is
   * thinking in git's terms, so `--all`, `--remotes` and `--tags` get git's meanings instead of ours.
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
