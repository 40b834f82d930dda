import type { Selection } from '../../select/selection.js';
import type { HiddenAt } from '../../select/views/hidden.js';
import { ArrivalOrder } from '../../history/order/arrival.js';
import type { RowOrder, Rows } from '../../history/order/rows.js';
import { TopologicalOrder } from '../../history/order/topological.js';
import { NO_ENDS, type NamedEnds, type Plan } from '../plan.js';

export interface GitRules {
  /** The commits still need git's topological sort. */
  readonly sorts: boolean;
  readonly placeholders: boolean;
  /** Every edge gets a line. Otherwise one does only if its parent comes, and so has to wait for that. */
  readonly linesRunOn: boolean;
  /** How many rows to draw at most. */
  readonly limit?: number | undefined;
}

/** A selection to draw as git does. Its lanes are found while it is drawn, one commit at a time. */
export class GitPlan implements Plan {
  readonly width = undefined;
  readonly namedEdges = 0;
  readonly rows: Rows;
  readonly hidden: HiddenAt | undefined;
  private readonly order: RowOrder;

  constructor(
    readonly selection: Selection,
    private readonly rules: GitRules,
  ) {
    const { graph, view } = selection;
    const { sorts, placeholders } = rules;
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

  namedEnds(): NamedEnds {
    return NO_ENDS;
  }

  /** The parents that a row's commit has lines to, or undefined if the row cannot be drawn yet. */
  linesOf(row: number): number[] | undefined {
    const { graph } = this.selection;
    if (row >= Math.min(this.rows.count, this.rules.limit ?? Infinity)) return undefined;
    const parents = graph.edgesOut(this.rows.order[row]!).map((edge) => graph.parent[edge]!);
    if (this.rules.linesRunOn || this.rules.placeholders) return parents;
    if (!graph.isComplete && !parents.every((parent) => graph.hasArrived(parent))) return undefined;
    return parents.filter((parent) => !graph.isPlaceholder(parent));
  }
}
