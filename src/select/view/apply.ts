import { NONE } from '../../base/collections/adjacency.js';
import { Ancestry, type Count } from '../../history/ancestry/ancestry.js';
import { obstacleWarning, type CopiesOf } from '../copies.js';
import type { SelectionRules } from '../rules/selection-rules.js';
import type { Graph } from '../../history/graph.js';
import type { Pin } from '../pins.js';
import { isBoundary } from '../walk.js';
import { countHidden, NOTHING_HIDDEN, type HiddenAt } from './hidden.js';
import { graphOfList } from './list.js';
import { reconnect } from './reconnect.js';
import type { Scope } from './scope.js';
import { addStashRows } from './stashes.js';
import type { View, ViewReport, ViewResult, Kept } from './view.js';

/** What the layout and the output need from a view that has been applied: its notes and counts of hidden commits. */
export interface AppliedView extends Pick<View, 'keepsShape' | 'hiddenCounts'> {
  readonly report: ViewReport;
  /**
   * Counts the commits that the view hides, and returns a function that gives the count for each row. A hidden commit
   * is counted once, normally at the lowest row that contains it (see `hidden.ts`). The layout calls this once it has
   * ordered the rows. `order` lists the nodes from top to bottom.
   */
  countHidden(order: Int32Array): HiddenAt;
}

/**
 * Applies `-n` to the commits that a view kept, and returns the commits that get a row. With `--boundary`, the result
 * also has the boundary commits of the range, which do not count towards the limit.
 */
function withinLimit(scope: Scope, { isKept, listed }: Kept): Int32Array {
  const { history, nodes, options } = scope;
  const isOnBoundary = (node: number): boolean =>
    options.boundary === true && isBoundary(history, scope.walkResult, node);
  const kept = nodes.filter((node) => isKept[node] && !isOnBoundary(node));
  const shown = listed ? kept.filter((node) => listed[node]) : kept.subarray(0, options.limit);
  if (!options.boundary) return shown;
  // If the limit dropped any kept commits, also drop the boundary commits that are older than the last row.
  const last = history.rank[shown.at(-1) ?? NONE] ?? NONE;
  const isTruncated = shown.length === options.limit && kept.at(-1) !== shown.at(-1);
  const isShown = new Set(shown);
  return nodes.filter(
    (node) => isShown.has(node) || (isOnBoundary(node) && (!isTruncated || history.rank[node]! < last)),
  );
}

function isUnknown({ certainty }: Count): boolean {
  return certainty === 'unknown';
}

/**
 * Builds the graph of the commits that a view has kept. If a pin's commit is hidden, the pin moves down its
 * first-parent line to the first drawn commit, or is dropped if there is none.
 */
export function applyView(
  { keepsShape, hiddenCounts }: View,
  result: ViewResult,
  scope: Scope,
  rules: SelectionRules,
  copiesOf: CopiesOf | undefined,
): { graph: Graph; view: AppliedView; pins: Pin[] } {
  const { history, nodes, options, ancestry } = scope;
  const { isKept, report } = result;
  if (result.isList) {
    const rows = nodes.filter((node) => isKept[node]).subarray(0, options.limit);
    return {
      graph: graphOfList(history, rows),
      view: { keepsShape, hiddenCounts, report, countHidden: () => () => NOTHING_HIDDEN },
      pins: rows.length > 0 ? scope.pins.slice(0, 1).map((pin) => ({ ...pin, node: rows[0]! })) : [],
    };
  }
  const isCountingPoint = result.isCountingPoint ?? isKept;

  const shown = keepsShape
    ? nodes.filter((node) => isKept[node])
    : addStashRows(scope, { isKept, isCountingPoint }, withinLimit(scope, result));
  for (const node of options.boundary && !keepsShape ? nodes : []) {
    if (isBoundary(history, scope.walkResult, node)) isKept[node] = isCountingPoint[node] = 1;
  }
  let edgeAncestry: Ancestry | undefined;
  if (!keepsShape) {
    // `reconnect` drops an edge if another path connects the same commits. With `firstParent`, a path through commits
    // that were not selected is never drawn, so the ancestry must ignore such paths.
    edgeAncestry = options.firstParent
      ? new Ancestry(history, scope.pins[0]?.node ?? NONE, scope.walkResult.isShown)
      : ancestry();
  }
  const { drawsPlaceholders } = rules;
  const endOf = rules.edges(scope.walkResult);
  const graph = reconnect(scope, { isKept, shown, endOf, ancestry: edgeAncestry, drawsPlaceholders });

  const isDrawn = (node: number): boolean => graph.hasArrived(node) && !graph.isPlaceholder(node);
  const pins = scope.pins.flatMap((pin) => {
    let { node } = pin;
    while (scope.walkResult.isShown[node] && !isDrawn(node)) node = history.firstParentOf(node);
    return node !== NONE && isDrawn(node) ? [{ ...pin, node }] : [];
  });

  function count(order: Int32Array): HiddenAt {
    if (hiddenCounts === 'none') return () => NOTHING_HIDDEN;
    const rows = order.filter(isDrawn);
    const hiddenAt = countHidden(scope, copiesOf, isCountingPoint, rows, keepsShape ? undefined : ancestry());
    if (rows.some((node) => isUnknown(hiddenAt(node)) || report.countsAt?.(node).some(isUnknown))) {
      scope.warn(obstacleWarning('incomplete history', scope.source));
    }
    return (node) => (isDrawn(node) ? hiddenAt(node) : NOTHING_HIDDEN);
  }
  return { graph, view: { keepsShape, hiddenCounts, report, countHidden: count }, pins };
}
