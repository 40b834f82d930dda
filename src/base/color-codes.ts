export const ESCAPE = '\x1b';
export const RESET = '\x1b[m';

/** A colour (SGR) code: the only escape sequence that text may keep. */
export const COLOR_CODE = /\x1b\[[0-9;:]{0,64}m/g;
const CODE_AT_START = new RegExp(`^${COLOR_CODE.source}`);

/** No style needs more codes than this, and the cap keeps unclosed codes from piling up. */
const MOST_OPEN_CODES = 16;

/** Up to 64 K characters, and the rest of a colour code or a surrogate pair that this would split. */
const PART = /[^]{1,65536}(?:(?<=\x1b[[0-9;:]{0,65})[[0-9;:]{0,65}m|[\udc00-\udfff])?/g;

/** Changes text a part at a time. `replace` lists all its matches first, which a huge line has no memory for. */
export function inParts(text: string, change: (part: string) => string): string {
  return text.replace(PART, change);
}

export function stripColors(text: string): string {
  return text.includes(ESCAPE) ? inParts(text, (part) => part.split(COLOR_CODE).join('')) : text;
}

/** The codes that are still in force at the end of `text`. */
export function openCodes(text: string): string {
  let open = '';
  let at = text.length;
  for (let count = 0; count < MOST_OPEN_CODES && at > 0; count++) {
    at = text.lastIndexOf(ESCAPE, at - 1);
    const code = at < 0 ? RESET : (CODE_AT_START.exec(text.slice(at))?.[0] ?? '');
    if (code === RESET || code === '\x1b[0m') break;
    open = code + open;
  }
  return open;
}

/** Where the first `count` visible characters end. */
function offsetAfter(text: string, count: number): number {
  let offset = count;
  for (const code of text.matchAll(COLOR_CODE)) {
    if (code.index >= offset) break;
    offset += code[0].length;
  }
  return offset;
}

/** Removes the visible characters from `from` up to `to`. All others keep their colours. */
export function cutVisible(text: string, from: number, to: number): string {
  const firstCode = text.indexOf(ESCAPE);
  if (firstCode < 0 || firstCode >= to) return from === 0 ? text.slice(to) : text.slice(0, from) + text.slice(to);
  const start = offsetAfter(text, from);
  const end = offsetAfter(text, to);
  const codes = from === 0 ? openCodes(text.slice(0, end)) : (text.slice(start, end).match(COLOR_CODE)?.join('') ?? '');
  return text.slice(0, start) + codes + text.slice(end);
}
