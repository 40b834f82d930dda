import type { Rows } from '../history/order/rows.js';
import type { Selection } from '../select/selection.js';
import type { HiddenAt } from '../select/views/hidden.js';

/** The far ends of a node's named edges. */
export interface NamedEnds {
  readonly parents: readonly number[];
  readonly children: readonly number[];
}

export const NO_ENDS: NamedEnds = { parents: [], children: [] };

/** A selection in rows, by either layout. In a stream it grows. */
export interface Plan {
  readonly selection: Selection;
  readonly rows: Rows;
  /** In a view, the commits that are counted at each row. */
  readonly hidden: HiddenAt | undefined;
  /** The number of lanes of a complete plan. Undefined where lanes are found only while it is drawn. */
  readonly width: number | undefined;
  readonly namedEdges: number;
  /** Takes in what the selection has gained. */
  advance(): void;
  /** The lane of a node's bullet. */
  laneOf(node: number): number | undefined;
  namedEnds(node: number): NamedEnds;
}
