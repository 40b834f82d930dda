// Commit messages and ref names are untrusted. They can contain characters that move the cursor, hide text or reorder a
// line. The functions here replace such characters with a visible notation, such as `^[` or `<U+202E>`.
import { COLOR_CODE, ESCAPE, mapChunks, openCodes, RESET, stripColors } from '../../base/color-codes.js';

/** The Unicode bidirectional control characters, as ranges to put between the brackets of a character class. */
export const BIDI_RANGES = '\\u202a-\\u202e\\u2066-\\u2069';
/** Matches any C0 or C1 control character or DEL, except a tab, a newline, or the escape that starts a colour code. */
const CONTROL = new RegExp(`[\\x00-\\x08\\x0b-\\x1a\\x1c-\\x1f\\x7f-\\x9f]|(?!${COLOR_CODE.source})\\x1b`, 'g');
/** Matches any control character except a tab, including newlines, escapes and bidirectional controls. */
const ANY_CONTROL = new RegExp(`[\\x00-\\x08\\x0a-\\x1f\\x7f-\\x9f${BIDI_RANGES}]`);
/**
 * Matches the Unicode characters that control text direction. If an embedding or isolate is closed on the same line
 * with no other such control inside, group 1 captures it whole. That case is harmless, and right-to-left text needs it.
 * Any other such control matches on its own, outside the group.
 */
const BIDI_CONTROL = new RegExp(
  `([\\u202a\\u202b][^\\n${BIDI_RANGES}]*\\u202c|[\\u2066-\\u2068][^\\n${BIDI_RANGES}]*\\u2069)|[${BIDI_RANGES}]`,
  'g',
);
/**
 * Matches a colour (SGR) code with 8 among its parameters. Parameter 8 means "conceal", and makes text invisible,
 * unless the 8 is only an argument of an extended colour, as in `ESC[38;5;8m`.
 */
const MAYBE_CONCEAL = /\x1b\[(?:[0-9;:]{0,63};)?0{0,63}8(?:[;:][0-9;:]{0,63})?m/g;
/** Matches the parameters that select an indexed colour (`38;5;N`) or a true colour (`38;2;R;G;B`). */
const EXTENDED_COLOR = /(?<=[[;])0*[345]8;0*(?:5;\d*|2;\d*;\d*;\d*)/g;

/** Writes a control character in the caret notation of `cat -v`, such as `^[`, `^?` or `M-^[`. */
function caretNotation(character: string): string {
  const code = character.charCodeAt(0);
  return `${code >= 0x80 ? 'M-' : ''}^${String.fromCharCode((code & 0x7f) ^ 0x40)}`;
}

/** If the colour code would conceal text, disarms the code by writing its escape character as `^[`. */
function showIfConcealing(code: string): string {
  return /[[;]0*8[;:m]/.test(code.replace(EXTENDED_COLOR, '')) ? caretNotation(ESCAPE) + code.slice(1) : code;
}

/**
 * Returns the replacement for a match of `BIDI_CONTROL`, which finds text-direction controls. `closed` is text whose
 * direction is properly opened and closed, and is kept as it is. A lone control is written in the form `<U+202E>`.
 */
function showIfUnclosed(character: string, closed: string | undefined): string {
  return closed ?? `<U+${character.charCodeAt(0).toString(16).toUpperCase()}>`;
}

/**
 * Replaces every character or code that could move, hide or reorder other text with a visible notation. Tabs, newlines
 * and ordinary colour codes are kept.
 */
function showControls(text: string): string {
  const show = (part: string): string =>
    part.replace(CONTROL, caretNotation).replace(MAYBE_CONCEAL, showIfConcealing).replace(BIDI_CONTROL, showIfUnclosed);
  return text.search(CONTROL) < 0 && text.search(MAYBE_CONCEAL) < 0 && text.search(BIDI_CONTROL) < 0
    ? text
    : mapChunks(text, show);
}

/**
 * Makes a ref name, subject or error message safe to print on one line. Control characters are written in a visible
 * notation, including newlines (`^J`) and the escape character of a colour code (`^[`). Only tabs and properly paired
 * text-direction controls are kept.
 */
export function showLiterally(text: string): string {
  return showControls(text.replace(/[\x1b\n]/g, caretNotation));
}

/** Whether the text is a single line with no control characters other than tabs, and so can be printed unchanged. */
function isPlainLine(text: string): boolean {
  return !ANY_CONTROL.test(text);
}

/** The colour codes that are in effect at the end of the lines that have been split so far. */
export interface OpenColors {
  codes: string;
}

/**
 * Splits untrusted text into lines that are safe to print. Colour codes are removed unless `keepColors` is set. A
 * colour that spans several lines is reset at the end of each line and set again at the start of the next, so that the
 * colour does not leak into the graph that is printed between them. To split a text in several parts, pass the same
 * `open` for each part.
 */
export function safeLines(text: string, keepColors: boolean, open: OpenColors = { codes: '' }): string[] {
  if (!open.codes && isPlainLine(text)) return [text];
  // Escape control characters before stripping colours. Stripping a code first could join the characters on either side
  // of it into a new escape sequence.
  const shown = showControls(text);
  if (!keepColors || (!open.codes && !shown.includes(ESCAPE))) return stripColors(shown).split('\n');
  return shown.split('\n').map((line) => {
    if (line === '') return line;
    const whole = open.codes + line;
    open.codes = openCodes(whole);
    return open.codes ? whole + RESET : whole;
  });
}
