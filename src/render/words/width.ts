import type StringWidth from 'string-width';
import { COLOR_CODE, openCodes, RESET, stripColors } from '../../base/color-codes.js';
import { load } from '../../base/load.js';

export const TAB_STOP = 8;

/**
 * Matches any character that might not be exactly one terminal cell wide. Most Latin, Greek and Cyrillic letters,
 * common punctuation and the four plain arrows do not match, so the width of typical text is simply its length.
 */
const NEEDS_MEASURING = /[^ -~\xa0-\xac\xae-\u02ff\u0370-\u0482\u2010-\u2027\u2190-\u2193]/;
/** Matches the next piece of a line: a colour code, up to 1,024 characters without an escape, or a stray escape. */
const CODE_OR_RUN = new RegExp(`${COLOR_CODE.source}|[^\\x1b]{1,1024}|[^]`, 'gu');

let segmenter: Intl.Segmenter | undefined;

/** Splits a line into tokens, each of which is a colour code or a grapheme cluster (one visible character). */
function* tokensOf(line: string): Generator<string> {
  for (const [run] of line.matchAll(CODE_OR_RUN)) {
    if (run.startsWith('\x1b')) yield run;
    else if (!NEEDS_MEASURING.test(run)) yield* run;
    else for (const { segment } of (segmenter ??= new Intl.Segmenter()).segment(run)) yield segment;
  }
}

/** The width in terminal cells of a colour code or grapheme cluster. The width of a tab depends on `column`. */
function tokenWidth(token: string, column: number): number {
  if (token === '\t') return TAB_STOP - (column % TAB_STOP);
  if (token.startsWith('\x1b')) return 0;
  if (!NEEDS_MEASURING.test(token)) return token.length;
  return (load('string-width') as { default: typeof StringWidth }).default(token);
}

/**
 * Returns the screen column at which `line` ends when it is printed from column `start`. With the default `start`, that
 * is the line's width. The caller must already have escaped control characters other than tabs and colour codes.
 */
export function endColumn(line: string, start = 0): number {
  const plain = stripColors(line);
  if (!NEEDS_MEASURING.test(plain)) return start + plain.length;
  let column = start;
  for (const token of tokensOf(plain)) column += tokenWidth(token, column);
  return column;
}

/**
 * Truncates `line`, which is printed from screen column `start`, so that it does not pass column `end`. A truncated
 * line ends in `ellipsis`, followed by a reset code if a colour is still in effect. If there is no room even for the
 * ellipsis, the result is empty.
 */
export function truncateLine(line: string, start: number, end: number, ellipsis: string): string {
  if (!NEEDS_MEASURING.test(line) && start + line.length <= end) return line;
  if (end - start < ellipsis.length) return '';
  let [column, length, keptLength] = [start, 0, 0];
  for (const token of tokensOf(line)) {
    column += tokenWidth(token, column);
    length += token.length;
    if (column > end) {
      const rest = line.slice(0, keptLength);
      return rest + ellipsis + (openCodes(rest) && RESET);
    }
    if (column <= end - ellipsis.length) keptLength = length;
  }
  return line;
}
