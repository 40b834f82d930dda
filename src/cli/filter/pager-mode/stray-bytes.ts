// Gives the user's pager the bytes that git wrote, even if they are not UTF-8.
//
// A log can turn out not to be UTF-8 after its graph has started, when it is too late to pass the log through. Guessing
// the encoding could garble text that the user's terminal would show correctly. So each stray byte stays escaped while
// the log is drawn (see `input/bytes/utf8.ts`), and is restored in the output.
import type { Drawing } from '../../command.js';

/** The bytes with which the UTF-8 of every escape starts. The escapes run from U+10FF80 to U+10FFFF. */
const ESCAPE_START = Buffer.from([0xf4, 0x8f]);
/** Matches an escape in a latin1 string, in which each character stands for one byte. */
const ESCAPE = /\xf4\x8f[\xbe\xbf][\x80-\xbf]/g;

/** Returns the byte that an escape stands for, which is the low byte of its code point. */
function byteOf(escape: string): string {
  return String.fromCharCode(Buffer.from(escape, 'latin1').toString().codePointAt(0)! & 0xff);
}

/** Replaces each escape in a drawing with the original byte. A drawing's chunks never end inside a character. */
export async function* restoreStrayBytes(chunks: Drawing['chunks']): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) {
    const bytes = Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
    yield bytes.includes(ESCAPE_START)
      ? Buffer.from(bytes.toString('latin1').replace(ESCAPE, byteOf), 'latin1')
      : chunk;
  }
}
