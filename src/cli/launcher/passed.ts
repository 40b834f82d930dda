import { lstatSync } from 'node:fs';
import { UsageError } from '../../base/errors.js';
import { awaitsLogValue, hasTrait, attachedValueOf, logOptionOf } from '../../git/log/options.js';
import type { Repository } from '../../git/repository.js';
import { askNow } from '../../git/run.js';
import { isGlob } from '../../history/glob.js';
import { familiesNamed } from '../../select/names/lookup.js';
import { negated } from '../../select/names/revision.js';
import { parseArguments, type Arguments } from '../options/arguments.js';
import { FLAG_LIST } from '../options/flags.js';
import { NOT } from '../options/git-order.js';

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

/** Among the targets, a ref wins over a path of its name. */
function isPathNotRef(word: string, repository: Repository): boolean {
  const isTracked = (): boolean =>
    isGlob(word) && !/[{^~]|\.\./.test(word) && askNow(['ls-files', '--', word]).length > 0;
  if (word === NOT || familiesNamed(repository.refs, word).length > 0) return false;
  return exists(word) ? !repository.isRevision(word) : isTracked();
}

/** Attaches each option's value to it, so that no later step can take a value for an option. */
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

/** The same targets with no `--not` among them. */
function withNotApplied(words: readonly string[]): string[] {
  let isNegated = false;
  return words.flatMap((word) => {
    if (word !== NOT) return isNegated ? negated(word) : [word];
    isNegated = !isNegated;
    return [];
  });
}

/** Sorts the words into targets, git's revisions and paths, and takes our own options back from those for git. */
export function interpret(args: Arguments, repository: Repository): Arguments {
  const rest = withValuesAttached(args.rest);
  const end = rest.includes('--') ? rest.indexOf('--') : rest.length;
  // With no second `--` to say so, a word is a path unless it is only a revision. Its file may have been deleted.
  const isPath = (word: string): boolean =>
    end === rest.length && !word.startsWith('-') && (exists(word) || !repository.isRevision(word));
  const [restPaths, targetPaths] = [rest.filter(isPath), args.targets.filter((word) => isPathNotRef(word, repository))];
  // A drawing has no use for NULs.
  const passed = [
    ...withValuesAttached(args.gitArgs),
    ...rest.slice(0, end).filter((arg) => arg !== '-z' && !restPaths.includes(arg)),
  ];
  const shared = passed.flatMap((arg) => asOwnOption(arg) ?? []);
  return {
    settings: { ...args.settings, ...parseArguments(shared, 'filter').settings },
    targets: withNotApplied(args.targets.filter((word) => !targetPaths.includes(word))),
    // git must see every option that sorts, since the last of them wins.
    gitArgs: passed.filter((arg) => asOwnOption(arg) === undefined || logOptionOf(arg)?.role === 'order'),
    rest: [...targetPaths, ...restPaths, ...rest.slice(end + 1)],
  };
}
