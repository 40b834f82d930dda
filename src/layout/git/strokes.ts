// In git's layout, a row of the graph is an array of strokes, one for each character column. Lane k is in column 2k,
// and the odd columns are the gaps between lanes.
//
// A stroke has a shape, and belongs to a line, which decides its colour. A large history has tens of millions of
// strokes, so both values are packed into one integer.

export const BLANK = 0;
/** The character `|`. */
export const VERTICAL = 1;
/** The character `/`: a line that moves left on its way down. */
export const LEFTWARD = 2;
/** The character `\`: a line that moves right on its way down. */
export const RIGHTWARD = 3;
/** The character `_`: part of a line that moves left across several lanes in one row. */
export const HORIZONTAL = 4;
/** The character `-` in the bar that git draws beside an octopus merge, as in `*---.` */
export const BAR = 5;
/** The character `.` that ends the bar of an octopus merge. */
export const BAR_END = 6;
/** The commit's bullet, usually `*`. */
export const BULLET = 7;

const SHAPE_BITS = 3;

export type Strokes = number[] | Int32Array;

/**
 * The width from which a row is a typed array. An ordinary array is quicker to allocate for a narrow row, but many times
 * slower to allocate and to collect for a very wide row.
 */
const WIDE_ROW = 4096;

/**
 * Returns a stroke: one character of the graph, packed into an integer with the line that gives it its colour. `shape`
 * is a constant such as `VERTICAL`. `line` is the line's index in `Transition.below`, or `incomingLine()` for the line
 * that ends at the commit, or `NONE` if the character belongs to no line.
 */
export function stroke(shape: number, line: number): number {
  return shape | ((line + 1) << SHAPE_BITS);
}

export function shapeOf(cell: number): number {
  return cell & ((1 << SHAPE_BITS) - 1);
}

export function lineOf(cell: number): number {
  return (cell >> SHAPE_BITS) - 1;
}

/** Makes a row of `width` columns, with a `|` in each of the first `count` lanes and blanks elsewhere. */
export function verticalRow(count: number, width: number): Strokes {
  const row = width < WIDE_ROW ? new Array<number>(width).fill(BLANK) : new Int32Array(width);
  for (let line = 0; line < count; line++) row[2 * line] = stroke(VERTICAL, line);
  return row;
}
