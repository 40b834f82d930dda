import type { StraightPlan } from '../../../layout/straight/plan.js';
import type { RenderOptions } from '../../options.js';
import { countRowText } from '../../rows/wording.js';
import { ByteBuffer } from '../byte-buffer.js';
import type { TextDrawing } from '../drawing.js';
import { Typesetter } from '../typesetter.js';
import { StraightLines } from './lines.js';

/** Draws the straight layout for a terminal. */
export class StraightDrawing implements TextDrawing {
  readonly out = new ByteBuffer();
  drawn = 0;
  private readonly graph: StraightLines;
  private readonly typesetter: Typesetter;

  constructor(
    plan: StraightPlan,
    private readonly options: RenderOptions,
  ) {
    this.graph = new StraightLines(plan, options);
    this.typesetter = new Typesetter(plan, options, { mark: false, countRow: true });
    this.out.write(this.typesetter.heading);
  }

  *draw(): Generator<Uint8Array> {
    const { graph, out, typesetter } = this;
    // Hidden commits are older, so their row is on the side of the parents.
    const countComesFirst = this.options.flipVertically === true;
    for (let row = graph.advance(); row; row = graph.advance()) {
      const description = typesetter.describer.describe(row.node);
      const lines = typesetter.lines(description, graph.width);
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
      this.drawn++;
    }
  }

  private writeCount(text: string): void {
    this.graph.writeDotted(this.out);
    this.out.writeLine(this.typesetter.dimmed(text));
  }
}
