// Writes a drawing's bytes to stdout or to another stream, and stops quietly if the reader closes the pipe.
import type { Writable } from 'node:stream';
import { hasSignalHandlers } from '../../base/signals.js';
import { codeOf, ioError } from '../../base/system-errors.js';
import { writeFully, writeInBackground } from './blocking.js';
import { isTerminal } from './screen.js';

/** The error codes that mean that the reader closed the pipe, as `head` or a pager does when it has read enough. */
const CLOSED_PIPE_CODES = new Set(['EPIPE', 'EOF', 'ECONNRESET', 'ERR_STREAM_DESTROYED']);

/**
 * An iterator over the chunks of a drawing that allows chunks to be put back. If the pager turns out not to exist, the
 * chunks that were sent to it are put back and written to stdout instead.
 */
export class Chunks {
  private constructor(
    private readonly source: Iterator<Uint8Array> | AsyncIterator<Uint8Array>,
    private readonly ready: (Uint8Array | Promise<Uint8Array | undefined> | undefined)[],
  ) {}

  /**
   * Creates a `Chunks` iterator over `source`. The first chunk is computed straight away, so that invalid input is
   * reported before a pager starts or anything is written.
   */
  static async start(source: Iterable<Uint8Array> | AsyncIterable<Uint8Array>): Promise<Chunks> {
    const chunks = new Chunks(
      Symbol.iterator in source ? source[Symbol.iterator]() : source[Symbol.asyncIterator](),
      [],
    );
    chunks.putBack([await chunks.next()]);
    return chunks;
  }

  /** Returns the next chunk, or undefined after the last chunk. */
  async next(): Promise<Uint8Array | undefined> {
    if (this.ready.length > 0) return this.ready.shift();
    const step = await this.source.next();
    return step.done ? undefined : step.value;
  }

  /** True if the source produced no chunks at all. The answer is valid only before the caller first calls `next`. */
  get isEmpty(): boolean {
    return this.ready.length === 1 && this.ready[0] === undefined;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Uint8Array> {
    for (let chunk = await this.next(); chunk; chunk = await this.next()) yield chunk;
  }

  /** Puts chunks back at the front, so that `next` returns them again, in order, before any other chunk. */
  putBack(chunks: Chunks['ready']): void {
    this.ready.unshift(...chunks);
  }
}

/**
 * Calls `write`. Returns true on success, or false if the reader has closed the pipe. Any other failure throws an
 * `InputError`.
 */
export async function tryToWrite(write: () => Promise<void> | void): Promise<boolean> {
  try {
    await write();
    return true;
  } catch (error) {
    if (CLOSED_PIPE_CODES.has(codeOf(error))) return false;
    throw ioError('cannot write the output', error);
  }
}

/** Writes a chunk and waits until the stream has accepted it, so that we draw no faster than the reader reads. */
export async function writeToStream(chunk: Uint8Array, stream: Writable): Promise<void> {
  // The write's callback receives any error. This empty listener only stops the `error` event from crashing Node.
  if (stream.listenerCount('error') === 0) stream.on('error', () => undefined);
  await new Promise<void>((resolve, reject) => {
    stream.write(chunk, (error) => {
      if (error) reject(error);
      else resolve();
    });
  });
}

/** Writes all the chunks to stdout. If the reader closes the pipe, this stops without an error. */
export async function writeToStdout(chunks: Chunks): Promise<void> {
  // A Windows console shows UTF-8 correctly only if it is written through `process.stdout`.
  const write = isTerminal()
    ? (chunk: Uint8Array): Promise<void> => writeToStream(chunk, process.stdout)
    : async (chunk: Uint8Array): Promise<void> => {
        if (hasSignalHandlers()) await writeInBackground(1, chunk);
        else writeFully(1, chunk);
      };
  for (let chunk = await chunks.next(); chunk; chunk = await chunks.next()) {
    if (!(await tryToWrite(write.bind(undefined, chunk)))) return;
  }
}
