import { NONE } from '../../base/collections/adjacency.js';
import { numberSet } from '../../base/collections/ordered-sets.js';
import type { Graph } from '../graph.js';
import { Rows, type RowOrder } from './rows.js';

/**
 * Puts commits into rows in the order in which they arrived in the graph, except that a commit that arrived before one
 * of its children is held back until all its children have rows.
 */
export class ArrivalOrder implements RowOrder {
  readonly rows: Rows;
  /**
   * Maps each tip (a commit with no children) to the tip that is placed instead of it, so that the tips come out in
   * reverse order. Empty unless the constructor was given `flip`.
   */
  private readonly swappedTips = new Map<number, number>();
  /** The commits that had to wait for a child to get a row, and can now be placed, as indexes in `graph.arrivals`. */
  private readonly behind = numberSet();
  /** The index in `graph.arrivals` of the next commit to consider. */
  private cursor = 0;

  /**
   * Creates an order with no rows yet. `flip` reverses the order of the commits that have no children, and requires a
   * complete graph, because all of them must be known. If `withPlaceholders` is false, placeholders get no rows.
   */
  constructor(
    private readonly graph: Graph,
    flip: boolean,
    withPlaceholders = true,
  ) {
    this.rows = new Rows(graph, withPlaceholders);
    const tips = flip ? graph.commitNodes.filter((node) => graph.childCount[node] === 0) : [];
    for (const [index, tip] of tips.entries()) this.swappedTips.set(tip, tips.at(-1 - index)!);
  }

  advance(): void {
    const { graph, rows, behind } = this;
    rows.catchUp();
    for (let node = this.next(); node !== NONE; node = this.next()) {
      rows.place(node);
      for (let edge = graph.firstEdge[node]!; edge < graph.endEdge[node]!; edge++) {
        const parent = graph.parent[edge]!;
        const place = graph.rank[parent]!;
        if (place !== NONE && place < this.cursor && !rows.hasUnplacedChild(parent)) behind.set(place, undefined);
      }
    }
  }

  private next(): number {
    const { graph, behind } = this;
    if (behind.size > 0) {
      const place = behind.minKey()!;
      behind.delete(place);
      return graph.arrivals[place]!;
    }
    while (this.cursor < graph.commits && graph.isSettled(graph.arrivals[this.cursor]!)) {
      const arrival = graph.arrivals[this.cursor++]!;
      const node = this.swappedTips.get(arrival) ?? arrival;
      if (!this.rows.hasUnplacedChild(node)) return node;
    }
    return NONE;
  }
}
