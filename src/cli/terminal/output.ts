import type { Writable } from 'node:stream';
import { writeFully } from './blocking.js';
import { codeOf, ioError } from '../../base/system-errors.js';
import { isTerminal } from './defaults.js';

/** The reader has gone, as `head` or a pager does when it has seen enough. */
const READER_GONE = new Set(['EPIPE', 'EOF', 'ECONNRESET', 'ERR_STREAM_DESTROYED']);

/** Writes chunks one by one, so that a slow reader holds the drawing back. Stops quietly if the reader goes. */
async function writeEach(
  chunks: Iterable<Uint8Array>,
  write: (chunk: Uint8Array) => Promise<void> | void,
): Promise<void> {
  for (const chunk of chunks) {
    try {
      await write(chunk);
    } catch (error) {
      if (READER_GONE.has(codeOf(error))) return;
      throw ioError('cannot write the output', error);
    }
  }
}

export async function writeToStream(chunks: Iterable<Uint8Array>, stream: Writable): Promise<void> {
  // Each error also comes to the write that met it.
  stream.on('error', () => undefined);
  await writeEach(
    chunks,
    (chunk) =>
      new Promise((resolve, reject) => {
        stream.write(chunk, (error) => {
          if (error) reject(error);
          else resolve();
        });
      }),
  );
}

export async function writeToStdout(chunks: Iterable<Uint8Array>): Promise<void> {
  // A Windows console takes UTF-8 only through Node's stream.
  if (isTerminal()) await writeToStream(chunks, process.stdout);
  else {
    await writeEach(chunks, (chunk) => {
      writeFully(1, chunk);
    });
  }
}
