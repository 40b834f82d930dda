import type { StraightPlan } from '../../../layout/straight/plan.js';
import type { Row } from '../../../layout/straight/row-cursor.js';
import type { RenderOptions } from '../../options.js';
import { countRowText } from '../../rows/wording.js';
import { ByteBuffer } from '../byte-buffer.js';
import type { TextDrawing } from '../drawing.js';
import { withoutTrailingBlankLines } from '../long-text.js';
import { RowFormatter } from '../row-formatter.js';
import { StraightLines } from './lines.js';

/** Draws the straight layout as text, with each commit's text to the right of the graph. */
export class StraightDrawing implements TextDrawing {
  readonly out = new ByteBuffer();
  rowsDrawn = 0;
  private readonly graph: StraightLines;
  private readonly formatter: RowFormatter;

  constructor(
    plan: StraightPlan,
    private readonly options: RenderOptions,
  ) {
    this.graph = new StraightLines(plan, options);
    this.formatter = new RowFormatter(plan, options, { mark: false, countRow: true });
  }

  *draw(): Generator<Uint8Array> {
    const { graph, out, formatter } = this;
    for (let row = graph.advance(); row; row = graph.advance()) {
      if (formatter.canCopyText(row.node)) {
        this.copyRow(row);
        if (out.isFull) yield out.take();
      } else yield* this.formatRow(row);
      this.rowsDrawn++;
    }
  }

  private copyRow({ node }: Row): void {
    const { graph, out } = this;
    graph.writeNext(out);
    this.formatter.copyText(node, out);
    out.writeLine('');
    if (!graph.isFinished) this.writeGap();
  }

  private *formatRow(row: Row): Generator<Uint8Array> {
    const { graph, out, formatter } = this;
    const description = formatter.describer.describe(row.node);
    const lines = formatter.lines(description, graph.width);
    const count = countRowText(description);
    // A line such as `12 commits` counts the hidden commits that are older than a row's commit. The line belongs on the
    // side of the commit's parents, which is above the commit when the oldest commits come first.
    const countComesFirst = this.options.flipVertically === true;
    if (count && countComesFirst) this.writeCount(count);
    for (const line of row.isLast ? withoutTrailingBlankLines(lines) : lines) {
      graph.writeNext(out);
      out.writeLine(line);
      if (out.isFull) yield out.take();
    }
    if (count && !countComesFirst) this.writeCount(count);
    if (!graph.isFinished || (count && !countComesFirst && row.needsGap)) this.writeGap();
  }

  private writeGap(): void {
    this.graph.writeNext(this.out);
    this.out.writeLine('');
  }

  private writeCount(text: string): void {
    this.graph.writeDotted(this.out);
    this.out.writeLine(this.formatter.dimmed(text));
  }
}
