import { NONE } from '../../base/collections/adjacency.js';
import type { History } from '../../history/history.js';
import { whenDrawn, type EdgeRules } from './shared.js';
import { isBoundary, type Sort, type Walked } from '../walk.js';

/** The node at which an edge of the history ends in the drawing, or `NONE` to leave the edge out. */
export type EdgeRule = (child: number, edge: number) => number;

/** What a layout wants of a selection. */
export interface SelectionRules {
  /** The order in which the limit cuts. */
  readonly sort: Sort;
  /** The commits in the order in which they are to arrive. */
  order(walked: Walked): Int32Array;
  edges(walked: Walked): EdgeRule;
  readonly drawsPlaceholders: boolean;
}

export function inHistoryOrder(history: History, { nodes, isShown }: Walked): Int32Array {
  const { order } = history;
  return nodes.length === order.length ? order : order.filter((node) => isShown[node]);
}

/**
 * The straight layout's rules: the edges of `rules`, in the history's order.
 * With `endsAtBoundary`, a boundary commit's mark already says that the history goes on.
 */
export function straightRules(history: History, rules: EdgeRules, endsAtBoundary: boolean): SelectionRules {
  const { starts, nodes } = history.parents;
  const edges =
    (walked: Walked): EdgeRule =>
    (child, edge) => {
      const parent = nodes[edge]!;
      if (walked.isShown[parent]) return parent;
      if (whenDrawn(rules, edge === starts[child]) !== 'always') return NONE;
      return endsAtBoundary && isBoundary(history, walked, child) ? NONE : parent;
    };
  const order = (walked: Walked): Int32Array => inHistoryOrder(history, walked);
  return { sort: 'none', order, edges, drawsPlaceholders: rules.placeholders };
}
