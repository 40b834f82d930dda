import { COLOR_CODE, ESCAPE, inParts, openCodes, RESET, stripColors } from '../base/color-codes.js';

/** Control characters other than tab and newline, and an escape only where it starts no colour code. */
const CONTROL = new RegExp(`[\\x00-\\x08\\x0b-\\x1a\\x1c-\\x1f\\x7f-\\x9f]|(?!${COLOR_CODE.source})\\x1b`, 'g');
const NEEDS_CARE = /[\x00-\x08\x0a-\x1f\x7f-\x9f]/;

/** As `cat -v` shows it: `^[`, `^?`, `M-^[`. */
function caret(character: string): string {
  const code = character.charCodeAt(0);
  return `${code >= 0x80 ? 'M-' : ''}^${String.fromCharCode((code & 0x7f) ^ 0x40)}`;
}

/** Shows control characters instead of letting them act. Tabs, newlines and colour codes stay. */
function showControls(text: string): string {
  if (text.search(CONTROL) < 0) return text;
  return inParts(text, (part) => part.replace(CONTROL, caret));
}

/** As `showControls`, for a name or a message, where colour codes must not act either. */
export function showLiterally(text: string): string {
  return showControls(text.replaceAll(ESCAPE, caret(ESCAPE)));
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
