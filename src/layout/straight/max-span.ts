import { NONE } from '../../base/collections/adjacency.js';
import type { Graph } from '../../history/graph.js';
import type { Rows } from '../../history/order/rows.js';
import type { Columns } from './columns.js';

/**
 * Applies `--max-span`: decides which edges cross too many rows to be drawn as lines, and are labelled instead. The
 * limit also makes streaming possible, because a row's lanes then depend only on the next few rows.
 */
export class MaxSpan {
  /**
   * Sets up the limit. An edge is too long if its parent is more than `span` rows below its child, apart from the
   * exceptions in `isTooLong`. `Infinity` means no limit.
   */
  constructor(
    private readonly graph: Graph,
    private readonly rows: Rows,
    private readonly columns: Columns,
    private readonly span: number,
  ) {}

  /**
   * Whether it is already known which edges from the commit in `row` to its parents are too long to draw. In a stream,
   * this is false until enough later commits have arrived and been given rows.
   */
  canDecide(row: number): boolean {
    const { graph, rows, columns } = this;
    const node = rows.order[row]!;
    for (let edge = graph.firstEdge[node]!; edge < graph.endEdge[node]!; edge++) {
      const parent = graph.parent[edge]!;
      if (rows.has(parent)) continue;
      if (rows.count <= row + this.span) return false;
      // The parent is too far away, but a pin's first-parent edge is still drawn if the parent is in the pin's column.
      // Unless the pin's fork point is always drawn too, we must wait for the parent to learn its column.
      const dependsOnColumn =
        parent === graph.firstParent[node] && columns.pins[columns.of[node]!]?.alwaysDrawsFork === false;
      if (dependsOnColumn && !graph.isSettled(parent)) return false;
    }
    return true;
  }

  /**
   * Whether an edge must be labelled because it covers more rows than `--max-span` allows. Two kinds of first-parent
   * edge are drawn however long they are:
   *
   * - an edge between two commits in the same pin's lane;
   * - the edge from a pin to its fork point, if the user named the pin, or it is a trunk such as `main`, or at `HEAD`.
   */
  isTooLong(edge: number): boolean {
    const { graph, columns } = this;
    const child = graph.child[edge]!;
    const parent = graph.parent[edge]!;
    if (this.rows.rowOf[parent]! - this.rows.rowOf[child]! <= this.span) return false;
    const column = columns.of[child]!;
    if (column === NONE || parent !== graph.firstParent[child]) return true;
    return columns.of[parent] !== column && !columns.pins[column]!.alwaysDrawsFork;
  }
}
