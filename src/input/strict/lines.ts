// The strict reader reads the few formats that nearly all large logs have, without making a string or an object for
// each commit. It makes no guesses, and has no errors or warnings about lines. At the first line that is not exactly as
// expected, it gives up, and the general reader starts again from the first byte. That is possible because the records
// are ranges of the input, so all of the input is still in memory.
//
// This file does the part that every format shares. It cuts the input into blocks of whole lines, and can replay them:
//
//     chunks   [line 1 ⏎ line 2 ⏎ li] [ne 3 ⏎ line 4 ⏎ line] [ 5]
//     blocks   [line 1 ⏎] [line 2 ⏎] [line 3 ⏎] [line 4 ⏎] [line 5 ⏎]
//
// Only the first line that ends in a chunk is copied. Every block ends in a newline, so a loop over a line's bytes needs no
// check for the end of the block.
import { isUtf8 } from 'node:buffer';
import { NONE } from '../../base/collections/adjacency.js';
import { LARGEST_BUFFER } from '../../base/collections/byte-ranges.js';
import type { Chunks } from '../bytes/chunks.js';
import { InputLimits } from '../limits.js';
import type { RecordList } from '../record.js';
import { NEWLINE } from './bytes.js';

/** Reads the lines of one format into records. */
export interface LineReader {
  readonly records: RecordList;
  /** Reads the line at `start`, and returns the offset of the next line, or `NONE` if the line is not as expected. */
  readLine(block: Buffer, start: number): number;
}

function readBlock(block: Buffer, reader: LineReader): boolean {
  let at = 0;
  while (at !== NONE && at < block.length) at = reader.readLine(block, at);
  return at !== NONE;
}

/** Supplies a log in blocks of whole lines, and can supply its bytes once more. */
export class LineBlocks {
  /**
   * True if the strict reader has given up, so that the general reader must read the log. The cause is a very long line,
   * bytes that are not UTF-8, a line that was refused, or a log that is too large to keep.
   */
  isDoubtful = false;
  /** Every chunk that has been read. */
  private readonly chunks: Buffer[] = [];
  private readonly source: AsyncIterator<Buffer>;
  private readonly limits = new InputLimits();
  /** The bytes of the latest chunk that are not in a block yet. */
  private rest: Buffer = Buffer.alloc(0);

  constructor(
    chunks: Chunks,
    private readonly isStream = false,
  ) {
    this.source = chunks[Symbol.asyncIterator]();
  }

  /** Gives every line to `reader`. Returns false as soon as `isDoubtful` becomes true. */
  async readAll(reader: LineReader): Promise<boolean> {
    while (await this.readSome(reader));
    return !this.isDoubtful;
  }

  /** Gives the lines of the next block to `reader`. Returns false at the end of the input, or if `isDoubtful` is true. */
  async readSome(reader: LineReader): Promise<boolean> {
    const block = await this.next();
    if (!block) return false;
    this.isDoubtful =
      !readBlock(block, reader) || !this.limits.addBlock(block.length, reader.records.length, this.isStream);
    return !this.isDoubtful;
  }

  /** Returns the next block, or undefined if there is no more input or `isDoubtful` has become true. */
  async next(): Promise<Buffer | undefined> {
    const end = this.rest.lastIndexOf(NEWLINE, LARGEST_BUFFER - 1) + 1;
    const block = end > 0 ? this.take(end) : await this.joinLine();
    if (block.length > LARGEST_BUFFER || !isUtf8(block)) this.isDoubtful = true;
    return this.isDoubtful || block.length === 0 ? undefined : block;
  }

  /** Returns the whole input from its first byte. `next` must not be called afterwards. */
  async *again(): Chunks {
    const { chunks, source } = this;
    try {
      // Let go of each chunk once it has been used, so that the input is not in memory twice.
      for (chunks.reverse(); chunks.length > 0;) yield chunks.pop()!;
      yield* { [Symbol.asyncIterator]: () => source };
    } finally {
      await source.return?.();
    }
  }

  /** Stops reading the input. */
  async close(): Promise<void> {
    await this.source.return?.();
  }

  private take(length: number): Buffer {
    const taken = this.rest.subarray(0, length);
    this.rest = this.rest.subarray(length);
    return taken;
  }

  /**
   * Reads on to the end of the line that `rest` starts, and returns a copy of that line. Gives up once the line is too
   * long for a block. At the end of the input, the result is empty.
   */
  private async joinLine(): Promise<Buffer> {
    const parts: Buffer[] = [];
    let length = 0;
    while (!this.rest.includes(NEWLINE) && length <= LARGEST_BUFFER) {
      length += this.rest.length;
      parts.push(this.take(this.rest.length));
      const { done, value } = (await this.source.next()) as IteratorResult<Buffer, undefined>;
      if (done) return Buffer.concat(length > 0 ? [...parts, Buffer.of(NEWLINE)] : []);
      this.chunks.push((this.rest = value));
    }
    return Buffer.concat([...parts, this.take(this.rest.indexOf(NEWLINE) + 1)]);
  }
}
