import { NONE } from './adjacency.js';

/** Git's ids are random, so their first characters are as good a hash as all of them. */
const HASHED_LENGTH = 8;
const FIRST_SLOTS = 256;

function hashOf(id: string): number {
  let hash = 0;
  for (let at = Math.min(id.length, HASHED_LENGTH) - 1; at >= 0; at--) {
    hash = Math.imul(hash ^ id.charCodeAt(at), 0x01000193);
  }
  return hash ^ (hash >>> 15);
}

/**
 * Numbers ids in the order in which they are added.
 * A `Map` would do, but ids are slices of the input, which V8 hashes and compares on a slow path.
 */
export class IdTable {
  readonly ids: string[] = [];
  /** Pairs of a hash and the number of the first id that had it, by open addressing. */
  private slots = new Int32Array(2 * FIRST_SLOTS).fill(NONE);
  /** The later ids with the same hash, of which there are many if ids are not random. */
  private readonly alike = new Map<string, number>();

  /** The id's number, which is the next unused one if the id is new. */
  add(id: string): number {
    const { ids, alike } = this;
    if (4 * ids.length > this.slots.length) this.grow();
    const hash = hashOf(id);
    const slot = this.slotFor(hash);
    const first = this.slots[slot + 1]!;
    if (first === NONE) {
      this.slots[slot] = hash;
      return (this.slots[slot + 1] = ids.push(id) - 1);
    }
    if (ids[first] === id) return first;
    if (!alike.has(id)) alike.set(id, ids.push(id) - 1);
    return alike.get(id)!;
  }

  private slotFor(hash: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    let slot = (hash << 1) & mask;
    while (slots[slot + 1] !== NONE && slots[slot] !== hash) slot = (slot + 2) & mask;
    return slot;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(4 * old.length).fill(NONE);
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === NONE) continue;
      const slot = this.slotFor(old[from]!);
      this.slots[slot] = old[from]!;
      this.slots[slot + 1] = old[from + 1]!;
    }
  }
}
