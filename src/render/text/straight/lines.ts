import type { StraightPlan } from '../../../layout/straight/plan.js';
import type { Row } from '../../../layout/straight/row-cursor.js';
import type { RenderOptions } from '../../options.js';
import { AlignedRows } from './alignment.js';
import type { ByteBuffer } from '../byte-buffer.js';
import type { LineSource } from '../line-graph.js';
import { RowPainter } from './painter.js';

/** Produces the graph's part of each output line for the straight layout, one row after another. */
export class StraightLines implements LineSource {
  isAtCommit = false;
  private readonly rows: AlignedRows;
  private readonly painter: RowPainter;
  private row: Row | undefined;
  /**
   * True if a line without a commit must still be written after the current commit. Without that line, the next
   * commit's `•` would be directly below this commit's, and the two would look connected although they are not.
   */
  private isGapPending = false;

  constructor(plan: StraightPlan, options: RenderOptions) {
    this.rows = new AlignedRows(plan, options);
    this.painter = new RowPainter(plan, options);
  }

  get width(): number {
    return 2 * this.rows.lanes;
  }

  get isFinished(): boolean {
    return !this.isAtCommit && !this.isGapPending;
  }

  peek(): Row | undefined {
    return this.rows.peek();
  }

  /** Advances to the next row and returns it, or returns undefined if no further row is ready. */
  advance(): Row | undefined {
    const row = this.rows.next();
    if (!row) return undefined;
    // If the caller skipped the previous row, paint it anyway, since it starts and ends lanes on the canvas.
    if (this.isAtCommit) this.painter.paintRow(this.row!);
    this.isAtCommit = true;
    this.isGapPending = false;
    return (this.row = row);
  }

  writeNext(out: ByteBuffer): void {
    if (this.isAtCommit) this.painter.paintRow(this.row!);
    else this.painter.paintPadding();
    this.isGapPending = this.isAtCommit && this.row!.needsGap;
    this.isAtCommit = false;
    this.painter.write(out, this.rows.lanes);
  }

  writeLineAboveCommit(out: ByteBuffer): void {
    this.painter.paintPadding();
    this.painter.write(out, this.rows.lanes);
  }

  /**
   * Writes the graph beside a count of hidden commits, such as `12 commits`, with the current commit's lane dotted. The
   * dots look like an edge, so this line cannot serve as the gap between two unconnected commits.
   */
  writeDotted(out: ByteBuffer): void {
    this.painter.writeDotted(out, this.rows.lanes, this.row!);
  }
}
