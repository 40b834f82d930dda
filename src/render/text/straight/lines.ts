import type { StraightPlan } from '../../../layout/straight/plan.js';
import type { Row } from '../../../layout/straight/row-cursor.js';
import type { RenderOptions } from '../../options.js';
import { AlignedRows } from './alignment.js';
import type { ByteBuffer } from '../byte-buffer.js';
import type { LineSource } from '../line-graph.js';
import { RowPainter } from './painter.js';

/** The graph's lines of a straight layout, one row after another. */
export class StraightLines implements LineSource {
  isAtCommit = false;
  private readonly rows: AlignedRows;
  private readonly painter: RowPainter;
  private row: Row | undefined;
  private owesGap = false;

  constructor(plan: StraightPlan, options: RenderOptions) {
    this.rows = new AlignedRows(plan, options);
    this.painter = new RowPainter(plan, options);
  }

  get width(): number {
    return 2 * this.rows.lanes;
  }

  get isFinished(): boolean {
    return !this.isAtCommit && !this.owesGap;
  }

  peek(): Row | undefined {
    return this.rows.peek();
  }

  /** Moves on to the next row, if there is one so far. */
  advance(): Row | undefined {
    const row = this.rows.next();
    if (!row) return undefined;
    // A row that was never written still starts and ends its lanes.
    if (this.isAtCommit) this.painter.paintRow(this.row!);
    this.isAtCommit = true;
    this.owesGap = false;
    return (this.row = row);
  }

  writeNext(out: ByteBuffer): void {
    if (this.isAtCommit) this.painter.paintRow(this.row!);
    else this.painter.paintPadding();
    this.owesGap = this.isAtCommit && this.row!.needsGap;
    this.isAtCommit = false;
    this.painter.write(out, this.rows.lanes);
  }

  writeApproach(out: ByteBuffer): void {
    this.painter.paintPadding();
    this.painter.write(out, this.rows.lanes);
  }

  /** A line for the commits that are hidden at the present row. Its dots would pass for an edge, so it is no gap. */
  writeDotted(out: ByteBuffer): void {
    this.painter.writeDotted(out, this.rows.lanes, this.row!);
  }
}
