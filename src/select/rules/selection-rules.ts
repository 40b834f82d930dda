import { NONE } from '../../base/collections/adjacency.js';
import type { History } from '../../history/history.js';
import { whenDrawn, type EdgeRules } from './shared.js';
import { isBoundary, type Sort, type WalkResult } from '../walk.js';

/**
 * Decides how to draw one edge of the history. `edge` is an index into `history.parents.nodes`. Returns the node at
 * which the drawn edge ends, which is normally the parent, or `NONE` to leave the edge out.
 */
export type EdgeRule = (child: number, edge: number) => number;

/** The parts of selecting commits and edges that differ between the straight layout and git's layout. */
export interface SelectionRules {
  /** How to sort the selected commits before `-n N` keeps the first N commits. */
  readonly sort: Sort;
  /** Returns the selected commits in the order in which they are to be added to the graph. */
  order(walkResult: WalkResult): Int32Array;
  edges(walkResult: WalkResult): EdgeRule;
  /** Whether a parent that is not shown is drawn as a placeholder, `[…]`. */
  readonly drawsPlaceholders: boolean;
}

/** Returns the selected commits in the history's order, which is the log's order with children before parents. */
export function inHistoryOrder(history: History, { nodes, isShown }: WalkResult): Int32Array {
  const { order } = history;
  return nodes.length === order.length ? order : order.filter((node) => isShown[node]);
}

/**
 * Returns the selection rules for the straight layout. Commits stay in the history's order. The edge to a selected
 * parent is always drawn, and `rules` decides whether any other parent gets a placeholder.
 *
 * With `endsAtBoundary`, the parents of a `--boundary` commit get no placeholders, because the commit's `-` mark
 * already tells the reader that the history continues.
 */
export function straightRules(history: History, rules: EdgeRules, endsAtBoundary: boolean): SelectionRules {
  const { starts, nodes } = history.parents;
  const edges =
    (walkResult: WalkResult): EdgeRule =>
    (child, edge) => {
      const parent = nodes[edge]!;
      if (walkResult.isShown[parent]) return parent;
      if (whenDrawn(rules, edge === starts[child]) !== 'always') return NONE;
      return endsAtBoundary && isBoundary(history, walkResult, child) ? NONE : parent;
    };
  const order = (walkResult: WalkResult): Int32Array => inHistoryOrder(history, walkResult);
  return { sort: 'none', order, edges, drawsPlaceholders: rules.placeholders };
}
