import { NONE } from './adjacency.js';
import { stringSet } from './ordered-sets.js';

/** Git's ids are random, so their first characters are as good a hash as all of them. */
const HASHED_LENGTH = 7;
const FIRST_SLOTS = 256;

function hashOf(id: string): number {
  let hash = 0;
  for (let at = Math.min(id.length, HASHED_LENGTH) - 1; at >= 0; at--) {
    hash = Math.imul(hash ^ id.charCodeAt(at), 0x01000193);
  }
  return hash ^ (hash >>> 15);
}

function commonLength(a: string, b: string | undefined): number {
  let length = 0;
  while (length < a.length && a[length] === b?.[length]) length++;
  return length;
}

/**
 * Numbers ids in the order in which they are added.
 * A `Map` would do, but ids are slices of the input, which V8 hashes and compares on a slow path.
 */
export class IdTable {
  readonly ids: string[] = [];
  /** Pairs of a hash and the number of the first id that had it, by open addressing. */
  private slots = new Int32Array(2 * FIRST_SLOTS).fill(NONE);
  /** The ids that share their hash with another, of which there are many if ids are not random. */
  private readonly alike = new Map<string, number>();
  /** The same in order, as far as anyone has asked. */
  private sorted: ReturnType<typeof stringSet> | undefined;
  private readonly unsorted: string[] = [];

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
    if (!alike.has(id)) {
      alike.set(ids[first]!, first).set(id, ids.push(id) - 1);
      this.unsorted.push(ids[first]!, id);
    }
    return alike.get(id)!;
  }

  /** The id's number, or `NONE`. */
  find(id: string): number {
    const first = this.slots[this.slotFor(hashOf(id)) + 1]!;
    return first === NONE || this.ids[first] === id ? first : (this.alike.get(id) ?? NONE);
  }

  /** How many characters tell an id from all the others, if `HASHED_LENGTH` do not. */
  distinctLength(id: string): number {
    if (!this.alike.has(id)) return HASHED_LENGTH;
    const sorted = (this.sorted ??= stringSet());
    for (const other of this.unsorted.splice(0)) sorted.set(other, undefined);
    const shared = Math.max(commonLength(id, sorted.nextLowerKey(id)), commonLength(id, sorted.nextHigherKey(id)));
    return Math.max(HASHED_LENGTH, shared + 1);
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
