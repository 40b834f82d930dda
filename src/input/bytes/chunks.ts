/** Text or bytes, whole or as a stream. */
export type LogSource = string | Uint8Array | Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

export type Chunks = AsyncIterable<Buffer>;

const LARGEST_CHUNK = 1024 * 1024;

/** Any source, as buffers of a modest size. Strings become UTF-8, and `onString` hears of each. */
export async function* toChunks(source: LogSource, onString?: () => void): Chunks {
  const parts = typeof source === 'string' || source instanceof Uint8Array ? [source] : source;
  let halfPair = '';
  for await (const part of parts) {
    let bytes: Buffer;
    if (typeof part === 'string') {
      onString?.();
      // A stream of strings may break inside a surrogate pair.
      const text = halfPair + part;
      halfPair = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : '';
      bytes = Buffer.from(text.slice(0, text.length - halfPair.length));
    } else {
      bytes = Buffer.from(part.buffer, part.byteOffset, part.byteLength);
    }
    for (let at = 0; at < bytes.length; at += LARGEST_CHUNK) yield bytes.subarray(at, at + LARGEST_CHUNK);
  }
}

/**
 * Reads ahead until `enough` accepts the latest chunk, or the stream ends.
 * Returns what was read, and the whole stream again from its start.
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
