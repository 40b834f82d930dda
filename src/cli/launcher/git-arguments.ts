// Decides which command-line arguments are targets, which are paths, and which are options or revisions for git.
import { lstatSync } from 'node:fs';
import { UsageError } from '../../base/errors.js';
import { awaitsLogValue, hasTrait, attachedValueOf, logOptionOf } from '../../git/log/options.js';
import type { Repository } from '../../git/repository.js';
import { gitLinesSync } from '../../git/run.js';
import { isGlob } from '../../history/glob.js';
import { refGroupsNamed } from '../../select/names/lookup.js';
import { negated } from '../../select/names/revision.js';
import { parseArguments, type Arguments } from '../options/arguments.js';
import { FLAG_LIST } from '../options/flags.js';
import { NOT_MARKER } from '../options/git-order.js';

/**
 * If one of git's options is one of ours too, returns our spelling of it. Such an option means the same after `--` as
 * before it. git's `-5`, `-n5` and `--max-count=5` are all our `--limit=5`.
 */
function asOwnOption(arg: string): string | undefined {
  if (FLAG_LIST.some(([, { gitName }]) => gitName === arg)) return arg;
  if (!arg.startsWith('-')) return undefined;
  const count = hasTrait(arg, 'limitsCount') ? attachedValueOf(arg) : arg.slice(1);
  return /^\d+$/.test(count ?? '') ? `--limit=${count!}` : undefined;
}

function exists(path: string): boolean {
  try {
    return Boolean(lstatSync(path));
  } catch {
    return false;
  }
}

/**
 * Whether an argument before `--` is a path rather than a target. If a ref and a file share the name, the ref wins. A
 * glob that matches no ref is a path if it matches a tracked file.
 */
function isPathNotRef(word: string, repository: Repository): boolean {
  const isTracked = (): boolean =>
    isGlob(word) && !/[{^~]|\.\./.test(word) && gitLinesSync(['ls-files', '--', word]).length > 0;
  if (word === NOT_MARKER || refGroupsNamed(repository.refs, word).length > 0) return false;
  return exists(word) ? !repository.isRevision(word) : isTracked();
}

/**
 * Joins each git option to its value, so that `--grep -n` becomes `--grep=-n` and `-S word` becomes `-Sword`. Later
 * code then cannot mistake a value for an option.
 */
export function withValuesAttached(args: readonly string[]): string[] {
  const attached: string[] = [];
  for (let at = 0; at < args.length; at++) {
    const arg = args[at]!;
    if (arg === '--') return [...attached, ...args.slice(at)];
    if (awaitsLogValue(arg) && !args[++at] && (at === args.length || !arg.startsWith('--'))) {
      throw new UsageError(`${arg} needs a value; see git log --help`);
    }
    attached.push(awaitsLogValue(arg) ? arg + (arg.startsWith('--') ? '=' : '') + args[at]! : arg);
  }
  return attached;
}

/** Removes each `--not` from the targets, and negates the targets that it applies to: `a --not b` becomes `a ^b`. */
function withNotApplied(words: readonly string[]): string[] {
  let isNegated = false;
  return words.flatMap((word) => {
    if (word !== NOT_MARKER) return isNegated ? negated(word) : [word];
    isNegated = !isNegated;
    return [];
  });
}

/**
 * Sorts the arguments into targets, arguments for git, and paths (returned as `rest`). An option for git that we also
 * have, such as `--first-parent`, is moved to our settings.
 */
export function classifyArguments(args: Arguments, repository: Repository): Arguments {
  const rest = withValuesAttached(args.rest);
  const end = rest.includes('--') ? rest.indexOf('--') : rest.length;
  // A second `--` separates revisions from paths. Without it, an argument after the first `--` is a path if the file
  // exists or if it is not a revision. The second case covers files that have been deleted.
  const isPath = (word: string): boolean =>
    end === rest.length && !word.startsWith('-') && (exists(word) || !repository.isRevision(word));
  const [restPaths, targetPaths] = [rest.filter(isPath), args.targets.filter((word) => isPathNotRef(word, repository))];
  // `-z` is dropped, because a drawing has no use for NUL separators.
  const forGit = [
    ...withValuesAttached(args.gitArgs),
    ...rest.slice(0, end).filter((arg) => arg !== '-z' && !restPaths.includes(arg)),
  ];
  const ownOptions = forGit.flatMap((arg) => asOwnOption(arg) ?? []);
  return {
    settings: { ...args.settings, ...parseArguments(ownOptions, 'filter').settings },
    targets: withNotApplied(args.targets.filter((word) => !targetPaths.includes(word))),
    // Sort options go to git even when they are also ours, because the last sort option wins.
    gitArgs: forGit.filter((arg) => asOwnOption(arg) === undefined || logOptionOf(arg)?.role === 'order'),
    rest: [...targetPaths, ...restPaths, ...rest.slice(end + 1)],
  };
}
