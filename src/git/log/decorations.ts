// Which refs git shows beside commits.
import { fullName, type Ref } from '../../history/refs.js';
import { globMatcher, isGlob } from '../../history/glob.js';
import type { Config } from '../config.js';

/** The refs that `%d` shows unless it is told otherwise. */
const DECORATED = ['HEAD', 'refs/heads/', 'refs/remotes/', 'refs/tags/', 'refs/stash', 'refs/replace/'];

type Matcher = (name: string) => boolean;

function matcherOf(patterns: readonly string[]): Matcher {
  const matchers = patterns.map((pattern): Matcher => {
    const full = (/^(?:refs\/|HEAD$)/.test(pattern) ? pattern : `refs/${pattern}`).replace(/\/$/, '');
    return isGlob(full) ? globMatcher(full) : (name) => name === full || name.startsWith(`${full}/`);
  });
  return (name) => matchers.some((matches) => matches(name));
}

/** Says whether git decorates with the ref of this full name. */
export function decorationFilter(config: Config, args: readonly string[]): Matcher {
  const cleared = args.lastIndexOf('--clear-decorations');
  const valuesOf = (option: string): string[] =>
    args.slice(cleared + 1).flatMap((arg) => (arg.startsWith(option) ? [arg.slice(option.length)] : []));
  const included = valuesOf('--decorate-refs=');
  const isExcluded = matcherOf(valuesOf('--decorate-refs-exclude='));
  const isIncluded = matcherOf(included.length > 0 ? included : DECORATED);
  const isHidden = matcherOf(config.getAll('log.excludedecoration'));
  const showsAll = cleared >= 0 || config.get('log.initialdecorationset') === 'all';
  return (name) => {
    if (isExcluded(name)) return false;
    if (included.length > 0) return isIncluded(name);
    return !isHidden(name) && (showsAll || isIncluded(name));
  };
}

/** The arguments that make `%d` show these refs too. */
export function decorationArguments(config: Config, named: readonly Ref[]): string[] {
  const unusual = named.filter(({ kind, name }) => kind === 'other' && name !== 'refs/stash');
  if (unusual.length === 0) return [];
  return [
    ...[...DECORATED, ...unusual.map(fullName)].map((name) => `--decorate-refs=${name}`),
    ...config.getAll('log.excludedecoration').map((pattern) => `--decorate-refs-exclude=${pattern}`),
  ];
}
