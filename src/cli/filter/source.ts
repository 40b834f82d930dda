// Reads the filter's input, from a file or from standard input, as chunks of bytes.
import { closeSync, createReadStream, openSync } from 'node:fs';
import { pause, readSome } from '../terminal/blocking.js';
import { ioError } from '../../base/system-errors.js';

const CHUNK_BYTES = 64 * 1024;
/**
 * The size below which a read counts as small. Small reads suggest that the log is being written more slowly than we
 * read it.
 */
const SMALL_READ_BYTES = 16 * 1024;
const READS_OF_A_LARGE_LOG = 6;

/**
 * Reads a file, or standard input if `path` is undefined, with blocking reads. Calls `onLargeLog` once if the input
 * takes more than a few reads.
 *
 * git writes to a pipe one commit at a time, and waking up for every commit would slow both processes. So after two
 * small reads in a row, we sleep briefly to let more data collect in the pipe.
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
      smallReads = length < SMALL_READ_BYTES ? smallReads + 1 : 0;
      if (smallReads > 1) pause();
    }
  } catch (error) {
    throw ioError(`cannot read ${path ?? 'standard input'}`, error);
  } finally {
    if (descriptor !== 0) closeSync(descriptor);
  }
}

/** Async version of `readChunks`. It leaves the event loop free, so we notice when the pager exits. */
export async function* streamChunks(path: string | undefined): AsyncGenerator<Buffer> {
  try {
    yield* (path === undefined ? process.stdin : createReadStream(path)) as AsyncIterable<Buffer>;
  } catch (error) {
    throw ioError(`cannot read ${path ?? 'standard input'}`, error);
  }
}
