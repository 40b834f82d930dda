import { UsageError } from '../../base/errors.js';
import type { StraightPlan } from '../../layout/straight/plan.js';
import { textColumns } from './alignment.js';
import { ByteBuffer } from './byte-buffer.js';
import type { GraphCommit, LineSource } from './line-graph.js';
import type { RenderOptions } from '../options.js';
import { RowPainter } from './row-painter.js';

/** The lines of a straight layout. Its rows are fixed, so the commits must come in their order. */
export class StraightLines implements LineSource {
  isAtCommit = false;
  private readonly painter: RowPainter;
  private readonly columns: Int32Array;
  private readonly out = new ByteBuffer();
  private lanes = 0;
  private owesGap = false;

  constructor(
    private readonly plan: StraightPlan,
    options: RenderOptions,
  ) {
    this.painter = new RowPainter(plan, options);
    this.columns = textColumns(plan, options);
  }

  get width(): number {
    return 2 * this.lanes;
  }

  get isFinished(): boolean {
    return !this.isAtCommit && !this.owesGap;
  }

  start({ id }: GraphCommit): void {
    const { graph, order, rowOf } = this.plan;
    // The cursor is one row behind until the commit's line has been taken.
    const node = this.painter.cursor.peek(this.isAtCommit ? 1 : 0);
    if (node === undefined) throw new UsageError(`commit ${id} comes after the layout's ${order.length} rows`);
    const expected = graph.shape.idOf(node);
    if (id !== expected) {
      throw new UsageError(`commit ${id} is out of order: the layout has ${expected} next; follow layout.rows()`);
    }
    if (this.isAtCommit) this.painter.nextRow();
    this.lanes = this.columns[rowOf[node]!]!;
    this.isAtCommit = true;
    this.owesGap = false;
  }

  next(): string {
    if (!this.isAtCommit) {
      this.owesGap = false;
      return this.approach();
    }
    const row = this.painter.nextRow()!;
    this.isAtCommit = false;
    this.owesGap = this.painter.cursor.needsGapAfter(row);
    return this.text();
  }

  approach(): string {
    this.painter.paintPadding();
    return this.text();
  }

  private text(): string {
    this.painter.write(this.out, this.lanes);
    return this.out.take().toString();
  }
}
