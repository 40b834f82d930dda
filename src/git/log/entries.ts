// Splits git's output into entries, such as the text of one commit.
//
// An entry can hold a diff of hundreds of megabytes. split2, which splits piped logs into lines, would copy such an
// entry each time that more of it arrived. Here an entry stays as bytes until its end is found, and is decoded once.
/// <reference lib="es2024.arraybuffer" />
import { InputError } from '../../base/errors.js';
import { MIB } from '../../base/memory.js';
import type { Chunks } from '../../input/bytes/chunks.js';
import { escapeStream } from '../../input/bytes/utf8.js';

const MAX_ENTRY_BYTES = 250 * MIB;
/** Room for the largest entry, and for the chunk in which that entry ends. */
const MAX_PENDING_BYTES = MAX_ENTRY_BYTES + 4 * MIB;
/** The most memory that `PendingBytes` keeps for later use, beyond the bytes that it holds. */
const SPARE_BYTES = MIB / 4;

/**
 * The bytes that have been read but not yet decoded. They are kept in a resizable `ArrayBuffer`, which grows without
 * copying. It also frees its memory as soon as it shrinks, whereas a `Buffer` would wait for the garbage collector.
 */
class PendingBytes {
  length = 0;
  private readonly memory = new ArrayBuffer(0, { maxByteLength: MAX_PENDING_BYTES + SPARE_BYTES });

  /** A view of the bytes, which is valid until the next call of `append` or `discard`. */
  get bytes(): Buffer {
    return Buffer.from(this.memory, 0, this.length);
  }

  append(chunk: Buffer): void {
    this.length += chunk.length;
    if (this.length > MAX_PENDING_BYTES) throw entryTooLong();
    if (this.length > this.memory.byteLength) this.memory.resize(this.length + SPARE_BYTES);
    this.bytes.set(chunk, this.length - chunk.length);
  }

  /** Removes the first `count` bytes. */
  discard(count: number): void {
    this.bytes.copyWithin(0, count);
    this.length -= count;
    if (this.memory.byteLength > this.length + 2 * SPARE_BYTES) this.memory.resize(this.length + SPARE_BYTES);
  }

  /** Decodes the entry that starts at the first byte and ends before `end`. */
  decodeEntry(end: number): string {
    if (end > MAX_ENTRY_BYTES) throw entryTooLong();
    return this.bytes.toString('utf8', 0, end);
  }
}

function entryTooLong(): Error {
  return new InputError('one commit has over 250 MiB of text; shorten the format, or leave out --patch');
}

/**
 * Removes the complete entries from `pending`, and returns those that are not empty. No delimiter starts before the
 * offset `from`.
 */
function takeEntries(pending: PendingBytes, delimiter: string, from: number): string[] {
  const { bytes } = pending;
  const first = bytes.indexOf(delimiter, from);
  if (first < 0) return [];
  const last = bytes.lastIndexOf(delimiter);
  // Only the first entry can be huge, because the others came in a single chunk. Those are quicker to decode together.
  const entries = [pending.decodeEntry(first), ...bytes.toString('utf8', first, last).split(delimiter)];
  pending.discard(last + delimiter.length);
  return entries.filter((entry) => entry !== '');
}

/**
 * Splits `chunks` at `delimiter`, which must be ASCII, and yields the non-empty entries in batches. Each byte that is
 * not valid UTF-8 arrives as a private-use character, which `decodeStrayBytes` can decode.
 */
export async function* splitEntries(chunks: Chunks, delimiter: string): AsyncGenerator<string[]> {
  const pending = new PendingBytes();
  for await (const chunk of escapeStream(chunks)) {
    const from = Math.max(pending.length - delimiter.length + 1, 0);
    pending.append(chunk);
    yield takeEntries(pending, delimiter, from);
  }
  // The last entry may have no delimiter after it.
  const from = pending.length;
  pending.append(Buffer.from(delimiter));
  yield takeEntries(pending, delimiter, from);
}
