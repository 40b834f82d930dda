import { NONE } from '../../base/collections/adjacency.js';
import { Ancestry, type Count } from '../../history/ancestry.js';
import type { CopyIndex } from '../copies.js';
import type { SelectionRules } from '../rules/selection-rules.js';
import type { Graph } from '../../history/graph.js';
import type { Pin } from '../pins.js';
import { isBoundary } from '../walk.js';
import { countHidden, type HiddenAt } from './hidden.js';
import { reconnect } from './reconnect.js';
import type { Scope } from './scope.js';
import type { View, ViewReport, ViewResult, Kept } from './view.js';

/** What the later stages know about the view of a selection. */
export interface AppliedView extends Pick<View, 'keepsShape' | 'hiddenCounts'> {
  readonly report: ViewReport;
  /** Counts each hidden commit at the lowest row that contains it. `order` has the nodes from top to bottom. */
  countHidden(order: Int32Array): HiddenAt;
}

/** The kept commits that are within the limit. The boundary is that of the range, and does not count towards the limit. */
function withinLimit({ history, walked, nodes, options }: Scope, { isKept, listed }: Kept): Int32Array {
  const isOnBoundary = (node: number): boolean => options.boundary === true && isBoundary(history, walked, node);
  const kept = nodes.filter((node) => isKept[node] && !isOnBoundary(node));
  const shown = listed ? kept.filter((node) => listed[node]) : kept.subarray(0, options.limit);
  if (!options.boundary) return shown;
  // Below a commit that is cut, the boundary is out of sight too.
  const last = history.rank[shown.at(-1) ?? NONE] ?? NONE;
  const isCut = shown.length === options.limit && kept.at(-1) !== shown.at(-1);
  const isShown = new Set(shown);
  return nodes.filter((node) => isShown.has(node) || (isOnBoundary(node) && (!isCut || history.rank[node]! < last)));
}

function warnOfDoubt({ source, warn }: Scope, counts: readonly Count[]): void {
  if (!counts.some(({ certainty }) => certainty === 'unknown')) return;
  warn(`the history is cut, so some counts cannot be told; ${source.howToDeepen}`);
}

/** Builds the graph of the commits that a view has kept, and moves each pin down to a commit that is drawn. */
export function applyView(
  { keepsShape, hiddenCounts }: View,
  result: ViewResult,
  scope: Scope,
  rules: SelectionRules,
  copies: CopyIndex,
): { graph: Graph; view: AppliedView; pins: Pin[] } {
  const { history, walked, nodes, options, ancestry } = scope;
  const { isKept, isOwner = isKept, report } = result;

  const shown = keepsShape ? nodes.filter((node) => isKept[node]) : withinLimit(scope, result);
  for (const node of options.boundary && !keepsShape ? nodes : []) {
    if (isBoundary(history, walked, node)) isKept[node] = isOwner[node] = 1;
  }
  let implied: Ancestry | undefined;
  if (!keepsShape) {
    // Under `firstParent`, a path that leaves the selection is not drawn, so it cannot make another edge redundant.
    implied = options.firstParent ? new Ancestry(history, scope.pins[0]?.node ?? NONE, walked.isShown) : ancestry();
  }
  const { drawsPlaceholders } = rules;
  const endOf = rules.edges(walked);
  const graph = reconnect(scope, { isKept, shown, endOf, ancestry: implied, drawsPlaceholders });

  const isDrawn = (node: number): boolean => graph.hasArrived(node) && !graph.isPlaceholder(node);
  const pins = scope.pins.flatMap((pin) => {
    let { node } = pin;
    while (walked.isShown[node] && !isDrawn(node)) node = history.firstParentOf(node);
    return node !== NONE && isDrawn(node) ? [{ ...pin, node }] : [];
  });

  function count(order: Int32Array): HiddenAt {
    const rows = Array.from(order).filter(isDrawn);
    const hiddenAt = countHidden(scope, copies, isOwner, rows, keepsShape ? undefined : ancestry());
    warnOfDoubt(scope, [...rows.flatMap((node) => report.countsAt?.(node) ?? []), ...rows.map(hiddenAt)]);
    return (node) => (isDrawn(node) ? hiddenAt(node) : { commits: 0, certainty: 'exact', copied: 0 });
  }
  return { graph, view: { keepsShape, hiddenCounts, report, countHidden: count }, pins };
}
