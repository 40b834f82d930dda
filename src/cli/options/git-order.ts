// To git, some options act on the words after them. A parser keeps no order, so those are settled before it runs.
import { hasTrait } from '../../git/log/options.js';
import { FOR_GIT } from './spellings.js';

/** Stands among the targets for `--not`. Nobody can type its NUL. */
export const NOT = 'not\0';

/** Our switches that add refs, and git's options for the same refs. */
const REF_SETS = new Map([
  ['-a', '--branches'],
  ['--heads', '--branches'],
  ['-r', '--remotes'],
  ['-t', '--tags'],
]);
/** git has these names too, and means other refs by the first. */
const SHARED_NAMES = ['--all', '--remotes', '--tags'];

const forGit = (option: string): string => `--${FOR_GIT}=${option}`;

/** Reads the options of the launcher's command line in turn. */
export class GitOrder {
  private isNegated = false;
  private hasExcludes = false;
  private readonly isGitsLine: boolean;

  /** Whoever writes `--not` or `--exclude` speaks git's language, so on such a line the shared names are git's. */
  constructor(args: readonly string[]) {
    this.isGitsLine = args.some((arg) => arg === '--not' || hasTrait(arg, 'excludesRefs'));
  }

  /** What the parser is to see in place of an option, or undefined where the order has no say. */
  respell(option: string): string[] | undefined {
    if (option === '--not') {
      this.isNegated = !this.isNegated;
      return [NOT, forGit(option)];
    }
    if (option === '-i') return ['--ignore-case'];
    // The last order wins.
    if (option === '--date-order') return [option, forGit(option)];

    const isActedOn = this.isNegated || this.hasExcludes;
    if (hasTrait(option, 'excludesRefs')) this.hasExcludes = true;
    else if (hasTrait(option, 'consumesExcludes') || REF_SETS.has(option)) this.hasExcludes = false;
    if (this.isGitsLine && SHARED_NAMES.includes(option)) return [forGit(option)];
    const set = isActedOn ? REF_SETS.get(option) : undefined;
    return set === undefined ? undefined : [forGit(set)];
  }
}
