import { NONE } from './adjacency.js';

/** FNV-1a, with the high bits folded in, since a slot is chosen by the low ones. */
function hashOf(id: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = 0; at < id.length; at++) hash = Math.imul(hash ^ id.charCodeAt(at), 0x01000193);
  return hash ^ (hash >>> 15);
}

/**
 * Numbers ids in the order in which they are added. A `Map` would do, but ids are slices of the input,
 * which V8 hashes and compares on a slow path, and this table never has to grow.
 */
export class IdTable {
  readonly ids: string[] = [];
  /** Pairs of an id's hash and its number, by open addressing. */
  private readonly slots: Int32Array;

  /** `capacity` is the most ids that will ever be added. */
  constructor(capacity: number) {
    this.slots = new Int32Array(2 * 2 ** Math.ceil(Math.log2(1.25 * capacity + 2))).fill(NONE);
  }

  /** The id's number, which is the next unused one if the id is new. */
  add(id: string): number {
    const { slots, ids } = this;
    const hash = hashOf(id);
    const mask = slots.length - 1;
    let slot = (hash << 1) & mask;
    for (; slots[slot + 1] !== NONE; slot = (slot + 2) & mask) {
      if (slots[slot] === hash && ids[slots[slot + 1]!] === id) return slots[slot + 1]!;
    }
    slots[slot] = hash;
    return (slots[slot + 1] = ids.push(id) - 1);
  }
}
