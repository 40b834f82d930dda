import { NONE } from '../../base/collections/adjacency.js';
import type { Graph } from '../../history/graph.js';
import type { Rows } from '../../history/order/rows.js';
import type { Columns } from './columns.js';

/** Says which edges are too long to follow. A row then depends only on the rows just below it. */
export class Horizon {
  /** `span` is how many rows an edge may cross, and may be infinite. */
  constructor(
    private readonly graph: Graph,
    private readonly rows: Rows,
    private readonly columns: Columns,
    private readonly span: number,
  ) {}

  /** Whether `hides` can answer for each edge of the node on a row. */
  seesBelow(row: number): boolean {
    const { graph, rows, columns } = this;
    const node = rows.order[row]!;
    for (let edge = graph.firstEdge[node]!; edge < graph.endEdge[node]!; edge++) {
      const parent = graph.parent[edge]!;
      if (rows.has(parent)) continue;
      if (rows.count <= row + this.span) return false;
      // Only the parent's arrival shows whether this is the pin's own line, or its fork.
      const isOpen = parent === graph.firstParent[node] && columns.pins[columns.of[node]!]?.anchored === false;
      if (isOpen && !graph.isSettled(parent)) return false;
    }
    return true;
  }

  /** A pin's own line is always drawn, and so is the fork of an anchored one. */
  hides(edge: number): boolean {
    const { graph, columns } = this;
    const child = graph.child[edge]!;
    const parent = graph.parent[edge]!;
    if (this.rows.rowOf[parent]! - this.rows.rowOf[child]! <= this.span) return false;
    const column = columns.of[child]!;
    if (column === NONE || parent !== graph.firstParent[child]) return true;
    return columns.of[parent] !== column && !columns.pins[column]!.anchored;
  }
}
