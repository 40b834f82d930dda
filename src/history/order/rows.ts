import { EMPTY, withRoom } from '../../base/collections/growing.js';
import type { Graph } from '../graph.js';

/** The row of a node that has none yet. It compares as lower than every real row, which it will be. */
export const UNPLACED = 2 ** 30;

/** A strategy for the order of rows. */
export interface RowOrder {
  readonly rows: Rows;
  /** Places all the nodes that the graph so far allows. */
  advance(): void;
}

/** The rows so far. A placeholder takes the row after its last child. */
export class Rows {
  count = 0;
  /** The node of each row, and the row of each node. */
  order = EMPTY;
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

  /** Call it whenever the graph has grown. */
  catchUp(): void {
    const { graph } = this;
    if (this.rowOf.length < graph.capacity) {
      this.order = withRoom(this.order, graph.capacity);
      this.rowOf = withRoom(this.rowOf, graph.capacity, UNPLACED);
      this.placedChildren = withRoom(this.placedChildren, graph.capacity);
    }
    if (!graph.isComplete || this.knowsPlaceholders || !this.withPlaceholders) return;
    // Only the end of a stream shows which parents never come.
    this.knowsPlaceholders = true;
    for (const node of graph.placeholderNodes) if (!this.waits(node)) this.place(node);
  }

  has(node: number): boolean {
    return this.rowOf[node] !== UNPLACED;
  }

  /** Whether a node has a child with no row. */
  waits(node: number): boolean {
    return this.placedChildren[node]! < this.graph.childCount[node]!;
  }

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
