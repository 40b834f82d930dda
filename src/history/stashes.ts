import { NONE } from '../base/collections/adjacency.js';
import type { History } from './history.js';

/** Returns the nodes of the stashes that `--stashes` added to a history. */
export function stashNodes(history: History): number[] {
  const labels = history.refs.all.filter(({ isStash }) => isStash);
  return labels.map(({ id }) => history.commitOf(id)).filter((node) => node !== NONE);
}
