import { NONE } from '../../base/collections/adjacency.js';
import { numberSet } from '../../base/collections/ordered-sets.js';
import type { Graph } from '../graph.js';
import { Rows, type RowOrder } from './rows.js';

/** The order in which the commits arrived, except that each waits for its children. */
export class ArrivalOrder implements RowOrder {
  readonly rows: Rows;
  /** With `flip`, the tips trade places, first with last. */
  private readonly traded = new Map<number, number>();
  /** The places that the cursor has passed, and whose commits have since lost their last child. */
  private readonly behind = numberSet();
  private cursor = 0;

  /** `flip` needs a complete graph. */
  constructor(
    private readonly graph: Graph,
    flip: boolean,
    withPlaceholders = true,
  ) {
    this.rows = new Rows(graph, withPlaceholders);
    const tips = flip ? graph.commitNodes.filter((node) => graph.childCount[node] === 0) : [];
    for (const [index, tip] of tips.entries()) this.traded.set(tip, tips.at(-1 - index)!);
  }

  advance(): void {
    const { graph, rows, behind } = this;
    rows.catchUp();
    for (let node = this.next(); node !== NONE; node = this.next()) {
      rows.place(node);
      for (let edge = graph.firstEdge[node]!; edge < graph.endEdge[node]!; edge++) {
        const parent = graph.parent[edge]!;
        const place = graph.rank[parent]!;
        if (place !== NONE && place < this.cursor && !rows.waits(parent)) behind.set(place, undefined);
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
      const node = this.traded.get(arrival) ?? arrival;
      if (!this.rows.waits(node)) return node;
    }
    return NONE;
  }
}
