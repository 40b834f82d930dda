import { NONE } from '../../base/collections/adjacency.js';
import { quote, type Warn } from '../../base/errors.js';
import type { Scope } from './scope.js';
import type { Kept } from './view.js';

/**
 * Keeps the commits that git's search matched. With `-n`, git returns one match past the limit. That match is kept too,
 * but can be drawn only as a placeholder, which shows that there are more matches.
 */
export function keepMatched({ history, walkResult: { isShown }, repository, options }: Scope): Kept {
  const { limit = Infinity } = options;
  const isKept = new Uint8Array(history.parents.size);
  const listed = new Uint8Array(history.parents.size);
  for (const [at, id] of repository.matched.ids.entries()) {
    const node = history.commitOf(id);
    if (node === NONE || !isShown[node]) continue;
    isKept[node] = 1;
    if (at < limit) listed[node] = 1;
  }
  return { isKept, listed };
}

/** Warns that no selected commit touches the paths, if there are any paths. Call it when git has found no commit. */
export function warnOfUntouchedPaths(paths: readonly string[], warn: Warn | undefined): void {
  if (paths.length > 0) warn?.(`no commit in the selection touches ${paths.map(quote).join(' or ')}; check the path`);
}
