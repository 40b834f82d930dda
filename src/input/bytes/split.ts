import split2 from 'split2';
import { MIB } from '../../base/memory.js';
import type { Chunks } from './chunks.js';
import { escapeStream } from './utf8.js';

/** The delimiter to split at, the maximum size of a piece, and the error to throw for a larger piece. */
export interface SplitOptions {
  readonly matcher: string | RegExp;
  readonly maxBytes: number;
  tooLong(): Error;
}

/**
 * The most bytes to gather before one write to split2, the line splitter. split2 rescans an unfinished line on every
 * write, which takes quadratic time for a very long line. So once a line exceeds `SHORT_PIECE` bytes, chunks are
 * gathered into ever larger writes, up to this size.
 */
const LARGEST_WRITE = 8 * MIB;
const SHORT_PIECE = 64 * 1024;
/** The most bytes that UTF-8 needs for one UTF-16 code unit. */
const MAX_BYTES_PER_UNIT = 3;

/**
 * Splits a stream at the delimiter `options.matcher`, and passes each piece to `onPiece`. Yields regularly, so that the
 * caller can process the pieces before more is read. Each byte that is not valid UTF-8 arrives as a private-use
 * character, which `decodeStrayBytes` can decode.
 */
export async function* split(
  chunks: Chunks,
  options: SplitOptions,
  onPiece: (piece: string) => void,
): AsyncGenerator<void> {
  const { matcher, maxBytes: limit } = options;
  let unfinished = 0;
  let failure: Error | undefined;
  const take = (piece: string): void => {
    unfinished = 0;
    try {
      if (piece.length * MAX_BYTES_PER_UNIT > limit && Buffer.byteLength(piece) > limit) throw options.tooLong();
      onPiece(piece);
    } catch (error) {
      throw (failure = error as Error);
    }
  };
  const splitter = split2(matcher, take, { maxLength: limit }).on('error', () => undefined);
  const send = async (method: 'write' | 'end', parts: Buffer[]): Promise<void> => {
    const bytes = parts.length === 1 ? parts[0]! : Buffer.concat(parts);
    unfinished += bytes.length;
    const error = await new Promise<unknown>((resolve) => {
      splitter[method](bytes, (cause?: unknown) => {
        resolve(cause);
      });
    });
    // Unless `take` threw, the error comes from split2, which fails only when a piece exceeds `maxLength`.
    if (error) throw failure ?? options.tooLong();
  };

  let gathered: Buffer[] = [];
  let size = 0;
  for await (const chunk of escapeStream(chunks)) {
    gathered.push(chunk);
    size += chunk.length;
    if (unfinished > SHORT_PIECE && size < Math.min(unfinished, LARGEST_WRITE)) continue;
    await send('write', gathered);
    [gathered, size] = [[], 0];
    yield;
  }
  await send('end', gathered);
}
