// Decides which command-line arguments are targets, which are paths, and which are options or revisions for git.
import { lstatSync } from 'node:fs';
import { UsageError } from '../../base/errors.js';
import { awaitsLogValue, hasTrait, attachedValueOf, logOptionOf, withName } from '../../git/log/options.js';
import type { Repository } from '../../git/repository.js';
import { GitError, gitLinesSync, OFFLINE } from '../../git/run.js';
import { isGlob } from '../../history/glob.js';
import { refGroupsNamed } from '../../select/names/lookup.js';
import { isRange, negated } from '../../select/names/revision.js';
import { parseArguments, type Arguments } from '../options/arguments.js';
import { FLAG_LIST } from '../options/flags.js';
import { isMarker, NO_WALK_MARKER, NOT_MARKER, WALK_MARKER } from '../options/git-order.js';

/**
 * Translates a `git log` option into our option of the same meaning, or returns undefined if we have none. For example,
 * `-5`, `-n5` and `--max-count=5` all become `--limit=5`. Such an option means the same after `--` as before it.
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
  if (isMarker(word) || refGroupsNamed(repository.refs, word).length > 0) return false;
  return exists(word) ? !repository.isRevision(word) : isTracked();
}

/**
 * Whether a git option takes the next argument as its value. If the option is not in our table of `git log` options, we
 * run `git log` with that option last, and see whether git complains of a missing value.
 */
function needsValue(arg: string): boolean {
  if (logOptionOf(arg) !== undefined || !/^(?:--[^=]+|-[a-z])$/i.test(arg) || asOwnOption(arg)) {
    return awaitsLogValue(arg);
  }
  try {
    gitLinesSync(['log', '--max-count=0', arg], [], OFFLINE);
    return false;
  } catch (error) {
    if (!(error instanceof GitError)) throw error;
    return /requires an? (?:value|argument)/.test(error.reason);
  }
}

/**
 * Joins each git option to its value, so that `--grep -n` becomes `--grep=-n` and `-S word` becomes `-Sword`. Later
 * code then cannot mistake a value for an option.
 */
export function withValuesAttached(args: readonly string[], awaitsValue = awaitsLogValue): string[] {
  const attached: string[] = [];
  for (let at = 0; at < args.length; at++) {
    const arg = args[at]!;
    if (arg === '--') return [...attached, ...args.slice(at)];
    const hasValue = awaitsValue(arg);
    if (hasValue && !args[++at] && (at === args.length || !arg.startsWith('--'))) {
      throw new UsageError(`${arg} needs a value; see git log --help`);
    }
    attached.push(hasValue ? arg + (arg.startsWith('--') ? '=' : '') + args[at]! : arg);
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
 * Whether git would ignore `--no-walk`, because a limit or an excluded commit comes after it, as in `--no-walk a..b`.
 * `words` holds the targets, then the arguments for git that came after `--`. Marker words among the targets show where
 * options such as `--not` and `--no-walk` stood.
 */
function isNoWalkCancelled(words: readonly string[]): boolean {
  const last = words.findLastIndex((word) => word === NO_WALK_MARKER || logOptionOf(word)?.name === '--no-walk');
  let isNegated = false;
  return words.some((word, at) => {
    if (word === NOT_MARKER || word === '--not') isNegated = !isNegated;
    if (last < 0 || at <= last) return false;
    if (isMarker(word)) return word === WALK_MARKER;
    if (!word.startsWith('-')) return isRange(isNegated ? negated(word) : [word]);
    return hasTrait(word, 'limitsCount') || /^-\d+$/.test(word) || (isNegated && hasTrait(word, 'consumesExcludes'));
  });
}

/**
 * Sorts the arguments into targets, arguments for git, and paths (returned as `rest`). An option for git that we also
 * have, such as `--first-parent`, is moved to our settings.
 */
export function classifyArguments(args: Arguments, repository: Repository): Arguments {
  const rest = withValuesAttached(args.rest, needsValue);
  const end = rest.includes('--') ? rest.indexOf('--') : rest.length;
  // A second `--` separates revisions from paths. Without it, an argument after the first `--` is a path if the file
  // exists or if it is not a revision. The second case covers files that have been deleted.
  const isPath = (word: string): boolean =>
    end === rest.length && !word.startsWith('-') && (exists(word) || !repository.isRevision(word));
  const [restPaths, targetPaths] = [rest.filter(isPath), args.targets.filter((word) => isPathNotRef(word, repository))];
  // `-z` is dropped, because a drawing has no use for NUL separators.
  const restForGit = rest.slice(0, end).filter((arg) => arg !== '-z' && !restPaths.includes(arg));
  const targets = args.targets.filter((word) => !targetPaths.includes(word));
  const given = [...withValuesAttached(args.gitArgs), ...restForGit];
  // git gets the targets and the limit before any other argument, so it cannot tell by itself what was cancelled.
  const cancelled = isNoWalkCancelled([...targets, ...restForGit]) ? withName(given, '--no-walk') : [];
  const forGit = given.filter((arg) => !cancelled.includes(arg));
  const ownOptions = forGit.flatMap((arg) => asOwnOption(arg) ?? []);
  return {
    settings: { ...args.settings, ...parseArguments(ownOptions, 'filter').settings },
    targets: withNotApplied(targets.filter((word) => word === NOT_MARKER || !isMarker(word))),
    // Sort options go to git even when they are also ours, because the last sort option wins.
    gitArgs: forGit.filter((arg) => asOwnOption(arg) === undefined || logOptionOf(arg)?.role === 'order'),
    rest: [...targetPaths, ...restPaths, ...rest.slice(end + 1)],
  };
}
