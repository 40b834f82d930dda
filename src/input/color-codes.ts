export const ESCAPE = '\x1b';
export const RESET = '\x1b[m';

/** A colour (SGR) code: the only escape sequence that text may keep. */
export const COLOR_CODE = /\x1b\[[0-9;:]{0,64}m/g;

/** No style needs more codes than this, and the cap keeps unclosed codes from piling up. */
const MOST_OPEN_CODES = 16;

export function stripColors(text: string): string {
  return text.includes(ESCAPE) ? text.replace(COLOR_CODE, '') : text;
}

/** The codes that are still in force at the end of `text`. */
export function openCodes(text: string): string {
  const lastReset = Math.max(text.lastIndexOf(RESET), text.lastIndexOf('\x1b[0m'));
  const codes = text.slice(Math.max(lastReset, 0)).match(COLOR_CODE) ?? [];
  return codes
    .slice(lastReset < 0 ? 0 : 1)
    .slice(-MOST_OPEN_CODES)
    .join('');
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
  if (firstCode < 0 || firstCode >= to) return text.slice(0, from) + text.slice(to);
  const start = offsetAfter(text, from);
  const end = offsetAfter(text, to);
  const codes = from === 0 ? openCodes(text.slice(0, end)) : (text.slice(start, end).match(COLOR_CODE)?.join('') ?? '');
  return text.slice(0, start) + codes + text.slice(end);
}
