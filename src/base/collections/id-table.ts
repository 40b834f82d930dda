import { NONE } from './adjacency.js';
import { stringSet } from './ordered-sets.js';

/** Only this many characters of an id are hashed. Commit ids are random, so a prefix hashes as well as a whole id. */
const HASHED_LENGTH = 7;
const INITIAL_SLOTS = 256;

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
 * A hash table that gives each commit id an index: 0 for the first id added, 1 for the second, and so on.
 *
 * A `Map` would give the same results more slowly. The ids are substrings of the input, and V8 hashes and compares such
 * sliced strings on a slow path.
 */
export class IdTable {
  readonly ids: string[] = [];
  /**
   * The hash table itself, which uses open addressing. Each slot takes two array entries: a hash, and the index in
   * `ids` of the first id that was added with that hash.
   */
  private slots = new Int32Array(2 * INITIAL_SLOTS).fill(NONE);
  /** Maps each id that shares its hash with another id to its index in `ids`. Ids that are not random often collide. */
  private readonly colliding = new Map<string, number>();
  /**
   * The ids that share a hash with another id, in sorted order, so that `distinctLength` can find an id's neighbours.
   * Newly added ids wait in `unsorted` until that method needs them.
   */
  private sorted: ReturnType<typeof stringSet> | undefined;
  private readonly unsorted: string[] = [];

  /** Returns the index of `id`. An id that is not in the table yet is added, and gets the next unused index. */
  add(id: string): number {
    const { ids, colliding } = this;
    if (4 * ids.length > this.slots.length) this.grow();
    const hash = hashOf(id);
    const slot = this.slotFor(hash);
    const first = this.slots[slot + 1]!;
    if (first === NONE) {
      this.slots[slot] = hash;
      return (this.slots[slot + 1] = ids.push(id) - 1);
    }
    if (ids[first] === id) return first;
    if (!colliding.has(id)) {
      colliding.set(ids[first]!, first).set(id, ids.push(id) - 1);
      this.unsorted.push(ids[first]!, id);
    }
    return colliding.get(id)!;
  }

  /** Returns the index of `id`, or `NONE` if the id is not in the table. */
  find(id: string): number {
    const first = this.slots[this.slotFor(hashOf(id)) + 1]!;
    return first === NONE || this.ids[first] === id ? first : (this.colliding.get(id) ?? NONE);
  }

  /** Returns how many characters of `id` are needed to tell it from every other id in the table, but at least 7. */
  distinctLength(id: string): number {
    if (!this.colliding.has(id)) return HASHED_LENGTH;
    const sorted = (this.sorted ??= stringSet());
    for (const other of this.unsorted.splice(0)) sorted.set(other, undefined);
    const shared = Math.max(commonLength(id, sorted.nextLowerKey(id)), commonLength(id, sorted.nextHigherKey(id)));
    return Math.max(HASHED_LENGTH, shared + 1);
  }

  /** Returns the position in `slots` of the slot that holds `hash`, or else of the empty slot where `hash` belongs. */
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
