// Converts text that contains terminal colour codes (ANSI SGR sequences, as `git log --color` prints) into spans of
// styled text, which can then be written as HTML or SVG.

import { COLOR_CODE } from '../../base/color-codes.js';
import { hexOf, hexOfIndexed } from '../color/rgb.js';

/** The text attributes that terminal colour codes can set. Colours are in the form `#rrggbb`. */
export interface TextStyle {
  readonly color?: string | undefined;
  readonly background?: string | undefined;
  readonly bold?: boolean;
  readonly dim?: boolean;
  readonly italic?: boolean;
  readonly underline?: boolean;
}

/** A piece of text that has one style throughout, and may be a link. */
export interface Span {
  readonly text: string;
  readonly style: TextStyle;
  readonly href?: string | undefined;
}

/**
 * The change of style for each number in a terminal colour code that switches an attribute on or off, or restores a
 * default colour. For example, the 1 in `ESC[1m` switches bold on.
 */
const ATTRIBUTES = new Map<number, TextStyle>([
  [1, { bold: true }],
  [2, { dim: true }],
  [3, { italic: true }],
  [4, { underline: true }],
  [22, { bold: false, dim: false }],
  [23, { italic: false }],
  [24, { underline: false }],
  [39, { color: undefined }],
  [49, { background: undefined }],
]);

/**
 * Returns, as `#rrggbb`, the colour in a terminal code such as `ESC[38;5;208m`. `numbers` holds the parameters after
 * the 38 (text) or 48 (background): `5;N` for one of the 256 indexed colours, or `2;R;G;B` for true colour. The
 * parameters that are read are removed from `numbers`.
 */
function extendedColor(numbers: number[]): string {
  if (numbers.shift() === 5) return hexOfIndexed(Math.min(numbers.shift() ?? 0, 255));
  const [red = 0, green = 0, blue = 0] = numbers.splice(0, 3);
  return hexOf(red, green, blue);
}

/**
 * Returns the change of colour for one number in a terminal colour code, such as the 31 in `ESC[31m`. 30–38 and 90–97
 * set the text colour, and 40–48 and 100–107 set the background. 38 and 48 take the colour from the numbers that
 * follow, and remove those from `rest`. Unknown numbers change nothing.
 */
function colorChange(number: number, rest: number[]): TextStyle {
  const [tens, hue] = [Math.floor(number / 10), number % 10];
  if (![3, 4, 9, 10].includes(tens) || (hue > 7 && tens > 4)) return {};
  const color = hue === 8 ? extendedColor(rest) : hexOfIndexed(tens > 4 ? hue + 8 : hue);
  return tens % 3 === 0 ? { color } : { background: color };
}

function applyColorCode(style: TextStyle, code: string): TextStyle {
  // True colour may be written as `38:2::R:G:B`. The empty field is for a colour space, and we drop it.
  const numbers = code.slice(2, -1).replaceAll('::', ':').split(/[;:]/).map(Number);
  let next = style;
  for (let number = numbers.shift(); number !== undefined; number = numbers.shift()) {
    next = number === 0 ? {} : { ...next, ...(ATTRIBUTES.get(number) ?? colorChange(number, numbers)) };
  }
  return next;
}

/** Splits a line at its terminal colour codes into styled spans. The codes themselves are removed. */
export function spansOf(line: string): Span[] {
  const spans: Span[] = [];
  let style: TextStyle = {};
  let at = 0;
  for (const code of line.matchAll(COLOR_CODE)) {
    spans.push({ text: line.slice(at, code.index), style });
    style = applyColorCode(style, code[0]);
    at = code.index + code[0].length;
  }
  return [...spans, { text: line.slice(at), style }].filter(({ text }) => text);
}

/** Like `String.slice` on the combined text of `spans`, but each remaining piece keeps its style and link. */
export function sliceSpans(spans: readonly Span[], from: number, to = Infinity): Span[] {
  let at = 0;
  return spans.flatMap((span) => {
    const { text } = span;
    const part = text.slice(Math.max(from - at, 0), Math.max(to - at, 0));
    at += text.length;
    return part ? [{ ...span, text: part }] : [];
  });
}
