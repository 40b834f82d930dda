import type { StraightPlan } from '../../../layout/straight/plan.js';
import type { Row } from '../../../layout/straight/row-cursor.js';
import type { RenderOptions } from '../../options.js';
import { countRowText, namedEdgeNote, viewNote } from '../../words/notes.js';
import { ByteBuffer } from '../byte-buffer.js';
import type { TextDrawing } from '../drawing.js';
import { LEAST_TEXT, Typesetter } from '../typesetter.js';
import { StraightLines } from './lines.js';

/** Draws the straight layout for a terminal. */
export class StraightDrawing implements TextDrawing {
  readonly out = new ByteBuffer();
  drawn = 0;
  private readonly graph: StraightLines;
  private readonly typesetter: Typesetter;

  constructor(
    private readonly plan: StraightPlan,
    private readonly options: RenderOptions,
  ) {
    this.graph = new StraightLines(plan, options);
    this.typesetter = new Typesetter(plan.selection, options);
  }

  *draw(): Generator<Uint8Array> {
    const { graph, out } = this;
    // Hidden commits are older, so their row is on the side of the parents.
    const countComesFirst = this.options.flipVertically === true;
    for (let row = graph.advance(); row; row = graph.advance()) {
      const lines = this.linesOf(row);
      const count = countRowText(this.plan, row.node);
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

  private linesOf(row: Row): string[] {
    const { node } = row;
    const { typesetter, plan } = this;
    const lines = typesetter.lines(
      node,
      typesetter.textOf(node),
      plan.selection.mark(node),
      this.noteOf(row),
      this.graph.width,
    );
    if (row.isLast) while (lines.length > 1 && !lines.at(-1)!.trim()) lines.pop();
    return lines;
  }

  private noteOf({ node, named }: Row): string {
    const { plan } = this;
    const { signs, width } = this.typesetter;
    const view = viewNote(plan, node, true);
    if (!named) return view;
    const note = view + namedEdgeNote(plan, node, signs);
    // Each child names its parent in full, so where room is short the parent need name only one of them.
    const isTight = width > 0 && this.graph.width + LEAST_TEXT + note.length > width;
    return isTight ? view + namedEdgeNote(plan, node, signs, 1) : note;
  }
}
