import { COLOR_CODE, ESCAPE, openCodes, RESET, stripColors } from '../input/color-codes.js';

/** Control characters other than tab and newline, and an escape only where it starts no colour code. */
const CONTROL = new RegExp(`(?!${COLOR_CODE.source})[\\x00-\\x08\\x0b-\\x1f\\x7f-\\x9f]`, 'g');
const NEEDS_CARE = /[\x00-\x08\x0a-\x1f\x7f-\x9f]/;
/** `replace` lists all its matches first, so a huge line goes through it in parts, which never split a colour code. */
const PART = /[^]{1,65536}(?:(?<=\x1b[[0-9;:]{0,65})[[0-9;:]{0,65}m)?/g;

/** As `cat -v` shows it: `^[`, `^?`, `M-^[`. */
function caret(character: string): string {
  const code = character.charCodeAt(0);
  return `${code >= 0x80 ? 'M-' : ''}^${String.fromCharCode((code & 0x7f) ^ 0x40)}`;
}

/** Shows control characters instead of letting them act. Tabs, newlines and colour codes stay. */
export function showControls(text: string): string {
  if (text.search(CONTROL) < 0) return text;
  return text.replace(PART, (part) => part.replace(CONTROL, caret));
}

/** Someone's text as lines that are safe to print. Each closes its own colours, and the next opens them again. */
export function safeLines(text: string, keepColors: boolean): string[] {
  if (!NEEDS_CARE.test(text)) return [text];
  // Controls first: taking codes out could join the rest into a new one.
  const shown = showControls(text);
  if (!keepColors || !shown.includes(ESCAPE)) return stripColors(shown).split('\n');
  let open = '';
  return shown.split('\n').map((line) => {
    if (line === '') return line;
    const whole = open + line;
    open = openCodes(whole);
    return open ? whole + RESET : whole;
  });
}
