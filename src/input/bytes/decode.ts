import { pipeline } from 'node:stream';
import type * as Zlib from 'node:zlib';
import { peek, toChunks, type Chunks, type LogSource } from './chunks.js';
import { InputError, messageOf, quote, UsageError } from '../../base/errors.js';
import { load } from '../../base/load.js';
import { decodeLeniently, iconv } from './utf8.js';

const SIGNATURE_BYTES = 8;

/**
 * Pairs of a pattern and the encoding that it identifies. Each pattern is tested against the first bytes of the input,
 * written in hex. It matches a byte-order mark or, for UTF-16, the zero bytes that alternate with ASCII characters.
 */
const ENCODING_SIGNATURES: readonly (readonly [RegExp, string])[] = [
  [/^efbbbf/, 'utf-8'],
  [/^fffe0000/, 'utf-32le'],
  [/^0000feff/, 'utf-32be'],
  [/^fffe|^(?:(?!00)..00){4}/, 'utf-16le'],
  [/^feff|^(?:00(?!00)..){4}/, 'utf-16be'],
];

/** Returns the Unicode encoding that the first bytes identify, or undefined if they identify none. */
export function detectEncoding(head: Buffer): string | undefined {
  const hex = head.toString('hex', 0, SIGNATURE_BYTES);
  return ENCODING_SIGNATURES.find(([signature]) => signature.test(hex))?.[1];
}

/** Throws a `UsageError` unless `name` is a character encoding. iconv-lite also knows hex and base64, which are not. */
export function checkEncoding(name: string): void {
  if (!iconv().encodingExists(name) || /^(?:hex|base64)$/i.test(name)) {
    throw new UsageError(`--encoding ${quote(name)} is unknown; use a name such as utf-8, latin1, cp1251 or shift_jis`);
  }
}

async function* gunzip(chunks: Chunks): Chunks {
  const stream = (load('node:zlib') as typeof Zlib).createGunzip();
  try {
    // The callback can ignore errors, because iterating over the stream throws them too.
    yield* pipeline(chunks, stream, () => undefined) as Chunks;
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).code?.startsWith('Z_')) throw error;
    throw new InputError(`the gzip input is truncated or damaged (${messageOf(error)}); save or download it again`);
  }
}

async function* decode(chunks: Chunks, encoding: string): AsyncIterable<string> {
  const decoder = iconv().getDecoder(encoding);
  for await (const chunk of chunks) yield decoder.write(chunk);
  yield decoder.end() ?? '';
}

/**
 * Decompresses the input if it is gzipped, and converts it to UTF-8. An encoding detected from the first bytes
 * overrides `encoding`. If the source supplies strings, they are already decoded, so `encoding` is ignored.
 */
export async function toUtf8(source: LogSource, encoding: string | undefined): Promise<Chunks> {
  const hasSignature = (_: Buffer, total: number): boolean => total >= SIGNATURE_BYTES;
  let given = encoding;
  let [head, chunks] = await peek(
    toChunks(source, () => (given = undefined)),
    hasSignature,
  );
  if (head[0] === 0x1f && head[1] === 0x8b) [head, chunks] = await peek(gunzip(chunks), hasSignature);
  const actual = detectEncoding(head) ?? given ?? 'utf-8';
  return /^utf-?8$/i.test(actual) ? chunks : toChunks(decode(chunks, actual));
}

/**
 * Decodes a small text file as UTF-8, UTF-16 or UTF-32. If the first bytes identify no encoding, the file is read as
 * UTF-8, and any line that is not valid UTF-8 is read as Windows-1252.
 */
export function decodeFile(bytes: Buffer): string {
  const encoding = detectEncoding(bytes);
  return encoding ? iconv().decode(bytes, encoding) : decodeLeniently(bytes);
}
