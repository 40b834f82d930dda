import { closeSync, createReadStream, openSync } from 'node:fs';
import { pause, readSome } from '../terminal/blocking.js';
import { ioError } from '../../base/system-errors.js';

const CHUNK_BYTES = 64 * 1024;
/** A read of less than this means that the writer is slower than we are. */
const TRICKLE_BYTES = 16 * 1024;
const READS_OF_A_LARGE_LOG = 6;

/**
 * Reads a file, or standard input. git writes to a pipe one commit at a time, and waking for each would slow
 * both sides, so after a small read this lets more gather.
 */
export function* readChunks(path: string | undefined, onLargeLog: () => void): Generator<Buffer> {
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  let descriptor = 0;
  try {
    if (path !== undefined) descriptor = openSync(path, 'r');
    for (let reads = 1, smallReads = 0; ; reads++) {
      if (reads === READS_OF_A_LARGE_LOG) onLargeLog();
      const length = readSome(descriptor, buffer);
      if (length === 0) return;
      yield Buffer.from(buffer.subarray(0, length));
      smallReads = length < TRICKLE_BYTES ? smallReads + 1 : 0;
      if (smallReads > 1) pause();
    }
  } catch (error) {
    throw ioError(`cannot read ${path ?? 'standard input'}`, error);
  } finally {
    if (descriptor !== 0) closeSync(descriptor);
  }
}

/** The same, but other things can happen while it waits. */
export async function* streamChunks(path: string | undefined): AsyncGenerator<Buffer> {
  try {
    yield* (path === undefined ? process.stdin : createReadStream(path)) as AsyncIterable<Buffer>;
  } catch (error) {
    throw ioError(`cannot read ${path ?? 'standard input'}`, error);
  }
}
