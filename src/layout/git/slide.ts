import { NONE } from '../../base/collections/adjacency.js';
import { BLANK, LEFTWARD, HORIZONTAL, lineOf, stroke, VERTICAL, verticalRow, type Strokes } from './strokes.js';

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

/** The `column` of a path that has run into another path of the same line, and is no longer drawn. */
const JOINED = -1;

/**
 * Builds the rows below a commit in which lines slide left, to close a gap or to join another line:
 *
 *     * | | |   a root commit, whose lane is now empty
 *      / / /    one slide row
 *
 * Call `addPath` for each lane from left to right, and then `nextRow` until it returns undefined. A path is the route
 * from one lane to the lane where its line ends up. If two paths lead to the same commit, the later path ends where it
 * meets the earlier path.
 */
export class Slide {
  /** For each path, the lane that it leads to. */
  private readonly lines: number[] = [];
  /** For each path, the character column that it has reached, or `JOINED`. */
  private readonly columns: number[] = [];
  private isMoving = false;

  /** The first `settledLanes` lanes have lines that do not need to move. Each row is `width` character columns wide. */
  constructor(
    private readonly settledLanes: number,
    private readonly width: number,
  ) {}

  /**
   * Adds a line that slides down and left until it reaches the lane `line`. `start` is the line's character column in
   * the row just above the slide.
   */
  addPath(start: number, line: number): void {
    this.lines.push(line);
    this.columns.push(start);
    this.isMoving ||= isFarFromLane(start, line);
  }

  /** Moves every path down by one row and returns that row, or returns undefined if no line needs another row. */
  nextRow(): Strokes | undefined {
    if (!this.isMoving) return undefined;
    this.isMoving = false;
    const { lines, columns } = this;
    const row = verticalRow(this.settledLanes, this.width);
    // The destination of the leftmost line that moves in this row. Only that line may start a run of `_`.
    let leader = NONE;
    let showsMove = false;
    for (let path = 0; path < lines.length; path++) {
      if (columns[path] === JOINED) continue;
      const line = lines[path]!;
      const destination = 2 * line;
      let column = columns[path]!;
      const isLeader = leader === NONE;
      if (column > destination) {
        column--;
        // If another line is in this column, jump over it instead of overwriting it.
        if (row[column] !== BLANK && lineOf(row[column]!) !== line) column--;
        // The path has run into an earlier path of its own line, and joins it.
        if (row[column] !== BLANK) {
          columns[path] = JOINED;
          continue;
        }
        if (isLeader) leader = line;
      }
      if (column <= destination) row[destination] = stroke(VERTICAL, line);
      else {
        showsMove = true;
        const followsLeader = !isLeader && leader === line;
        row[column] = stroke(followsLeader ? HORIZONTAL : LEFTWARD, line);
        if (isLeader) column = drawHorizontalRun(row, column, line);
        // If the row's leftmost moving path belongs to the same line, this path was just drawn as a single `_`, which
        // joins the two. The exception is a `_` in the column where a run of `_` ends, three columns right of the
        // destination. From there the path still needs a `/` of its own in the next row.
        else if (followsLeader && column !== destination + 3) column = JOINED;
        this.isMoving ||= isFarFromLane(column, line);
      }
      columns[path] = column;
    }
    return showsMove ? row : undefined;
  }
}

/** Whether a line needs another row to reach its lane. From one character column away, it needs none. */
function isFarFromLane(column: number, line: number): boolean {
  return column > 2 * line + 1;
}
