import type { Writable } from 'node:stream';
import { codeOf, ioError } from '../../base/system-errors.js';
import { writeFully } from './blocking.js';
import { isTerminal } from './screen.js';

/** The reader has gone, as `head` or a pager does when it has seen enough. */
const READER_GONE = new Set(['EPIPE', 'EOF', 'ECONNRESET', 'ERR_STREAM_DESTROYED']);

/** The chunks of a drawing, of which the first is made already. Some can be put back. */
export class Chunks {
  private constructor(
    private readonly source: Iterator<Uint8Array> | AsyncIterator<Uint8Array>,
    private readonly ready: (Uint8Array | Promise<Uint8Array | undefined> | undefined)[],
  ) {}

  /** Whatever refuses the input does so before the first chunk. */
  static async start(source: Iterable<Uint8Array> | AsyncIterable<Uint8Array>): Promise<Chunks> {
    const chunks = new Chunks(
      Symbol.iterator in source ? source[Symbol.iterator]() : source[Symbol.asyncIterator](),
      [],
    );
    chunks.putBack([await chunks.next()]);
    return chunks;
  }

  /** Undefined at the end. */
  async next(): Promise<Uint8Array | undefined> {
    if (this.ready.length > 0) return this.ready.shift();
    const step = await this.source.next();
    return step.done ? undefined : step.value;
  }

  putBack(chunks: Chunks['ready']): void {
    this.ready.unshift(...chunks);
  }
}

/** Gives false if the reader has gone. */
export async function tryToWrite(write: () => Promise<void> | void): Promise<boolean> {
  try {
    await write();
    return true;
  } catch (error) {
    if (READER_GONE.has(codeOf(error))) return false;
    throw ioError('cannot write the output', error);
  }
}

/** Waits until the stream has taken the chunk, so that a slow reader holds the drawing back. */
export async function writeToStream(chunk: Uint8Array, stream: Writable): Promise<void> {
  // Each error also comes to the write that met it.
  if (stream.listenerCount('error') === 0) stream.on('error', () => undefined);
  await new Promise<void>((resolve, reject) => {
    stream.write(chunk, (error) => {
      if (error) reject(error);
      else resolve();
    });
  });
}

/** Stops quietly if the reader goes. */
export async function writeToStdout(chunks: Chunks): Promise<void> {
  // A Windows console takes UTF-8 only through Node's stream.
  const write = isTerminal()
    ? (chunk: Uint8Array): Promise<void> => writeToStream(chunk, process.stdout)
    : (chunk: Uint8Array): undefined => {
        writeFully(1, chunk);
      };
  for (let chunk = await chunks.next(); chunk; chunk = await chunks.next()) {
    if (!(await tryToWrite(write.bind(undefined, chunk)))) return;
  }
}
