import type { StraightPlan } from '../../layout/straight/plan.js';
import { textColumns } from './alignment.js';
import { ByteBuffer } from './byte-buffer.js';
import { charsetOf } from './charsets.js';
import { foldNote, namedEdgeNote, textOf } from '../labels.js';
import type { RenderOptions } from '../options.js';
import { RowPainter } from './row-painter.js';
import { terminalLines } from './text-lines.js';

/** Draws the straight layout for a terminal. Each chunk is made only when it is asked for. */
export function* straightText(plan: StraightPlan, options: RenderOptions): Generator<Uint8Array> {
  const { graph } = plan;
  const signs = charsetOf(options.charset);
  const columns = textColumns(plan, options);
  const painter = new RowPainter(plan, options);
  const out = new ByteBuffer();
  for (let row = painter.nextRow(); row; row = painter.nextRow()) {
    const { node } = row;
    const text = graph.mark(node) + textOf(graph, node, options, signs).text;
    const note = foldNote(graph, node) + (row.named ? namedEdgeNote(plan, node, signs) : '');
    const lines = terminalLines(graph, node, text, note, options);
    if (painter.cursor.peek() === undefined) while (lines.length > 1 && !lines.at(-1)!.trim()) lines.pop();
    if (lines.length === 1 && painter.cursor.needsGapAfter(row)) lines.push('');

    for (let index = 0; index < lines.length; index++) {
      if (index === 1) painter.paintPadding();
      painter.write(out, columns[plan.rowOf[node]!]!);
      out.write(lines[index]!);
      out.endLine();
      if (out.isFull) yield out.take();
    }
  }
  if (out.length > 0) yield out.take();
}
