import { COLOR_CODE, ESCAPE, inParts, openCodes, RESET, stripColors } from '../../base/color-codes.js';

/** The direction controls, as the inside of a character class. */
export const BIDI = '\\u202a-\\u202e\\u2066-\\u2069';
/** Control characters other than tab and newline, and an escape only where it starts no colour code. */
const CONTROL = new RegExp(`[\\x00-\\x08\\x0b-\\x1a\\x1c-\\x1f\\x7f-\\x9f]|(?!${COLOR_CODE.source})\\x1b`, 'g');
const NEEDS_CARE = new RegExp(`[\\x00-\\x08\\x0a-\\x1f\\x7f-\\x9f${BIDI}]`);
/** An embedding or an isolate that closes itself on its line, which right-to-left text needs; or else any of their kind. */
const DIRECTION = new RegExp(
  `([\\u202a\\u202b][^\\n${BIDI}]*\\u202c|[\\u2066-\\u2068][^\\n${BIDI}]*\\u2069)|[${BIDI}]`,
  'g',
);
/** A code that holds an 8. It hides text, unless that 8 is part of a colour. */
const WITH_EIGHT = /\x1b\[(?:[0-9;:]{0,63};)?0{0,63}8(?:[;:][0-9;:]{0,63})?m/g;
const EXTENDED_COLOR = /(?<=[[;])0*[345]8;0*(?:5;\d*|2;\d*;\d*;\d*)/g;

/** As `cat -v` shows it: `^[`, `^?`, `M-^[`. */
function caret(character: string): string {
  const code = character.charCodeAt(0);
  return `${code >= 0x80 ? 'M-' : ''}^${String.fromCharCode((code & 0x7f) ^ 0x40)}`;
}

function showIfHiding(code: string): string {
  return /[[;]0*8[;:m]/.test(code.replace(EXTENDED_COLOR, '')) ? caret(ESCAPE) + code.slice(1) : code;
}

function showIfOpen(character: string, closed: string | undefined): string {
  return closed ?? `<U+${character.charCodeAt(0).toString(16).toUpperCase()}>`;
}

/** Shows, instead of letting it act, whatever could move, hide or reorder other text. Tabs, newlines and colours stay. */
function showControls(text: string): string {
  const show = (part: string): string =>
    part.replace(CONTROL, caret).replace(WITH_EIGHT, showIfHiding).replace(DIRECTION, showIfOpen);
  return text.search(CONTROL) < 0 && text.search(WITH_EIGHT) < 0 && text.search(DIRECTION) < 0
    ? text
    : inParts(text, show);
}

/** As `showControls`, for a name or a message, where colour codes and newlines must not act either. */
export function showLiterally(text: string): string {
  return showControls(text.replace(/[\x1b\n]/g, caret));
}

/** Whether text is one line that is safe to print as it is. */
function isPlainLine(text: string): boolean {
  return !NEEDS_CARE.test(text);
}

/** Someone's text as lines that are safe to print. Each closes its own colours, and the next opens them again. */
export function safeLines(text: string, keepColors: boolean): string[] {
  if (isPlainLine(text)) return [text];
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
