import { blockOf, carrySlants, ownLine, type Block } from './block.js';
import { Lines, type Line } from './seating.js';
import { stroke, UPRIGHT, uprights, type Strokes } from './strokes.js';

/** The rows of `git log --graph`, one commit's block at a time. Call `start` first, with children before parents. */
export class GitRows {
  private readonly lines = new Lines();
  private block!: Block;
  private own: Line | undefined;
  /** The block whose last row stands directly above this one's first. */
  private touching: Block | undefined;
  private started = false;
  private taken = 0;

  /** Commits are known by any numbers. `parents` are those that belong to the listing. */
  start(commit: number, parents: readonly number[], dimmed: boolean): void {
    const before = this.started ? this.block : undefined;
    // Rows that were not taken leave a gap, across which no slant carries.
    this.touching = before && this.isFinished ? before : undefined;
    this.block = blockOf(this.lines.pass(commit, parents, dimmed));
    this.own = before?.seating.below[this.block.seating.lane];
    this.started = true;
    this.taken = 0;
  }

  get width(): number {
    return this.block.width;
  }

  get isAtCommit(): boolean {
    return this.taken === this.block.commitRow;
  }

  get isFinished(): boolean {
    return this.taken === this.block.rows.length;
  }

  /** The line that a stroke of the present block leads along, if any. */
  line(index: number): Line | undefined {
    const { seating } = this.block;
    return index === ownLine(seating) ? this.own : seating.below[index];
  }

  /** The next row of the block, and after the last one a resting row. */
  next(): Strokes {
    const { block } = this;
    if (this.isFinished) return uprights(block.seating.below.length, block.width);
    if (this.taken === 0 && this.touching) carrySlants(this.touching, block);
    return block.rows[this.taken++]!;
  }

  /** The lines that come down to the commit's row, each upright where that row has it. */
  incoming(): Strokes {
    return this.above(this.block.commitRow);
  }

  /** The row between two entries, to stand right above the commit's. An octopus shifts the right lines in it. */
  separator(): Strokes {
    this.touching = undefined;
    const { parents, isTip } = this.block.seating;
    return this.above(parents.length > 2 && !isTip ? 2 * parents.length - 5 : 0);
  }

  private above(shift: number): Strokes {
    const { seating, width } = this.block;
    const { lane, right, isTip } = seating;
    const row = uprights(lane, Math.max(width, 2 * (lane + 1 + right.length) + shift));
    if (!isTip) row[2 * lane] = stroke(UPRIGHT, ownLine(seating));
    for (let at = 0; at < right.length; at++) row[2 * (lane + 1 + at) + shift] = stroke(UPRIGHT, right[at]!);
    return row;
  }
}
