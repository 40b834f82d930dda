import type { StraightPlan } from '../../../layout/straight/plan.js';
import type { RenderOptions } from '../../options.js';
import { countRowText } from '../../rows/wording.js';
import { ByteBuffer } from '../byte-buffer.js';
import type { TextDrawing } from '../drawing.js';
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
    // A line such as `12 commits` counts the hidden commits that are older than a row's commit. The line belongs on the
    // side of the commit's parents, which is above the commit when the oldest commits come first.
    const countComesFirst = this.options.flipVertically === true;
    for (let row = graph.advance(); row; row = graph.advance()) {
      const description = formatter.describer.describe(row.node);
      const lines = formatter.lines(description, graph.width);
      if (row.isLast) while (lines.length > 1 && !lines.at(-1)!.trim()) lines.pop();
      const count = countRowText(description);
      if (count && countComesFirst) this.writeCount(count);
      for (let index = 0; index < lines.length; index++) {
        graph.writeNext(out);
        out.writeLine(lines[index]!);
        if (out.isFull) yield out.take();
      }
      if (count && !countComesFirst) this.writeCount(count);
      if (!graph.isFinished || (count && !countComesFirst && row.needsGap)) {
        graph.writeNext(out);
        out.writeLine('');
      }
      this.rowsDrawn++;
    }
  }

  private writeCount(text: string): void {
    this.graph.writeDotted(this.out);
    this.out.writeLine(this.formatter.dimmed(text));
  }
}
