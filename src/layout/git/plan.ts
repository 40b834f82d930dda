import type { Selection } from '../../select/selection.js';
import type { HiddenAt } from '../../select/views/hidden.js';
import { ArrivalOrder } from '../../history/order/arrival.js';
import type { RowOrder, Rows } from '../../history/order/rows.js';
import { TopologicalOrder } from '../../history/order/topological.js';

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
export class GitPlan {
  readonly kind = 'git';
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

  /** Takes in what the selection has gained. */
  advance(): void {
    this.order.advance();
  }

  /** Whether the limit ends the drawing before this row. */
  isPastLimit(row: number): boolean {
    return row >= (this.rules.limit ?? Infinity);
  }

  /** The parents that a row's commit has lines to, or undefined if the row cannot be drawn yet. */
  linesOf(row: number): number[] | undefined {
    const { graph } = this.selection;
    if (row >= this.rows.count || this.isPastLimit(row)) return undefined;
    const parents = graph.edgesOut(this.rows.order[row]!).map((edge) => graph.parent[edge]!);
    if (this.rules.linesRunOn || this.rules.placeholders) return parents;
    if (!graph.isComplete && !parents.every((parent) => graph.hasArrived(parent))) return undefined;
    return parents.filter((parent) => !graph.isPlaceholder(parent));
  }
}
