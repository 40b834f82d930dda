/** The most bytes that a buffer may have, so that an offset fits in 16 bits. */
export const LARGEST_BUFFER = 0xffff;
/** The number of entries that each range has in its page. */
const FIELDS = 3;
/** A page holds two to the power of this many ranges. */
const PAGE_BITS = 12;
const PAGE_MASK = (1 << PAGE_BITS) - 1;

interface Page {
  readonly buffers: Buffer[];
  /** For each range: the index of its buffer, the offset of its first byte, and the offset just past its last byte. */
  readonly places: Uint16Array;
}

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
  /** The list grows by whole pages, because doubling a single array would take three times the memory at its peak. */
  private readonly pages: Page[] = [];

  /** Adds the bytes from `start` up to `end`. `bytes` must be no longer than `LARGEST_BUFFER`. */
  add(bytes: Buffer, start: number, end: number): void {
    const { pages } = this;
    const at = FIELDS * (this.length++ & PAGE_MASK);
    if (at === 0) pages.push({ buffers: [bytes], places: new Uint16Array(FIELDS << PAGE_BITS) });
    const { buffers, places } = pages[pages.length - 1]!;
    if (buffers[buffers.length - 1] !== bytes) buffers.push(bytes);
    places[at] = buffers.length - 1;
    places[at + 1] = start;
    places[at + 2] = end;
  }

  /** Decodes a range as UTF-8. */
  textAt(index: number): string {
    return this.bufferOf(index).toString(undefined, this.startOf(index), this.endOf(index));
  }

  sizeAt(index: number): number {
    return this.endOf(index) - this.startOf(index);
  }

  /** Whether a range has the same bytes as `bytes` has from `start` up to `end`. */
  equals(index: number, bytes: Buffer, start: number, end: number): boolean {
    if (this.sizeAt(index) !== end - start) return false;
    const own = this.bufferOf(index);
    for (let at = start, ownAt = this.startOf(index); at < end; at++, ownAt++) {
      if (bytes[at] !== own[ownAt]) return false;
    }
    return true;
  }

  /**
   * Copies a range into `target` at `offset`, and returns the offset just past the copy. For a few dozen bytes, a loop is
   * faster than `Buffer.copy`.
   */
  copyTo(index: number, target: Buffer, offset: number): number {
    const source = this.bufferOf(index);
    const end = this.endOf(index);
    let to = offset;
    for (let from = this.startOf(index); from < end; from++) target[to++] = source[from]!;
    return to;
  }

  bufferOf(index: number): Buffer {
    return this.pages[index >> PAGE_BITS]!.buffers[this.fieldOf(index, 0)]!;
  }

  /** Returns the offset of a range's first byte in `bufferOf(index)`. */
  startOf(index: number): number {
    return this.fieldOf(index, 1);
  }

  private endOf(index: number): number {
    return this.fieldOf(index, 2);
  }

  private fieldOf(index: number, field: number): number {
    return this.pages[index >> PAGE_BITS]!.places[FIELDS * (index & PAGE_MASK) + field]!;
  }
}
