import split2 from 'split2';
import { MIB } from '../../base/memory.js';
import type { Chunks } from './chunks.js';
import { escapeStream } from './utf8.js';

/** What to cut at, and how long a piece may be. */
export interface Cutting {
  readonly matcher: string | RegExp;
  readonly mostBytes: number;
  tooLong(): Error;
}

/** split2 scans an unfinished piece again at each write, so a long one is given ever larger writes, up to this. */
const LARGEST_WRITE = 8 * MIB;
const SHORT_PIECE = 64 * 1024;
/** UTF-8 takes at most this many bytes for one UTF-16 unit. */
const MAX_BYTES_PER_UNIT = 3;

/**
 * Has split2 cut a stream, and hands each piece to `onPiece`. It pauses after each chunk, so that its caller
 * can pass the work on before more is read. Bytes that are not UTF-8 arrive escaped; see `utf8.ts`.
 */
export async function* split(chunks: Chunks, options: Cutting, onPiece: (piece: string) => void): AsyncGenerator<void> {
  const { matcher, mostBytes } = options;
  let unfinished = 0;
  let failure: Error | undefined;
  const take = (piece: string): void => {
    unfinished = 0;
    try {
      if (piece.length * MAX_BYTES_PER_UNIT > mostBytes && Buffer.byteLength(piece) > mostBytes)
        throw options.tooLong();
      onPiece(piece);
    } catch (error) {
      throw (failure = error as Error);
    }
  };
  const splitter = split2(matcher, take, { maxLength: mostBytes }).on('error', () => undefined);
  const send = async (method: 'write' | 'end', parts: Buffer[]): Promise<void> => {
    const bytes = parts.length === 1 ? parts[0]! : Buffer.concat(parts);
    unfinished += bytes.length;
    const error = await new Promise<unknown>((resolve) => {
      splitter[method](bytes, (cause?: unknown) => {
        resolve(cause);
      });
    });
    // The only error of split2's own is for its `maxLength`.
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
