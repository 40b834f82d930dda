import { NONE } from '../../base/collections/adjacency.js';
import { EMPTY, withRoom } from '../../base/collections/growing.js';
import type { Graph } from '../../history/graph.js';
import { UNPLACED, type Rows } from '../../history/order/rows.js';
import type { Columns } from './columns.js';
import type { Horizon } from './horizon.js';

/**
 * The placed nodes cut into first-parent runs, each of which keeps one lane. Where several lead to one commit,
 * a pin keeps it, or else the one that started highest. A branch is known by its first row.
 */
export class Branches {
  /** For each node, the edge by which its branch comes down to it, or `NONE` where a branch starts. */
  heirEdge = EMPTY;
  private branchOf = EMPTY;
  /** For each branch, the last row that its lines reach so far, and how many of its edges lead to no row yet. */
  private reach = EMPTY;
  private openEdges = EMPTY;
  private done = 0;

  constructor(
    private readonly graph: Graph,
    private readonly rows: Rows,
    private readonly columns: Columns,
    private readonly horizon: Horizon,
  ) {}

  catchUp(): void {
    const { graph, rows, horizon } = this;
    const heirEdge = (this.heirEdge = withRoom(this.heirEdge, graph.capacity, NONE));
    const branchOf = (this.branchOf = withRoom(this.branchOf, graph.capacity));
    const reach = (this.reach = withRoom(this.reach, graph.capacity));
    const openEdges = (this.openEdges = withRoom(this.openEdges, graph.capacity));
    const { firstEdgeIn, nextEdgeIn, child: childOf, firstParent } = graph;
    const column = this.columns.of;
    for (let row = this.done; row < rows.count; row++) {
      const node = rows.order[row]!;
      let branch = row;
      for (let edge = firstEdgeIn[node]!; edge !== NONE; edge = nextEdgeIn[edge]!) {
        const child = childOf[edge]!;
        const other = branchOf[child]!;
        openEdges[other]!--;
        if (horizon.hides(edge)) continue;
        reach[other] = row;
        if (other > branch || firstParent[child] !== node || column[child] !== column[node]) continue;
        branch = other;
        heirEdge[node] = edge;
      }
      branchOf[node] = branch;
      reach[branch] = row;
      openEdges[branch]! += graph.parentCount(node);
    }
    this.done = rows.count;
  }

  /** The last row that the line of a node's branch can reach. */
  lastRowOf(node: number): number {
    const branch = this.branchOf[node]!;
    return this.openEdges[branch]! > 0 ? UNPLACED : this.reach[branch]!;
  }
}
