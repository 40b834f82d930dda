// To git, a ref's name is a string of bytes. A name that is not valid UTF-8 is read as Windows-1252, like other text.
// But that can give two refs the same name: `caf\xe9` in Latin-1 and `caf\xc3\xa9` in UTF-8 both become `café`. Only
// then is the name that is not UTF-8 written with escapes, as `caf\xe9`. No real ref can contain a backslash.
import { isUtf8 } from 'node:buffer';
import { decodeLeniently } from '../input/bytes/utf8.js';

/** Decodes the output of a git command that prints the names of refs. */
export type RefDecoder = (output: Buffer) => string;

/** Matches one part of a ref's name, between slashes, in a string that has one character for each byte. */
const PART = /[^\0- /^]+/g;

const bytesOf = (part: string): Buffer => Buffer.from(part, 'latin1');

function withEscapes(part: string): string {
  return part.replace(/[\x80-\xff]/g, (byte) => `\\x${byte.charCodeAt(0).toString(16)}`);
}

/**
 * Returns a function that decodes ref names so that no two refs in `allRefs`, the output of `git show-ref`, get the
 * same name. If `café` exists in both UTF-8 and Latin-1, the Latin-1 name is written as `caf\xe9`. Names are compared
 * part by part between slashes, so a Latin-1 branch `café` is also kept apart from a UTF-8 `origin/café`.
 */
export function refDecoderFor(allRefs: Buffer): RefDecoder {
  if (isUtf8(allRefs)) return decodeLeniently;
  const parts = [...new Set(allRefs.toString('latin1').match(PART))];
  const taken = new Set(parts.filter((part) => isUtf8(bytesOf(part))).map((part) => bytesOf(part).toString()));
  const clashing = new Set<string>();
  for (const part of parts.filter((other) => !isUtf8(bytesOf(other)))) {
    const name = decodeLeniently(bytesOf(part));
    if (taken.has(name)) clashing.add(part);
    taken.add(name);
  }
  return (output) =>
    decodeLeniently(
      bytesOf(output.toString('latin1').replace(PART, (part) => (clashing.has(part) ? withEscapes(part) : part))),
    );
}
