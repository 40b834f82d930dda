import { Block, carrySlants, incomingLine } from './block.js';
import { Lines, type Line } from './transition.js';
import { stroke, VERTICAL, verticalRow, type Strokes } from './strokes.js';

/**
 * Produces the rows of `git log --graph`, one commit at a time. For each commit, children before parents, call `start`
 * and then call `next` until `isFinished`. No other member may be used before the first `start`.
 */
export class GitRows {
  private readonly lines = new Lines();
  private block!: Block;
  /** The line that comes down to the current commit, or undefined if the commit is a tip. */
  private own: Line | undefined;
  /**
   * The previous commit's rows, if the last of them is printed directly above the current commit's first row. Otherwise
   * undefined.
   */
  private touching: Block | undefined;
  private started = false;

  /**
   * Begins the rows of a commit. Any numbers can serve as commit ids, as long as they are used consistently. `parents`
   * should hold only the parents that the commit is to have lines to.
   */
  start(commit: number, parents: readonly number[], dimmed: boolean): void {
    const before = this.started ? this.block : undefined;
    // If the caller skipped some rows of the previous block, the two blocks do not touch, so no slant carries over.
    this.touching = before && this.isFinished ? before : undefined;
    this.block = new Block(this.lines.addCommit(commit, parents, dimmed));
    this.own = before?.transition.below[this.block.transition.lane];
    this.started = true;
  }

  get width(): number {
    return this.block.width;
  }

  get isAtCommit(): boolean {
    return this.block.taken === this.block.commitRow;
  }

  get isFinished(): boolean {
    return this.block.isFinished;
  }

  /**
   * Returns the line of the graph that a character in the current commit's rows belongs to. `index` is what `lineOf`
   * returns for that character. Returns undefined if `index` is `NONE`.
   */
  line(index: number): Line | undefined {
    const { transition } = this.block;
    return index === incomingLine(transition) ? this.own : transition.below[index];
  }

  /**
   * Returns the next of the current commit's rows. After the last one, every call returns a row of `|`, which can be
   * printed beside further lines of the commit's message.
   */
  next(): Strokes {
    const { block } = this;
    const row = block.take();
    if (!row) return verticalRow(block.transition.below.length, block.width);
    if (block.taken === 1 && this.touching) carrySlants(this.touching, block, row);
    return row;
  }

  /**
   * Returns a row with a `|` for each line that reaches the commit's row from above, in the column that the line has in
   * the commit's row.
   */
  incoming(): Strokes {
    return this.above(this.block.commitRow);
  }

  /**
   * Returns the row to print on the blank line between two log entries, directly above the current commit's row. For an
   * octopus merge, the lines on the right are shifted in this row to make way for the merge's bar.
   */
  separator(): Strokes {
    this.touching = undefined;
    const { parents, isTip } = this.block.transition;
    return this.above(parents.length > 2 && !isTip ? 2 * parents.length - 5 : 0);
  }

  /**
   * Builds a row with a `|` for each line that comes down to the commit's row. The lines on the right of the commit are
   * moved right by `shift` character columns.
   */
  private above(shift: number): Strokes {
    const { transition, width } = this.block;
    const { lane, right, isTip } = transition;
    const row = verticalRow(lane, Math.max(width, 2 * (lane + 1 + right.length) + shift));
    if (!isTip) row[2 * lane] = stroke(VERTICAL, incomingLine(transition));
    for (let at = 0; at < right.length; at++) row[2 * (lane + 1 + at) + shift] = stroke(VERTICAL, right[at]!);
    return row;
  }
}
