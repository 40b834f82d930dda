import { EMPTY, withCapacity } from '../../base/collections/growing.js';
import type { Graph } from '../graph.js';

/**
 * The value of `rowOf` for a node that has no row yet. It is greater than every real row number, so in comparisons an
 * unplaced node counts as below all the placed nodes, which is where it will end up.
 */
export const UNPLACED = 2 ** 30;

/** A strategy that decides the order in which commits are put into rows, from top to bottom. */
export interface RowOrder {
  readonly rows: Rows;
  /** Gives rows to as many nodes as possible, and returns when it needs a commit that has not arrived yet. */
  advance(): void;
}

/**
 * The rows that have been assigned so far, one node to each row. A `RowOrder` places the commits. This class places the
 * placeholders (parents that are not in the graph as commits), each directly after its last child. In a stream,
 * placeholders are not known until the input ends, so a placeholder whose children already have rows is placed then.
 */
export class Rows {
  count = 0;
  /** The node in each row. Only the first `count` entries are valid. */
  order = EMPTY;
  /** The row of each node, or `UNPLACED`. */
  rowOf = EMPTY;
  private placedChildren = EMPTY;
  private knowsPlaceholders = false;

  constructor(
    private readonly graph: Graph,
    private readonly withPlaceholders = true,
  ) {}

  get isComplete(): boolean {
    const { graph } = this;
    return graph.isComplete && this.count === (this.withPlaceholders ? graph.size : graph.commits);
  }

  /** The nodes that have rows, from top to bottom. */
  get placed(): Int32Array {
    return this.order.subarray(0, this.count);
  }

  /**
   * Makes room for the nodes that were added to the graph since the last call. Once the graph is complete, it also
   * places each placeholder whose children all have rows. Call this before placing or asking about any new node.
   */
  catchUp(): void {
    const { graph } = this;
    if (this.rowOf.length < graph.capacity) {
      this.order = withCapacity(this.order, graph.capacity);
      this.rowOf = withCapacity(this.rowOf, graph.capacity, UNPLACED);
      this.placedChildren = withCapacity(this.placedChildren, graph.capacity);
    }
    if (!graph.isComplete || this.knowsPlaceholders || !this.withPlaceholders) return;
    // The graph is now complete, so we know which parents never arrived. Place those whose children all have rows.
    this.knowsPlaceholders = true;
    for (const node of graph.placeholderNodes) if (!this.hasUnplacedChild(node)) this.place(node);
  }

  has(node: number): boolean {
    return this.rowOf[node] !== UNPLACED;
  }

  /** Whether any child of this node has no row yet. If so, the node cannot be placed. */
  hasUnplacedChild(node: number): boolean {
    return this.placedChildren[node]! < this.graph.childCount[node]!;
  }

  /** Gives `node` the next row, followed by any placeholder parent whose last unplaced child was `node`. */
  place(node: number): void {
    const { graph } = this;
    this.rowOf[node] = this.count;
    this.order[this.count++] = node;
    for (let edge = graph.endEdge[node]! - 1; edge >= graph.firstEdge[node]!; edge--) {
      const parent = graph.parent[edge]!;
      const isLast = ++this.placedChildren[parent]! === graph.childCount[parent];
      if (isLast && this.knowsPlaceholders && graph.isPlaceholder(parent)) this.place(parent);
    }
  }
}
