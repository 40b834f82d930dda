import { NONE } from '../../base/collections/adjacency.js';
import type { Graph } from '../graph.js';
import { Rows, type RowOrder } from './rows.js';

/** The order of `git log --topo-order`: the parent that has just lost its last child, or else the newest tip. */
export class TopologicalOrder implements RowOrder {
  readonly rows: Rows;
  private readonly stack: number[] = [];
  /** The commit placed last, while its parents are still to be looked at. */
  private latest = NONE;
  private cursor = 0;

  constructor(
    private readonly graph: Graph,
    withPlaceholders: boolean,
  ) {
    this.rows = new Rows(graph, withPlaceholders);
  }

  advance(): void {
    const { rows } = this;
    rows.catchUp();
    while (this.offerParents()) {
      this.latest = this.stack.pop() ?? this.nextTip();
      if (this.latest === NONE) return;
      rows.place(this.latest);
    }
  }

  /** Returns false while a parent that may be next is still to come. */
  private offerParents(): boolean {
    const { graph, rows, latest } = this;
    if (latest === NONE) return true;
    const free = graph.parentsOf(latest).filter((parent) => !rows.waits(parent));
    if (!free.every((parent) => graph.isSettled(parent))) return false;
    for (const parent of free) if (!graph.isPlaceholder(parent)) this.stack.push(parent);
    return true;
  }

  private nextTip(): number {
    const { graph } = this;
    while (this.cursor < graph.commits && graph.isSettled(graph.arrivals[this.cursor]!)) {
      const node = graph.arrivals[this.cursor++]!;
      if (graph.childCount[node] === 0) return node;
    }
    return NONE;
  }
}
