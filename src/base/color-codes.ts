export const ESCAPE = '\x1b';
export const RESET = '\x1b[m';

/** Matches an ANSI colour (SGR) code, such as `ESC[31m`. No other escape sequence may pass from input to output. */
export const COLOR_CODE = /\x1b\[[0-9;:]{0,64}m/g;
const CODE_AT_START = new RegExp(`^${COLOR_CODE.source}`);

/**
 * The most colour codes that `openCodes` returns. No real style needs more, and without a limit the result would keep
 * growing on text that never resets its colours.
 */
const MAX_OPEN_CODES = 16;

/**
 * Matches the next chunk of a long text: up to 65,536 characters, extended if necessary so that the chunk does not end
 * in the middle of a colour code or a surrogate pair.
 */
const CHUNK = /[^]{1,65536}(?:(?<=\x1b[[0-9;:]{0,65})[[0-9;:]{0,65}m|[\udc00-\udfff])?/g;

/**
 * Splits `text` into chunks of about 65,536 characters, applies `change` to each chunk, and joins the results. Use this
 * to run a global replacement on text that may be huge: `String.replace` collects all its matches first, which can
 * exhaust memory on a very long line.
 */
export function mapChunks(text: string, change: (chunk: string) => string): string {
  return text.replace(CHUNK, change);
}

export function stripColors(text: string): string {
  return text.includes(ESCAPE) ? mapChunks(text, (chunk) => chunk.split(COLOR_CODE).join('')) : text;
}

/**
 * Returns the colour codes that are still in effect at the end of `text`, joined into one string. Those are the codes
 * after the last reset. If there are more than 16, only the last 16 are returned.
 */
export function openCodes(text: string): string {
  let open = '';
  let at = text.length;
  for (let count = 0; count < MAX_OPEN_CODES && at > 0; count++) {
    at = text.lastIndexOf(ESCAPE, at - 1);
    const code = at < 0 ? RESET : (CODE_AT_START.exec(text.slice(at))?.[0] ?? '');
    if (code === RESET || code === '\x1b[0m') break;
    open = code + open;
  }
  return open;
}

/** Returns the index in `text` just after the first `count` visible characters. Colour codes are not visible. */
function offsetAfter(text: string, count: number): number {
  let offset = count;
  for (const code of text.matchAll(COLOR_CODE)) {
    if (code.index >= offset) break;
    offset += code[0].length;
  }
  return offset;
}

/**
 * Inserts `added` into coloured text, after `count` visible characters. The text's colours are turned off for the
 * insertion, and turned on again after it.
 */
export function insertVisible(text: string, count: number, added: string): string {
  const at = offsetAfter(text, count);
  const open = openCodes(text.slice(0, at));
  return text.slice(0, at) + (open && RESET) + added + open + text.slice(at);
}

/**
 * Removes a range of visible characters from coloured text. `from` (inclusive) and `to` (exclusive) are positions in
 * the text without its colour codes. The remaining characters keep their colours.
 */
export function removeVisibleRange(text: string, from: number, to: number): string {
  const firstCode = text.indexOf(ESCAPE);
  if (firstCode < 0 || firstCode >= to) return from === 0 ? text.slice(to) : text.slice(0, from) + text.slice(to);
  const start = offsetAfter(text, from);
  const end = offsetAfter(text, to);
  const codes = from === 0 ? openCodes(text.slice(0, end)) : (text.slice(start, end).match(COLOR_CODE)?.join('') ?? '');
  return text.slice(0, start) + codes + text.slice(end);
}
