export const SPACE = 0x20;
const NEWLINE = 0x0a;
/** With its last line, a chunk still fits a pipe of 64 KiB, so that a write need not wait for the reader. */
const CHUNK_BYTES = 56 * 1024;
/** UTF-8 takes at most this many bytes for one UTF-16 unit. */
const WIDEST_UNIT = 3;

/** Gathers output as UTF-8, to hand on in large chunks. */
export class ByteBuffer {
  bytes = Buffer.allocUnsafe(2 * CHUNK_BYTES);
  length = 0;

  get isFull(): boolean {
    return this.length >= CHUNK_BYTES;
  }

  /** Makes room for a caller that writes to `bytes` itself. */
  reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    const larger = Buffer.allocUnsafe(Math.max(this.length + count, 2 * this.bytes.length));
    this.bytes.copy(larger, 0, 0, this.length);
    this.bytes = larger;
  }

  write(text: string): void {
    if (text === '') return;
    this.reserve(text.length > CHUNK_BYTES ? Buffer.byteLength(text) : WIDEST_UNIT * text.length);
    this.length += this.bytes.write(text, this.length);
  }

  /** Writes the rest of a line, and drops the spaces at its end. */
  writeLine(text: string): void {
    this.write(text);
    while (this.length > 0 && this.bytes[this.length - 1] === SPACE) this.length--;
    this.reserve(1);
    this.bytes[this.length++] = NEWLINE;
  }

  /** Empties the buffer, and returns what it held. That lasts only until the next write. */
  take(): Buffer {
    const chunk = this.bytes.subarray(0, this.length);
    this.length = 0;
    return chunk;
  }
}

/** Gathers many small strings into chunks. */
export function* inChunks(parts: Iterable<string>): Generator<Uint8Array> {
  const buffer = new ByteBuffer();
  for (const part of parts) {
    buffer.write(part);
    if (buffer.isFull) yield buffer.take();
  }
  if (buffer.length > 0) yield buffer.take();
}
