import { COLOR_CODE } from '../../base/color-codes.js';
import { hexOf, hexOfIndexed } from '../color/rgb.js';

/** What colour codes can say about text. */
export interface TextStyle {
  readonly color?: string | undefined;
  readonly background?: string | undefined;
  readonly bold?: boolean;
  readonly dim?: boolean;
  readonly italic?: boolean;
  readonly underline?: boolean;
}

export interface Span {
  readonly text: string;
  readonly style: TextStyle;
  readonly href?: string | undefined;
}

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

/** Takes the rest of a `38;…` or `48;…` colour off the front of `numbers`. */
function extendedColor(numbers: number[]): string {
  if (numbers.shift() === 5) return hexOfIndexed(Math.min(numbers.shift() ?? 0, 255));
  const [red = 0, green = 0, blue = 0] = numbers.splice(0, 3);
  return hexOf(red, green, blue);
}

function colorChange(number: number, rest: number[]): TextStyle {
  const [tens, hue] = [Math.floor(number / 10), number % 10];
  if (![3, 4, 9, 10].includes(tens) || (hue > 7 && tens > 4)) return {};
  const color = hue === 8 ? extendedColor(rest) : hexOfIndexed(tens > 4 ? hue + 8 : hue);
  return tens % 3 === 0 ? { color } : { background: color };
}

function apply(style: TextStyle, code: string): TextStyle {
  // In the colon form, true colour has an empty field for a colour space.
  const numbers = code.slice(2, -1).replaceAll('::', ':').split(/[;:]/).map(Number);
  let next = style;
  for (let number = numbers.shift(); number !== undefined; number = numbers.shift()) {
    next = number === 0 ? {} : { ...next, ...(ATTRIBUTES.get(number) ?? colorChange(number, numbers)) };
  }
  return next;
}

/** Cuts a line at its colour codes. */
export function spansOf(line: string): Span[] {
  const spans: Span[] = [];
  let style: TextStyle = {};
  let at = 0;
  for (const code of line.matchAll(COLOR_CODE)) {
    spans.push({ text: line.slice(at, code.index), style });
    style = apply(style, code[0]);
    at = code.index + code[0].length;
  }
  return [...spans, { text: line.slice(at), style }].filter(({ text }) => text);
}

/** The part of `spans` from one character up to another. */
export function sliceSpans(spans: readonly Span[], from: number, to = Infinity): Span[] {
  let at = 0;
  return spans.flatMap((span) => {
    const { text } = span;
    const part = text.slice(Math.max(from - at, 0), Math.max(to - at, 0));
    at += text.length;
    return part ? [{ ...span, text: part }] : [];
  });
}
