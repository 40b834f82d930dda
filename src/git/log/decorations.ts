// Reproduces git's rules for which refs decorate a commit, so that our labels agree with the text that git prints.
import { fullName, type Ref } from '../../history/refs.js';
import { globMatcher, isGlob } from '../../history/glob.js';
import type { Config } from '../config.js';

/** The refs that git decorates with by default. */
const DECORATED = ['HEAD', 'refs/heads/', 'refs/remotes/', 'refs/tags/', 'refs/stash', 'refs/replace/'];

type Matcher = (name: string) => boolean;

/**
 * Returns a function that tests whether a ref's full name matches any of `patterns`, by the rules of `--decorate-refs`.
 * The prefix `refs/` is implied. A pattern without wildcards matches a ref or a whole folder of refs: `tags` matches
 * `refs/tags/v1`.
 */
function matcherOf(patterns: readonly string[]): Matcher {
  const matchers = patterns.map((pattern): Matcher => {
    const full = (/^(?:refs\/|HEAD$)/.test(pattern) ? pattern : `refs/${pattern}`).replace(/\/$/, '');
    return isGlob(full) ? globMatcher(full) : (name) => name === full || name.startsWith(`${full}/`);
  });
  return (name) => matchers.some((matches) => matches(name));
}

/**
 * Returns a function that takes a ref's full name, and says whether `git log` with these arguments would show the ref.
 */
export function decorationFilter(config: Config, args: readonly string[]): Matcher {
  const cleared = args.lastIndexOf('--clear-decorations');
  const valuesOf = (option: string): string[] =>
    args.slice(cleared + 1).flatMap((arg) => (arg.startsWith(option) ? [arg.slice(option.length)] : []));
  const included = valuesOf('--decorate-refs=');
  const isExcluded = matcherOf(valuesOf('--decorate-refs-exclude='));
  const isIncluded = matcherOf(included.length > 0 ? included : DECORATED);
  const isExcludedByConfig = matcherOf(config.getAll('log.excludedecoration'));
  const showsAll = cleared >= 0 || config.get('log.initialdecorationset') === 'all';
  return (name) => {
    if (isExcluded(name)) return false;
    if (included.length > 0) return isIncluded(name);
    return !isExcludedByConfig(name) && (showsAll || isIncluded(name));
  };
}

/**
 * Returns the `git log` arguments that make `%d` show refs that git hides by default, such as `refs/changes/01/1/1`, if
 * the user `named` them as targets. Any `--decorate-refs` overrides git's default refs and `log.excludeDecoration`, so
 * the arguments restate both.
 */
export function decorationArguments(config: Config, named: readonly Ref[]): string[] {
  const unusual = named.filter(({ kind, name }) => kind === 'other' && name !== 'refs/stash');
  if (unusual.length === 0) return [];
  return [
    ...[...DECORATED, ...unusual.map(fullName)].map((name) => `--decorate-refs=${name}`),
    ...config.getAll('log.excludedecoration').map((pattern) => `--decorate-refs-exclude=${pattern}`),
  ];
}
