import type { Selection } from '../../select/selection.js';
import { ArrivalOrder } from '../../history/order/arrival.js';
import type { RowOrder, Rows } from '../../history/order/rows.js';
import { TopologicalOrder } from '../../history/order/topological.js';
import type { HiddenAt } from '../../select/view/hidden.js';
import { NO_ENDS, type LabelledEnds, type Plan } from '../plan.js';

export interface GitRules {
  /** True if the commits still have to be put in git's topological order. Otherwise they keep their input order. */
  readonly needsSorting: boolean;
  /** True if each parent that is not shown gets a placeholder row, `[…]`. */
  readonly placeholders: boolean;
  /**
   * True if a line is drawn to every parent at once, even to a parent that a stream has not delivered yet. If this and
   * `placeholders` are both false, lines are drawn only to parents that are in the log. A row must then wait until its
   * parents arrive or the log ends.
   */
  readonly drawsEveryEdge: boolean;
  /** The maximum number of commits and placeholders to draw, or undefined for no limit. */
  readonly limit?: number | undefined;
}

/**
 * The plan for a drawing that matches `git log --graph`. It holds only the order of the rows. `GitRows` assigns the
 * lanes later, one commit at a time, as the graph is drawn.
 */
export class GitPlan implements Plan {
  readonly width = undefined;
  readonly labelledEdges = 0;
  readonly rows: Rows;
  readonly hidden: HiddenAt | undefined;
  private readonly order: RowOrder;

  constructor(
    readonly selection: Selection,
    private readonly rules: GitRules,
  ) {
    const { graph, view } = selection;
    const { needsSorting: sorts, placeholders } = rules;
    this.order = sorts ? new TopologicalOrder(graph, placeholders) : new ArrivalOrder(graph, false, placeholders);
    this.rows = this.order.rows;
    this.advance();
    this.hidden = view?.countHidden(this.rows.placed);
  }

  advance(): void {
    this.order.advance();
  }

  laneOf(): undefined {
    return undefined;
  }

  labelledEnds(): LabelledEnds {
    return NO_ENDS;
  }

  /**
   * Returns the parents to which lines are drawn from the commit in `row`. Returns undefined if a stream must deliver
   * more commits first, or if `row` is past the last row or `GitRules.limit`.
   */
  linesOf(row: number): number[] | undefined {
    const { graph } = this.selection;
    if (row >= Math.min(this.rows.count, this.rules.limit ?? Infinity)) return undefined;
    const parents = graph.edgesOut(this.rows.order[row]!).map((edge) => graph.parent[edge]!);
    if (this.rules.drawsEveryEdge || this.rules.placeholders) return parents;
    if (!graph.isComplete && !parents.every((parent) => graph.hasArrived(parent))) return undefined;
    return parents.filter((parent) => !graph.isPlaceholder(parent));
  }
}
