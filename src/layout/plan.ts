import type { Rows } from '../history/order/rows.js';
import type { Selection } from '../select/selection.js';
import type { HiddenAt } from '../select/view/hidden.js';

/**
 * The nodes at the other ends of a node's labelled edges. A labelled edge is not drawn as a line, because it is too
 * long or no lane is free. Instead, the row at each end names the other end, as in `↓a1b2c3d`.
 */
export interface LabelledEnds {
  readonly parents: readonly number[];
  readonly children: readonly number[];
}

export const NO_ENDS: LabelledEnds = { parents: [], children: [] };

/**
 * The result of either layout: the selected commits in row order, with whatever the layout knows about their lanes.
 * When the log is streamed, the plan grows as commits arrive.
 */
export interface Plan {
  readonly selection: Selection;
  readonly rows: Rows;
  /**
   * Returns the number of commits that the view hides below a node, to report on that node's row. Undefined if the
   * selection has no view.
   */
  readonly hidden: HiddenAt | undefined;
  /**
   * The number of lanes that the drawing uses. Read it only once the plan is complete. Undefined in git's layout, which
   * assigns lanes only while it is being drawn.
   */
  readonly width: number | undefined;
  /** The number of edges that are shown as labels instead of lines. */
  readonly labelledEdges: number;
  /** Extends the plan with the commits that were added to the selection since the last call. */
  advance(): void;
  /** The lane in which a node's bullet is drawn. Undefined in git's layout, which does not know lanes in advance. */
  laneOf(node: number): number | undefined;
  labelledEnds(node: number): LabelledEnds;
}
