import { NONE } from '../../base/collections/adjacency.js';
import type { History } from '../history.js';

/** Returns the nodes of the stashes that `--stashes` added to a history. */
export function stashNodes(history: History): number[] {
  const labels = history.refs.all.filter(({ isStash }) => isStash);
  return labels.map(({ id }) => history.commitOf(id)).filter((node) => node !== NONE);
}

/** Returns the warning for stashes that got no row. The list must not be empty, and has the newest stash first. */
export function undrawnStashesWarning([first, ...others]: readonly { readonly name: string }[]): string {
  const cause =
    others.length > 0 ? `and ${others.length} more were made on commits that are` : 'was made on a commit that is';
  return `${first!.name} ${cause} not drawn; to see every stash, leave out -n, ranges and dates`;
}
