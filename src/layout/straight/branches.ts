import { NONE } from '../../base/collections/adjacency.js';
import { EMPTY, withCapacity } from '../../base/collections/growing.js';
import type { Graph } from '../../history/graph.js';
import { UNPLACED, type Rows } from '../../history/order/rows.js';
import type { Columns } from './columns.js';
import type { MaxSpan } from './max-span.js';

/**
 * Divides the nodes that have rows into branches. A branch here is a chain of first parents that is drawn in one lane,
 * whether or not a ref points to it. Each branch is identified by the number of its first row.
 *
 * When several children have the same first parent, only one of their branches can continue through that parent. If the
 * parent is in a pin's column, the pin's branch continues. Otherwise the unpinned branch that started highest
 * continues, so that a short topic does not bend a long line.
 */
export class Branches {
  /**
   * For each node, the edge from the child whose lane the node continues, or `NONE` if the node starts a new branch.
   * The node is that child's first parent.
   */
  branchEdgeIn = EMPTY;
  private branchOf = EMPTY;
  /**
   * For each branch, the row furthest down that its commits and drawn edges are known to reach so far. The index is the
   * branch's first row.
   */
  private reach = EMPTY;
  /** For each branch, the number of its edges whose parent has no row yet. */
  private openEdges = EMPTY;
  /** The first row that `catchUp` has not assigned to a branch yet. */
  private done = 0;

  constructor(
    private readonly graph: Graph,
    private readonly rows: Rows,
    private readonly columns: Columns,
    private readonly maxSpan: MaxSpan,
  ) {}

  /** Assigns a branch to each node that has been given a row since the last call. */
  catchUp(): void {
    const { graph, rows, maxSpan } = this;
    const branchEdgeIn = (this.branchEdgeIn = withCapacity(this.branchEdgeIn, graph.capacity, NONE));
    const branchOf = (this.branchOf = withCapacity(this.branchOf, graph.capacity));
    const reach = (this.reach = withCapacity(this.reach, graph.capacity));
    const openEdges = (this.openEdges = withCapacity(this.openEdges, graph.capacity));
    const { firstEdgeIn, nextEdgeIn, child: childOf, firstParent } = graph;
    const column = this.columns.of;
    for (let row = this.done; row < rows.count; row++) {
      const node = rows.order[row]!;
      let branch = row;
      for (let edge = firstEdgeIn[node]!; edge !== NONE; edge = nextEdgeIn[edge]!) {
        const child = childOf[edge]!;
        const other = branchOf[child]!;
        openEdges[other]!--;
        if (maxSpan.isTooLong(edge)) continue;
        reach[other] = row;
        if (other > branch || firstParent[child] !== node || column[child] !== column[node]) continue;
        branch = other;
        branchEdgeIn[node] = edge;
      }
      branchOf[node] = branch;
      reach[branch] = row;
      openEdges[branch]! += graph.parentCount(node);
    }
    this.done = rows.count;
  }

  /**
   * Returns the last row on which a lane may be needed for the branch of `node`, meaning the chain of first parents
   * that is drawn in one lane with it. Returns `UNPLACED`, which is greater than any row, while some parent of the
   * branch's commits has no row.
   */
  lastRowOf(node: number): number {
    const branch = this.branchOf[node]!;
    return this.openEdges[branch]! > 0 ? UNPLACED : this.reach[branch]!;
  }
}
