import { LIMITS } from '../limits.js';
import type { Messages } from './messages.js';
import type { Renames } from './renames.js';
import type { Store } from './store.js';

/** The three sources that every part of the search reads from. */
export interface Tools {
  readonly store: Store;
  readonly renames: Renames;
  readonly messages: Messages;
}

/** Runs a task for each item, a limited number at a time, so that the requests to git overlap but memory stays bounded. */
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
