import { IntList } from './int-list.js';

/** The number of entries that each range has in `places`. */
const FIELDS = 3;

/**
 * A list of short texts, each of which is a range of bytes in some buffer of input.
 *
 * A large log has millions of ids and subjects. As strings, they would stay alive until the drawing is done, and the
 * garbage collector would spend a fifth of the run on copying them. Here a text is three integers in a typed array,
 * which the collector never looks at, and it becomes a string only if someone calls `textAt`. The buffers are kept
 * without being copied, so their bytes must not change.
 */
export class ByteRanges {
  length = 0;
  private readonly buffers: Buffer[] = [];
  /** For each range: the index of its buffer, the offset of its first byte, and the offset just past its last byte. */
  private readonly places = new IntList();

  add(bytes: Buffer, start: number, end: number): void {
    const { buffers, places } = this;
    if (buffers.length === 0 || buffers[buffers.length - 1] !== bytes) buffers.push(bytes);
    places.push(buffers.length - 1);
    places.push(start);
    places.push(end);
    this.length++;
  }

  /** Decodes a range as UTF-8. */
  textAt(index: number): string {
    const { items } = this.places;
    const at = FIELDS * index;
    return this.buffers[items[at]!]!.toString(undefined, items[at + 1], items[at + 2]);
  }

  sizeAt(index: number): number {
    const { items } = this.places;
    return items[FIELDS * index + 2]! - items[FIELDS * index + 1]!;
  }

  /** Whether a range has the same bytes as `bytes` has from `start` up to `end`. */
  equals(index: number, bytes: Buffer, start: number, end: number): boolean {
    if (this.sizeAt(index) !== end - start) return false;
    const { items } = this.places;
    const own = this.buffers[items[FIELDS * index]!]!;
    for (let at = start, ownAt = items[FIELDS * index + 1]!; at < end; at++, ownAt++) {
      if (bytes[at] !== own[ownAt]) return false;
    }
    return true;
  }

  /**
   * Copies a range into `target` at `offset`, and returns the offset just past the copy. For a few dozen bytes, a loop is
   * faster than `Buffer.copy`.
   */
  copyTo(index: number, target: Buffer, offset: number): number {
    const { items } = this.places;
    const source = this.buffers[items[FIELDS * index]!]!;
    const end = items[FIELDS * index + 2]!;
    let to = offset;
    for (let from = items[FIELDS * index + 1]!; from < end; from++) target[to++] = source[from]!;
    return to;
  }
}
