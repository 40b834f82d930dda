// Reads and writes on file descriptors. All but `writeInBackground` block the thread.
import { readSync, write, writeSync } from 'node:fs';
import { promisify } from 'node:util';
import { codeOf } from '../../base/system-errors.js';

const PAUSE_MS = 1;
const NEVER_SIGNALLED = new Int32Array(new SharedArrayBuffer(4));

/** Blocks the thread for a millisecond. */
export function pause(): void {
  Atomics.wait(NEVER_SIGNALLED, 0, 0, PAUSE_MS);
}

/**
 * Retries a read or write until it no longer fails with `EAGAIN`. That error can occur because we share the standard
 * descriptors with other processes, which may have made them non-blocking.
 */
function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) !== 'EAGAIN') throw error;
      pause();
    }
  }
}

/**
 * Waits for input, and reads what is available into `buffer`. Returns the number of bytes, or 0 at the end of input.
 */
export function readSome(descriptor: number, buffer: Buffer): number {
  try {
    return whenReady(() => readSync(descriptor, buffer));
  } catch (error) {
    // Windows reports the end of a pipe as an error.
    if (codeOf(error) === 'EOF') return 0;
    throw error;
  }
}

/**
 * Writes a whole chunk, retrying after a partial write. When stdout is a file, `process.stdout` would silently drop the
 * rest of a partial write, such as on a full disk.
 */
export function writeFully(descriptor: number, chunk: Uint8Array): void {
  for (let done = 0; done < chunk.length;) done += whenReady(() => writeSync(descriptor, chunk, done));
}

/** Async version of `writeFully`. It leaves the event loop free, so we notice a signal while a pipe is full. */
export async function writeInBackground(descriptor: number, chunk: Uint8Array): Promise<void> {
  for (let done = 0; done < chunk.length;) {
    try {
      done += (await promisify(write)(descriptor, chunk, done)).bytesWritten;
    } catch (error) {
      if (codeOf(error) !== 'EAGAIN') throw error;
      pause();
    }
  }
}
