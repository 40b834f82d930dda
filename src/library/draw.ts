import { readHistory } from '../history/link/build.js';
import { withBytesCopied, type LogSource } from '../input/bytes/chunks.js';
import { decodeLog, oncePerKind, readBatches } from '../input/read.js';
import type { LogRecord } from '../input/record.js';
import { LineBlocks } from '../input/strict/lines.js';
import { streamRecommended } from '../input/strict/recommended.js';
import { drawBatches, StreamDriver, DEFAULT_WINDOW, type RecordBatch } from './stream-driver.js';
import { layOut } from './layout.js';
import { checkedOptions } from './checks.js';
import type { Options } from './options.js';
import { userLogSource } from './stream-source.js';
import { render } from './render.js';

/**
 * @internal Reads a log in batches of records, for streaming. The log's format is detected from the stream's window.
 */
export async function* batchesOf(log: LogSource, options: Options): AsyncGenerator<LogRecord[]> {
  const chunks = await decodeLog(log, options);
  for await (const { records } of readBatches(chunks, options, options.window ?? DEFAULT_WINDOW)) yield records;
}

/**
 * @internal Like `batchesOf`, but the strict reader gets the first try, so the bytes of `log` must never change. If that
 * reader gives up, the general reader starts again from the first byte, and skips the batches that were yielded.
 */
export async function* batchesInPlace(log: LogSource, options: Options): AsyncGenerator<RecordBatch> {
  const blocks = new LineBlocks(await decodeLog(log, options), true);
  const window = options.window ?? DEFAULT_WINDOW;
  const onWarning = oncePerKind(options.onWarning);
  try {
    const strict = streamRecommended(blocks, window, onWarning);
    let yielded = 0;
    let next = await strict.next();
    for (; !next.done; next = await strict.next(), yielded++) yield next.value;
    if (next.value) return;
    for await (const { records } of readBatches(blocks.again(), { onWarning }, window)) {
      if (--yielded < 0) yield records;
    }
  } finally {
    await blocks.close();
  }
}

/** @internal Reads, lays out and renders a log, and yields the output as chunks of UTF-8 that the caller may keep. */
export async function* drawChunks(log: LogSource, given: Options): AsyncGenerator<Uint8Array> {
  const options = checkedOptions(given);
  if (options.stream) {
    const batches = batchesInPlace(withBytesCopied(log), options);
    for await (const chunk of drawBatches(new StreamDriver(options, userLogSource(options)), batches)) {
      yield Buffer.from(chunk);
    }
  } else {
    yield* render(layOut(await readHistory(log, options), options), options);
  }
}

/**
 * Draws a log and returns the whole drawing. Rejects with an `InputError` if the log is invalid, or with a `UsageError`
 * if the options are.
 */
export async function draw(log: LogSource, options: Options = {}): Promise<string> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of drawChunks(log, options)) chunks.push(chunk);
  return Buffer.concat(chunks).toString();
}
