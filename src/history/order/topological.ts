import { NONE } from '../../base/collections/adjacency.js';
import type { Graph } from '../graph.js';
import { Rows, type RowOrder } from './rows.js';

/**
 * Puts commits into rows in the order of `git log --topo-order`. A parent is pushed on a stack as soon as all its
 * children have rows, and the next row goes to the top of the stack. When the stack is empty, the row goes to the next
 * commit that has no children, in the order in which commits were added to the graph.
 */
export class TopologicalOrder implements RowOrder {
  readonly rows: Rows;
  private readonly stack: number[] = [];
  /** The most recently placed commit, whose parents have not been pushed on the stack yet, or `NONE`. */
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
    while (this.pushReadyParents()) {
      this.latest = this.stack.pop() ?? this.nextTip();
      if (this.latest === NONE) return;
      rows.place(this.latest);
    }
  }

  /**
   * Pushes the parents of the last commit placed on the stack, except those that still have a child with no row, and
   * returns true. In a stream, one of the parents to push may not have arrived yet, or may still get more children. The
   * method then pushes nothing and returns false, so that the caller waits for more input.
   */
  private pushReadyParents(): boolean {
    const { graph, rows, latest } = this;
    if (latest === NONE) return true;
    const ready = graph.parentsOf(latest).filter((parent) => !rows.hasUnplacedChild(parent));
    if (!ready.every((parent) => graph.isSettled(parent))) return false;
    for (const parent of ready) if (!graph.isPlaceholder(parent)) this.stack.push(parent);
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
