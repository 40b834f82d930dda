import { LIMITS } from '../limits.js';
import type { Messages } from './messages.js';
import type { Renames } from './renames.js';
import type { Store } from './store.js';

/** The readers that every part of the search uses: for repository contents, renames and commit messages. */
export interface Tools {
  readonly store: Store;
  readonly renames: Renames;
  readonly messages: Messages;
}

/**
 * Runs `task` for each item, with at most `LIMITS.concurrency` tasks at a time. The requests to git then overlap, but
 * memory use stays bounded.
 */
export async function forEachAtOnce<Item>(
  items: readonly Item[],
  task: (item: Item) => Promise<unknown>,
): Promise<void> {
  const queue = items.values();
  const work = async (): Promise<void> => {
    for (const item of queue) await task(item);
  };
  await Promise.all(Array.from({ length: Math.min(items.length, LIMITS.concurrency) }, work));
}
