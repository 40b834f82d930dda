/** A log as text or bytes, either complete or as a stream of chunks. */
export type LogSource = string | Uint8Array | Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

export type Chunks = AsyncIterable<Buffer>;

const LARGEST_CHUNK = 1024 * 1024;

function partsOf(source: LogSource): Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array> {
  return typeof source === 'string' || source instanceof Uint8Array ? [source] : source;
}

/**
 * Converts a log's text or bytes to buffers of at most 1 MiB. Strings are encoded as UTF-8, and `onString` is called
 * for each string that the source supplies.
 */
export async function* toChunks(source: LogSource, onString?: () => void): Chunks {
  let halfPair = '';
  for await (const part of partsOf(source)) {
    let bytes: Buffer;
    if (typeof part === 'string') {
      onString?.();
      // A chunk may end in the middle of a surrogate pair, so a trailing first half is kept for the next chunk.
      const text = halfPair + part;
      halfPair = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : '';
      bytes = Buffer.from(text.slice(0, text.length - halfPair.length));
    } else {
      bytes = Buffer.from(part.buffer, part.byteOffset, part.byteLength);
    }
    for (let at = 0; at < bytes.length; at += LARGEST_CHUNK) yield bytes.subarray(at, at + LARGEST_CHUNK);
  }
}

/** Yields a copy of each part of `source`, so that the owner of its bytes may change them later. */
export async function* withBytesCopied(source: LogSource): AsyncGenerator<string | Uint8Array> {
  for await (const part of partsOf(source)) yield typeof part === 'string' ? part : Buffer.from(part);
}

/**
 * Looks at the start of a stream without consuming it. Reads until `enough` returns true or the stream ends, and
 * returns the bytes that were read, along with a stream that starts again from the first byte.
 */
export async function peek(
  chunks: Chunks,
  enough: (chunk: Buffer, total: number) => boolean,
): Promise<[head: Buffer, all: Chunks]> {
  const iterator = chunks[Symbol.asyncIterator]();
  const seen: Buffer[] = [];
  let total = 0;
  for (let next = await iterator.next(); !next.done; next = await iterator.next()) {
    seen.push(next.value);
    total += next.value.length;
    if (enough(next.value, total)) break;
  }
  async function* all(): Chunks {
    try {
      yield* seen.splice(0);
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  }
  return [Buffer.concat(seen), all()];
}
