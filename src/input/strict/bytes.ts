// The bytes that the strict reader looks for. It classifies bytes with tables, because a lookup is the fastest test.
export const NUL = 0x00;
export const TAB = 0x09;
export const NEWLINE = 0x0a;
export const SPACE = 0x20;
export const OPENING_PARENTHESIS = 0x28;

/** Returns a table with an entry for every byte, which is 1 for each of these ASCII characters and 0 otherwise. */
export function tableOf(characters: string): Uint8Array {
  const table = new Uint8Array(256);
  for (let at = 0; at < characters.length; at++) table[characters.charCodeAt(at)] = 1;
  return table;
}

const IS_HEX = tableOf('0123456789abcdef');

/** Returns the offset just past the lower-case hex digits that start at `start`. */
export function endOfHex(bytes: Buffer, start: number): number {
  let end = start;
  while (IS_HEX[bytes[end]!]) end++;
  return end;
}

/** Whether the ASCII text `expected` stands at `start`. */
export function hasTextAt(bytes: Buffer, start: number, expected: string): boolean {
  for (let at = 0; at < expected.length; at++) if (bytes[start + at] !== expected.charCodeAt(at)) return false;
  return true;
}
