import { BLANK, LEFTWARD, HORIZONTAL, lineOf, stroke, VERTICAL, type Strokes } from './strokes.js';

/**
 * Draws the run of `_` that lets a line move left across several lanes in one row:
 *
 *     | | | | *
 *     | |_|_|/
 *     |/| | |
 *
 * `slant` is the character column of the line's `/` in `row`, and `line` is the lane that the line is moving to.
 * Returns the column from which the line continues in the next row. That is `slant` itself if the line is too near its
 * lane to need any `_`.
 */
export function drawHorizontalRun(row: Strokes, slant: number, line: number): number {
  const first = 2 * line + 3;
  if (first > slant - 2) return slant;
  for (let column = first; column <= slant - 2; column += 2) row[column] = stroke(HORIZONTAL, line);
  return first;
}

/**
 * Builds the rows below a commit in which lines slide left, to close a gap or to join another line:
 *
 *     * | | |   a root commit, whose lane is now empty
 *      / / /    one slide row
 *
 * Call `addPath` for each lane from left to right, and then `finish`. A path is the route from one lane to the lane
 * where its line ends up. If two paths lead to the same commit, the later path ends where it meets the earlier path.
 */
export class Slide {
  private readonly rows: Strokes[] = [];
  /**
   * For each row, the destination lane of the leftmost line that moves in that row. Only that line may start a run of
   * `_` there.
   */
  private readonly leaders: number[] = [];
  /** How many of `rows`, from the top, show a line that is still moving left. Only those rows are printed. */
  private rowsNeeded = 0;

  /**
   * Starts with no rows. `settled` is a row with a `|` for each line that does not need to move. Each new row starts as
   * a copy of `settled`, and `addPath` adds a `|` to it whenever another line reaches its lane.
   */
  constructor(private readonly settled: Strokes) {}

  /**
   * Draws one line sliding down and left until it reaches the lane `line`, and adds rows as needed. `start` is the
   * line's character column in the row just above the slide.
   */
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

  /**
   * Returns the rows in which lines slide left, which may be none. A line that is one character column right of its
   * lane needs no further row to get there.
   */
  finish(): Strokes[] {
    return this.rows.slice(0, this.rowsNeeded);
  }
}
