import { BLANK, LEFTWARD, HORIZONTAL, lineOf, stroke, VERTICAL, type Strokes } from './strokes.js';

/**
 * Draws the run of `_` that lets a line move left across several lanes in one row:
 *
 *     | | | | *
 *     | |_|_|/
 *     |/| | |
 *
 * `slant` is the column of the line's `/` in `row`, and `line` is its destination lane. Returns the column from which
 * the line continues in the next row. That is `slant` itself if the line is too near its destination to need a run.
 */
export function drawHorizontalRun(row: Strokes, slant: number, line: number): number {
  const first = 2 * line + 3;
  if (first > slant - 2) return slant;
  for (let column = first; column <= slant - 2; column += 2) row[column] = stroke(HORIZONTAL, line);
  return first;
}

/**
 * Builds the rows below a commit in which lines slide left to their destination lanes:
 *
 *     * | | |   a root commit, whose lane is now empty
 *      / / /    one slide row
 *
 * Call `addPath` for each lane from left to right, and then `finish`. Two paths can belong to the same line, when both
 * lead to the same commit. The later path then ends where it meets the earlier path.
 */
export class Slide {
  private readonly rows: Strokes[] = [];
  /** For each row, the line of the leftmost path that moves in that row. Only that path may start a run of `_`. */
  private readonly leaders: number[] = [];
  /** The number of rows, from the top, in which some path is still drawn on its way to its destination. */
  private rowsNeeded = 0;

  /**
   * `settled` is a row with a `|` for each line that is already at its destination. Each new row starts as a copy of
   * `settled`, and `addPath` adds a `|` to it whenever another line arrives.
   */
  constructor(private readonly settled: Strokes) {}

  /** Draws a path from column `start`, in the row above the first slide row, down and left to the lane `line`. */
  addPath(start: number, line: number): void {
    const destination = 2 * line;
    let depth = 0;
    for (let column = start; column > destination; depth++) {
      const row = (this.rows[depth] ??= this.settled.slice());
      column--;
      // If another line is in this column, jump over it instead of overwriting it.
      if (row[column] !== BLANK && lineOf(row[column]!) !== line) column--;
      // The path has run into an earlier path of its own line, and joins it.
      if (row[column] !== BLANK) return;

      const leader = this.leaders[depth];
      this.leaders[depth] ??= line;
      if (column === destination) break;
      this.rowsNeeded = Math.max(this.rowsNeeded, depth + 1);
      row[column] = stroke(leader === line ? HORIZONTAL : LEFTWARD, line);
      if (leader === undefined) column = drawHorizontalRun(row, column, line);
      // If the row's leftmost moving path belongs to the same line, this path was just drawn as a single `_`, which
      // joins the two. The exception is a `_` in the column where a run of `_` ends, three columns right of the
      // destination. From there the path still needs a `/` of its own in the next row.
      else if (leader === line && column !== destination + 3) return;
    }
    this.settled[destination] = stroke(VERTICAL, line);
    for (; depth < this.rows.length; depth++) this.rows[depth]![destination] = stroke(VERTICAL, line);
  }

  /** Returns the slide rows. A line that is one column right of its destination needs no further row to arrive. */
  finish(): Strokes[] {
    return this.rows.slice(0, this.rowsNeeded);
  }
}
