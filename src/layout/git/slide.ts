import { BLANK, LEFTWARD, LEVEL, lineOf, stroke, UPRIGHT, type Strokes } from './strokes.js';

/**
 * Draws the level run that cuts a long slant short, and returns the column from which its path goes on.
 *
 *     | | | | *
 *     | |_|_|/
 *     |/| | |
 */
export function runLevel(row: Strokes, slant: number, line: number): number {
  const first = 2 * line + 3;
  if (first > slant - 2) return slant;
  for (let column = first; column <= slant - 2; column += 2) row[column] = stroke(LEVEL, line);
  return first;
}

/** The rows in which strands slide home. Lay their paths from the leftmost start to the rightmost. */
export class Slide {
  private readonly rows: Strokes[] = [];
  /** For each row, the line of the leftmost strand that moves in it. */
  private readonly leaders: number[] = [];
  private slanted = 0;

  /** `settled` is the row of the strands that are home; it gains each one that gets there. */
  constructor(private readonly settled: Strokes) {}

  /** Lays the path of a strand of `line`, which starts in a column of the row above the first. */
  lay(start: number, line: number): void {
    const home = 2 * line;
    let depth = 0;
    for (let column = start; column > home; depth++) {
      const row = (this.rows[depth] ??= this.settled.slice());
      column--;
      // Another line is crossed in one step, and never broken.
      if (row[column] !== BLANK && lineOf(row[column]!) !== line) column--;
      if (row[column] !== BLANK) return;

      const leader = this.leaders[depth];
      this.leaders[depth] ??= line;
      if (column === home) break;
      this.slanted = Math.max(this.slanted, depth + 1);
      row[column] = stroke(leader === line ? LEVEL : LEFTWARD, line);
      if (leader === undefined) column = runLevel(row, column, line);
      // A strand that follows its own line's leader is drawn as one level stroke, and so joins it. Only if that stroke
      // is in the column where a level run ends does the strand need a slant of its own in the next row.
      else if (leader === line && column !== home + 3) return;
    }
    this.settled[home] = stroke(UPRIGHT, line);
    for (; depth < this.rows.length; depth++) this.rows[depth]![home] = stroke(UPRIGHT, line);
  }

  /** The last step, from just right of home, needs no row of its own. */
  finish(): Strokes[] {
    return this.rows.slice(0, this.slanted);
  }
}
