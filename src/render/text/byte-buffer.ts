import type { ByteRanges } from '../../base/collections/byte-ranges.js';

export const SPACE = 0x20;
const NEWLINE = 0x0a;
/**
 * The size in bytes at which a chunk of output counts as full. The last line takes a chunk somewhat over this size, so
 * it is set below 64 KiB. The whole chunk then normally fits in a pipe's buffer, and writing it does not block.
 */
const CHUNK_BYTES = 56 * 1024;
/** The most bytes that UTF-8 needs for one UTF-16 code unit of a JavaScript string. */
const MAX_BYTES_PER_CODE_UNIT = 3;

/** A growable buffer that collects output as UTF-8, so that the output can be written in a few large chunks. */
export class ByteBuffer {
  bytes = Buffer.allocUnsafe(2 * CHUNK_BYTES);
  length = 0;

  get isFull(): boolean {
    return this.length >= CHUNK_BYTES;
  }

  /** Ensures that `count` more bytes fit. This may replace `bytes`, so read that field after calling this method. */
  reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    const larger = Buffer.allocUnsafe(Math.max(this.length + count, 2 * this.bytes.length));
    this.bytes.copy(larger, 0, 0, this.length);
    this.bytes = larger;
  }

  write(text: string): void {
    if (text === '') return;
    this.reserve(text.length > CHUNK_BYTES ? Buffer.byteLength(text) : MAX_BYTES_PER_CODE_UNIT * text.length);
    this.length += this.bytes.write(text, this.length);
  }

  /** Appends a few ASCII characters, which is quicker than `write` because it does not call Node's encoder. */
  writeAscii(text: string): void {
    this.reserve(text.length);
    for (let at = 0; at < text.length; at++) this.bytes[this.length++] = text.charCodeAt(at);
  }

  writeRange(ranges: ByteRanges, index: number): void {
    this.reserve(ranges.sizeAt(index));
    this.length = ranges.copyTo(index, this.bytes, this.length);
  }

  /** Appends `text`, removes trailing spaces from the current line, and ends the line with a newline. */
  writeLine(text: string): void {
    this.write(text);
    while (this.length > 0 && this.bytes[this.length - 1] === SPACE) this.length--;
    this.reserve(1);
    this.bytes[this.length++] = NEWLINE;
  }

  /** Empties the buffer and returns its contents. The result is not a copy, so the next write overwrites it. */
  take(): Buffer {
    const chunk = this.bytes.subarray(0, this.length);
    this.length = 0;
    return chunk;
  }
}

/** Joins many small strings into large UTF-8 chunks. Each chunk is valid only until the next chunk is requested. */
export function* inChunks(parts: Iterable<string>): Generator<Uint8Array> {
  const buffer = new ByteBuffer();
  for (const part of parts) {
    buffer.write(part);
    if (buffer.isFull) yield buffer.take();
  }
  if (buffer.length > 0) yield buffer.take();
}
