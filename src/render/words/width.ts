import type StringWidth from 'string-width';
import { COLOR_CODE, openCodes, RESET, stripColors } from '../../base/color-codes.js';
import { load } from '../../base/load.js';

export const TAB_STOP = 8;

/** Anything but the letters of Europe and the signs of the notation, each of which takes one cell. */
const NEEDS_MEASURING = /[^ -~\xa0-\xac\xae-\u02ff\u0370-\u0482\u2010-\u2027\u2190-\u2193]/;
const CODE_OR_RUN = new RegExp(`${COLOR_CODE.source}|[^\\x1b]{1,1024}|[^]`, 'gu');

let segmenter: Intl.Segmenter | undefined;

/** A line's colour codes, and between them its grapheme clusters. */
function* tokensOf(line: string): Generator<string> {
  for (const [run] of line.matchAll(CODE_OR_RUN)) {
    if (run.startsWith('\x1b')) yield run;
    else if (!NEEDS_MEASURING.test(run)) yield* run;
    else for (const { segment } of (segmenter ??= new Intl.Segmenter()).segment(run)) yield segment;
  }
}

/** The cells that a colour code or a cluster takes, at a column of the screen. */
function cellsOf(token: string, column: number): number {
  if (token === '\t') return TAB_STOP - (column % TAB_STOP);
  if (token.startsWith('\x1b')) return 0;
  if (!NEEDS_MEASURING.test(token)) return token.length;
  return (load('string-width') as { default: typeof StringWidth }).default(token);
}

/** The column at which a line ends, if it starts at `start`. Its control characters must be visible already. */
export function endColumn(line: string, start = 0): number {
  const plain = stripColors(line);
  if (!NEEDS_MEASURING.test(plain)) return start + plain.length;
  let column = start;
  for (const token of tokensOf(plain)) column += cellsOf(token, column);
  return column;
}

/** Cuts a line that starts at column `start` so that it ends by `end`. No colour stays open. */
export function cutLine(line: string, start: number, end: number, ellipsis: string): string {
  if (!NEEDS_MEASURING.test(line) && start + line.length <= end) return line;
  if (end - start < ellipsis.length) return '';
  let [column, length, kept] = [start, 0, 0];
  for (const token of tokensOf(line)) {
    column += cellsOf(token, column);
    length += token.length;
    if (column > end) {
      const rest = line.slice(0, kept);
      return rest + ellipsis + (openCodes(rest) && RESET);
    }
    if (column <= end - ellipsis.length) kept = length;
  }
  return line;
}
