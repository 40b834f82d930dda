// Recognises release branches, which the overview never calls deletable and which a trace reports on by default.
import type { History } from '../../history/history.js';
import { refsById, type RefTable } from '../../history/refs.js';

/** Each pattern matches one usual way to name a release branch. */
const RELEASE_NAMES = [
  /^(?:releases?|stable|support)(?:$|\/|[-_]v?\d)/, // release/2.1, release-2.1, stable, support/1.x
  /^maint/, // maint, maint-2.39, maintenance/1.4
  /-(?:stable|maintenance)$/, // 8-1-stable
  /^v?\d+(?:\.\d+)*\.x$/, // 1.x, v1.26.x
  /^(?:v\d+|\d+\.\d+)(?:\.\d+)*$/, // v1, v1.2, 3.12
];

/** Whether a branch is named like a release branch. `name` must not start with a remote. */
export function hasReleaseName(name: string): boolean {
  return RELEASE_NAMES.some((pattern) => pattern.test(name));
}

/**
 * Returns, for each node, 1 if the commit or one of its ancestors has a tag in `refs` that none of the commits `bases`
 * contains. A branch with such a tag has been released from, whatever its name is.
 */
export function withTagBeyond(history: History, refs: RefTable, bases: readonly number[]): Uint8Array {
  const { parents, order } = history;
  const isInBases = parents.reachableFrom(bases);
  const tags = refsById(refs.all.filter(({ kind }) => kind === 'tag'));
  const hasTag = new Uint8Array(parents.size);
  for (let at = order.length - 1; at >= 0; at--) {
    const node = order[at]!;
    if (isInBases[node]) continue;
    if (tags.has(history.idOf(node)) || parents.of(node).some((parent) => hasTag[parent])) hasTag[node] = 1;
  }
  return hasTag;
}
