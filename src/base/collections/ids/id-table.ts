import { NONE } from '../adjacency.js';
import { ByteRanges } from '../byte-ranges.js';
import { stringSet } from '../ordered-sets.js';

/** Only this many characters of an id are hashed. Commit ids are random, so a prefix hashes as well as a whole id. */
const HASHED_LENGTH = 7;
const INITIAL_SLOTS = 256;
/** The share of the slots that may be in use. A probe only compares two integers, so a fairly full table is still quick. */
const MAX_LOAD = 0.8;
/** A smaller table grows fourfold, which saves time. From this many entries it only doubles, which saves memory. */
const LARGE_TABLE = 2 ** 20;

function hashOf(id: string): number {
  let hash = 0;
  for (let at = Math.min(id.length, HASHED_LENGTH) - 1; at >= 0; at--) {
    hash = Math.imul(hash ^ id.charCodeAt(at), 0x01000193);
  }
  return hash ^ (hash >>> 15);
}

/** Gives the same hash as `hashOf` does for the id as a string. The bytes must be ASCII. */
function hashOfBytes(bytes: Buffer, start: number, end: number): number {
  let hash = 0;
  for (let at = Math.min(end, start + HASHED_LENGTH) - 1; at >= start; at--) {
    hash = Math.imul(hash ^ bytes[at]!, 0x01000193);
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
 * An id can be given as a string or as bytes of the input. A `Map` would need strings, and would be slower even for
 * those: they are substrings of the input, and V8 hashes and compares such sliced strings on a slow path.
 */
export class IdTable {
  /** The ids that were added as strings before any was added as bytes. They have the first indexes. */
  private readonly strings: string[] = [];
  /** The other ids. */
  private readonly ranges = new ByteRanges();
  /**
   * The hash table itself, which uses open addressing. Each slot takes two array entries: a hash, and the index of
   * the first id that was added with that hash.
   */
  private slots = new Int32Array(2 * INITIAL_SLOTS).fill(NONE);
  /** Maps each id that shares its hash with another id to its index. Ids that are not random often collide. */
  private readonly colliding = new Map<string, number>();
  /**
   * The ids that share a hash with another id, in sorted order, so that `distinctLength` can find an id's neighbours.
   * Newly added ids wait in `unsorted` until that method needs them.
   */
  private sorted: ReturnType<typeof stringSet> | undefined;
  private readonly unsorted: string[] = [];

  get size(): number {
    return this.ranges.length + this.strings.length;
  }

  idAt(index: number): string {
    const { strings } = this;
    return index < strings.length ? strings[index]! : this.ranges.textAt(index - strings.length);
  }

  /** Returns the index of `id`. An id that is not in the table yet is added, and gets the next unused index. */
  add(id: string): number {
    const { size } = this;
    let index = this.claim(hashOf(id));
    if (index < size && this.idAt(index) !== id) index = this.addColliding(id, index);
    if (index === size && this.ranges.length === 0) this.strings.push(id);
    else if (index === size) this.ranges.add(Buffer.from(id), 0, Buffer.byteLength(id));
    return index;
  }

  /** Does the same as `add` for the ASCII id that `bytes` has from `start` up to `end`. It rarely makes a string. */
  addBytes(bytes: Buffer, start: number, end: number): number {
    const { ranges, strings, size } = this;
    let index = this.claim(hashOfBytes(bytes, start, end));
    if (index < strings.length) return this.add(bytes.toString('latin1', start, end));
    if (index < size && !ranges.equals(index - strings.length, bytes, start, end)) {
      index = this.addColliding(bytes.toString('latin1', start, end), index);
    }
    if (index === size) ranges.add(bytes, start, end);
    return index;
  }

  /** Returns the index of `id`, or `NONE` if the id is not in the table. */
  find(id: string): number {
    const first = this.slots[this.slotFor(hashOf(id)) + 1]!;
    return first === NONE || this.idAt(first) === id ? first : (this.colliding.get(id) ?? NONE);
  }

  /** Returns how many characters of `id` are needed to tell it from every other id in the table, but at least 7. */
  distinctLength(id: string): number {
    if (!this.colliding.has(id)) return HASHED_LENGTH;
    const sorted = (this.sorted ??= stringSet());
    for (const other of this.unsorted.splice(0)) sorted.set(other, undefined);
    const shared = Math.max(commonLength(id, sorted.nextLowerKey(id)), commonLength(id, sorted.nextHigherKey(id)));
    return Math.max(HASHED_LENGTH, shared + 1);
  }

  /** Returns the index of the first id that has `hash`. If there is none, gives the hash to the next unused index. */
  private claim(hash: number): number {
    if (2 * this.size > MAX_LOAD * this.slots.length) this.grow();
    const slot = this.slotFor(hash);
    const { slots } = this;
    if (slots[slot + 1] === NONE) {
      slots[slot] = hash;
      slots[slot + 1] = this.size;
    }
    return slots[slot + 1]!;
  }

  /** Returns the index for `id`, which has the same hash as the different id at the index `first`. */
  private addColliding(id: string, first: number): number {
    const { colliding } = this;
    if (!colliding.has(id)) {
      const other = this.idAt(first);
      colliding.set(other, first).set(id, this.size);
      this.unsorted.push(other, id);
    }
    return colliding.get(id)!;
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
    this.slots = new Int32Array((old.length < LARGE_TABLE ? 4 : 2) * old.length).fill(NONE);
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === NONE) continue;
      const slot = this.slotFor(old[from]!);
      this.slots[slot] = old[from]!;
      this.slots[slot + 1] = old[from + 1]!;
    }
  }
}
