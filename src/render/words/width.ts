import type * as Widths from 'get-east-asian-width';
import { COLOR_CODE, openCodes, RESET } from '../../base/color-codes.js';
import { load } from '../../base/load.js';

export const TAB_STOP = 8;

const BEYOND_ASCII = /[^ -~]/;
const TOKEN = new RegExp(`${COLOR_CODE.source}|[^]`, 'gu');
/** Accents and joiners. The soft hyphen is a format character too, but terminals show it. It is slow to make. */
let takesNoCell: RegExp | undefined;
/** Some terminals widen the narrow sign before it to an emoji. */
const AS_EMOJI = '\ufe0f';

/** The cells that a colour code or a character takes, at a column of the screen. */
function cellsOf(token: string, column: number): number {
  const code = token.codePointAt(0)!;
  if (code < 0x80) return token === '\t' ? TAB_STOP - (column % TAB_STOP) : Number(token.length === 1);
  if (token === AS_EMOJI) return 1;
  takesNoCell ??= new RegExp('^(?!\\xad)[\\p{Mn}\\p{Me}\\p{Cf}\\u1160-\\u11ff]', 'u');
  return takesNoCell.test(token) ? 0 : (load('get-east-asian-width') as typeof Widths).eastAsianWidth(code);
}

/** The column at which a line ends, if it starts at `start`. Its control characters must be visible already. */
export function endColumn(line: string, start = 0): number {
  if (!BEYOND_ASCII.test(line)) return start + line.length;
  let column = start;
  for (const [token] of line.matchAll(TOKEN)) column += cellsOf(token, column);
  return column;
}

/** Cuts a line that starts at column `start` so that it ends by `end`. No colour stays open. */
export function cutLine(line: string, start: number, end: number, ellipsis: string): string {
  if (start + line.length <= end && !BEYOND_ASCII.test(line)) return line;
  let [column, kept] = [start, 0];
  for (const { 0: token, index } of line.matchAll(TOKEN)) {
    column += cellsOf(token, column);
    if (column > end) {
      const rest = line.slice(0, kept);
      return rest + ellipsis + (openCodes(rest) && RESET);
    }
    if (column <= end - ellipsis.length) kept = index + token.length;
  }
  return line;
}
