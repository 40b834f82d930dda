import { NONE } from './adjacency.js';

/** Git's ids are random, so their first characters are as good a hash as all of them. */
const HASHED_LENGTH = 8;

function hashOf(id: string): number {
  let hash = 0;
  for (let at = Math.min(id.length, HASHED_LENGTH) - 1; at >= 0; at--)
    hash = Math.imul(hash ^ id.charCodeAt(at), 0x01000193);
  return hash ^ (hash >>> 15);
}

/**
 * Numbers ids in the order in which they are added. A `Map` would do, but ids are slices of the input,
 * which V8 hashes on a slow path, and this table never has to grow.
 */
export class IdTable {
  readonly ids: string[] = [];
  /** Pairs of a hash and the number of the first id that had it, by open addressing. */
  private readonly slots: Int32Array;
  /** The later ids with the same hash, of which there are many if ids are not random. */
  private readonly alike = new Map<string, number>();

  /** `capacity` is the most ids that will ever be added. */
  constructor(capacity: number) {
    this.slots = new Int32Array(2 * 2 ** Math.ceil(Math.log2(1.25 * capacity + 2))).fill(NONE);
  }

  /** The id's number, which is the next unused one if the id is new. */
  add(id: string): number {
    const { slots, ids, alike } = this;
    const hash = hashOf(id);
    const mask = slots.length - 1;
    let slot = (hash << 1) & mask;
    while (slots[slot + 1] !== NONE && slots[slot] !== hash) slot = (slot + 2) & mask;
    const first = slots[slot + 1]!;
    if (first === NONE) {
      slots[slot] = hash;
      return (slots[slot + 1] = ids.push(id) - 1);
    }
    if (ids[first] === id) return first;
    if (!alike.has(id)) alike.set(id, ids.push(id) - 1);
    return alike.get(id)!;
  }
}
