// A row of git's layout is a list of strokes, one for each column. Lane k is column 2k.
// There are tens of millions in a large history, so a stroke is one integer: its shape, and the line it leads along.

export const BLANK = 0;
export const UPRIGHT = 1;
/** Seen from above, it goes down to the left. */
export const LEFTWARD = 2;
export const RIGHTWARD = 3;
export const LEVEL = 4;
export const BAR = 5;
export const BAR_END = 6;
/** The commit itself. */
export const MARK = 7;

const SHAPE_BITS = 3;

export type Strokes = number[];

/** `line` is an index into the block's `lines`, or `NONE`. */
export function stroke(shape: number, line: number): number {
  return shape | ((line + 1) << SHAPE_BITS);
}

export function shapeOf(cell: number): number {
  return cell & ((1 << SHAPE_BITS) - 1);
}

export function lineOf(cell: number): number {
  return (cell >> SHAPE_BITS) - 1;
}

/** A row in which the first `count` lines stand upright in their lanes. */
export function uprights(count: number, width: number): Strokes {
  const row = new Array<number>(width).fill(BLANK);
  for (let line = 0; line < count; line++) row[2 * line] = stroke(UPRIGHT, line);
  return row;
}
