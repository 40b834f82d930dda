import { UsageError } from '../base/errors.js';
import { IdTable } from '../base/collections/ids/id-table.js';
import type { RenderOptions } from '../render/options.js';
import { GitLines } from '../render/text/git/lines.js';
import { LineGraph } from '../render/text/line-graph.js';
import { StraightLines } from '../render/text/straight/lines.js';
import type { Layout } from './layout.js';
import { checkedOptions } from './checks.js';

/**
 * Creates a `LineGraph` that draws like `git log --graph`, one line at a time. It does not need the history in advance.
 * Give it each commit once, children before parents.
 */
export function gitLineGraph(options: Pick<RenderOptions, 'color' | 'colorLevel' | 'palette'> = {}): LineGraph {
  const lines = new GitLines({ ...checkedOptions(options), flipVertically: false });
  const ids = new IdTable();
  const drawn = new Set<number>();
  return new LineGraph(lines, ({ id, parents, mark, dimmed = false }) => {
    if (drawn.has(ids.add(id))) throw new UsageError(`commit ${id} is given twice; give each commit once`);
    const early = parents.find((parent) => parent === id || drawn.has(ids.add(parent)));
    if (early !== undefined) {
      throw new UsageError(`commit ${id} comes after its parent ${early}; give commits in topological order`);
    }
    drawn.add(ids.add(id));
    lines.start(
      ids.add(id),
      parents.map((parent) => ids.add(parent)),
      mark,
      dimmed,
    );
  });
}

/**
 * Creates a `LineGraph` that draws a straight layout one line at a time. Give it the rows from `layout.rows(options)`,
 * in that order.
 */
export function straightLineGraph(layout: Layout, options: RenderOptions = {}): LineGraph {
  const checked = checkedOptions(options);
  const plan = layout.drawable.withLanes();
  const lines = new StraightLines(plan, checked);
  return new LineGraph(lines, ({ id }) => {
    const row = lines.peek();
    if (!row) throw new UsageError(`commit ${id} comes after the layout's ${plan.rows.count} rows`);
    const expected = plan.selection.commits.idOf(row.node);
    if (id !== expected) {
      throw new UsageError(`commit ${id} is out of order: the layout has ${expected} next; follow layout.rows()`);
    }
    lines.advance();
  });
}
