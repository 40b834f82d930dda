import { NONE } from '../../base/collections/adjacency.js';
import { quote, type Warn } from '../../base/errors.js';
import type { Scope } from './scope.js';
import type { Kept } from './view.js';

/** The commits that git picked. The one past the limit is kept too, for the placeholder that says so. */
export function keepMatched({ history, walked, repository, options }: Scope): Kept {
  const { limit = Infinity } = options;
  const isKept = new Uint8Array(history.parents.size);
  const listed = new Uint8Array(history.parents.size);
  for (const [at, id] of repository.matched.ids.entries()) {
    const node = history.commitOf(id);
    if (node === NONE || !walked.isShown[node]) continue;
    isKept[node] = 1;
    if (at < limit) listed[node] = 1;
  }
  return { isKept, listed };
}

/** Call this when git has found no commit. If the user gave paths, they are the likeliest cause. */
export function warnOfUntouchedPaths(paths: readonly string[], warn: Warn | undefined): void {
  if (paths.length > 0) warn?.(`no commit in the selection touches ${paths.map(quote).join(' or ')}; check the path`);
}
