// Handles stray bytes, which are bytes that are not part of a valid UTF-8 sequence.
//
// A word with stray bytes should be read as Windows-1252. But split2 decodes its input before splitting it into lines,
// and would replace each stray byte with U+FFFD. So we first escape each stray byte as a private-use character, from
// U+10FF80 to U+10FFFF. After splitting, a word that has such characters is turned back into its original bytes and
// decoded again. The rest of the line is left alone, because one line can join text from several sources, such as a
// Latin-1 tag and a UTF-8 subject.
import { isUtf8 } from 'node:buffer';
import type Iconv from 'iconv-lite';
import { mapChunks } from '../../base/color-codes.js';
import { load } from '../../base/load.js';
import type { Chunks } from './chunks.js';

// These two patterns run on latin1 strings, in which each character stands for one byte.
const SEQUENCE_OR_STRAY = new RegExp(
  String.raw`(?:[\xc2-\xdf]|\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|` +
    String.raw`(?:[\xe1-\xec\xee\xef]|\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf])` +
    String.raw`[\x80-\xbf]|([\x80-\xff])`,
  'g',
);
const UNFINISHED = /(?:[\xc2-\xf4]|[\xe0-\xf4][\x80-\xbf]|[\xf0-\xf4][\x80-\xbf]{2})$/;

const FIRST_ESCAPE = 0x10ff00;
const ESCAPED = /[\u{10ff80}-\u{10ffff}]/u;
/** Matches a word: a run of ASCII letters and of characters that are not ASCII. */
const WORD = /[A-Za-z\x80-\uffff]+/g;

export function iconv(): typeof Iconv {
  return load('iconv-lite') as typeof Iconv;
}

/** Encodes text as UTF-8, and returns the bytes as a string with one character for each byte. */
export function utf8Bytes(text: string): string {
  return Buffer.from(text).toString('latin1');
}

/**
 * Replaces each byte that is not valid UTF-8 with a private-use character (U+10FF00 plus the byte's value). The result
 * is valid UTF-8, and the original bytes can be recovered from it.
 */
function escapeStrayBytes(bytes: Buffer): Buffer {
  if (isUtf8(bytes)) return bytes;
  const escaped = bytes
    .toString('latin1')
    .replace(SEQUENCE_OR_STRAY, (sequence, stray?: string) =>
      stray ? utf8Bytes(String.fromCodePoint(FIRST_ESCAPE + stray.charCodeAt(0))) : sequence,
    );
  return Buffer.from(escaped, 'latin1');
}

/**
 * Replaces each byte of a stream that is not valid UTF-8 with a private-use character, as `escapeStrayBytes` does for
 * one buffer. A UTF-8 sequence that is split between two chunks stays intact.
 */
export async function* escapeStream(chunks: Chunks): Chunks {
  let unfinished: Buffer = Buffer.alloc(0);
  for await (const chunk of chunks) {
    const bytes = unfinished.length > 0 ? Buffer.concat([unfinished, chunk]) : chunk;
    const tail = UNFINISHED.exec(bytes.toString('latin1', Math.max(bytes.length - 3, 0)))?.[0] ?? '';
    unfinished = bytes.subarray(bytes.length - tail.length);
    yield escapeStrayBytes(bytes.subarray(0, bytes.length - tail.length));
  }
  yield escapeStrayBytes(unfinished);
}

export function hasStrayBytes(text: string): boolean {
  return text.includes('\udbff') && ESCAPED.test(text);
}

/**
 * Repairs the words of `text` that were not valid UTF-8, by decoding their original bytes as Windows-1252. Such a word
 * is recognised by the private-use characters that `escapeStrayBytes` put in place of its invalid bytes.
 */
export function decodeStrayBytes(text: string): string {
  const original = (character: string): string =>
    ESCAPED.test(character) ? String.fromCharCode(character.codePointAt(0)! - FIRST_ESCAPE) : utf8Bytes(character);
  const decode = (part: string): string =>
    iconv().decode(Buffer.from(part.replace(/[^\0-\x7f]/gu, original), 'latin1'), 'windows-1252');
  return mapChunks(text, (chunk) => chunk.replace(WORD, (word) => (hasStrayBytes(word) ? decode(word) : word)));
}

/** Decodes bytes as UTF-8, falling back to Windows-1252 for each word that is not valid UTF-8. */
export function decodeLeniently(bytes: Buffer): string {
  return isUtf8(bytes) ? bytes.toString() : decodeStrayBytes(escapeStrayBytes(bytes).toString());
}
