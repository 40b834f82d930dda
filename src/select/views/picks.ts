import { NONE } from '../../base/collections/adjacency.js';
import type { Kept, Scope } from './scope.js';

/** The commits that git picked. The one past the limit is kept too, for the placeholder that says so. */
export function keepPicks({ history, walked, repository: facts }: Scope, limit = Infinity): Kept {
  const isKept = new Uint8Array(history.parents.size);
  const listed = new Uint8Array(history.parents.size);
  for (const [at, id] of facts.matched.ids.entries()) {
    const node = history.commitOf(id);
    if (node === NONE || !walked.isShown[node]) continue;
    isKept[node] = 1;
    if (at < limit) listed[node] = 1;
  }
  return { isKept, listed };
}
