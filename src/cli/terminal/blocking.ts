import { readSync, writeSync } from 'node:fs';
import { codeOf } from '../../base/system-errors.js';

const PAUSE_MS = 1;
const NEVER_SIGNALLED = new Int32Array(new SharedArrayBuffer(4));

export function pause(): void {
  Atomics.wait(NEVER_SIGNALLED, 0, 0, PAUSE_MS);
}

/** Another process may have left a shared descriptor non-blocking. */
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

/** Reads what there is, and returns its length: 0 at the end. */
export function readSome(descriptor: number, buffer: Buffer): number {
  try {
    return whenReady(() => readSync(descriptor, buffer));
  } catch (error) {
    // Windows reports the end of a pipe as an error.
    if (codeOf(error) === 'EOF') return 0;
    throw error;
  }
}

/** Writes all of a chunk. Node's own stream for files would drop the rest of a short write, as on a full disk. */
export function writeFully(descriptor: number, chunk: Uint8Array): void {
  for (let done = 0; done < chunk.length;) done += whenReady(() => writeSync(descriptor, chunk, done));
}
