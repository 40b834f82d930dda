import { NONE } from '../../base/collections/adjacency.js';
import { Ancestry, ancestryOf, type Count } from '../../history/ancestry.js';
import type { SelectionRules } from '../rules/selection-rules.js';
import type { Graph } from '../../history/graph.js';
import type { TargetOptions } from '../names/targets.js';
import type { Pin } from '../pins.js';
import { isBoundary, type WalkOptions } from '../walk.js';
import { keepFirstParents } from './fold.js';
import { keepMatches, type GrepOptions } from './grep.js';
import { countHidden, type HiddenAt } from './hidden.js';
import { keepLandmarks } from './map.js';
import { keepOverview } from './overview/overview.js';
import { reconnect } from './reconnect.js';
import type { Kept, Scope } from './scope.js';
import { keepTrace } from './trace/trace.js';

/** The views, of which one may be chosen. `overview` and `trace` are among the `TargetOptions`. */
export interface ViewOptions extends GrepOptions {
  /** Keep only merges, forks, tips, roots and commits with refs. */
  readonly map?: boolean;
  /** Keep only first-parent commits, so that a merged branch is one row. */
  readonly fold?: boolean;
}

type Options = ViewOptions & TargetOptions & WalkOptions;

const VIEWS = ['map', 'overview', 'fold', 'trace', 'grep'] as const;
export type ViewName = (typeof VIEWS)[number];

export function viewsIn(options: Options): ViewName[] {
  return VIEWS.filter((name) => options[name] !== undefined && options[name] !== false);
}

/** What a view adds to a selection. */
export interface View extends Pick<Kept, 'base' | 'standings' | 'trace'> {
  readonly name: ViewName;
  /** Counts each hidden commit at the lowest commit that contains it, given the nodes from top to bottom. */
  countHidden(order: Int32Array): HiddenAt;
}

function keep(name: ViewName, scope: Scope, options: Options, ancestry: () => Ancestry): Kept {
  switch (name) {
    case 'map':
      return keepLandmarks(scope, options.firstParent ?? false);
    case 'overview':
      return keepOverview(scope, ancestry());
    case 'fold':
      return keepFirstParents(scope, options);
    case 'trace':
      return keepTrace(scope, ancestry());
    case 'grep':
      return keepMatches(scope, options);
  }
}

/** The kept commits that are within the limit. The boundary is that of the range, and does not count towards the limit. */
function withinLimit({ history, walked, nodes }: Scope, { isKept, listed }: Kept, options: Options): Int32Array {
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

/** Every view is a rule for what to keep, and this one way to join up what it kept. */
export function applyView(
  name: ViewName,
  scope: Scope,
  options: Options,
  rules: SelectionRules,
): { graph: Graph; view: View; pins: Pin[] } {
  const { history, walked, nodes } = scope;
  const trunk = scope.pins[0]?.node ?? NONE;
  const ancestry = (): Ancestry => ancestryOf(history, trunk);
  const kept = keep(name, scope, options, ancestry);
  const { isKept, isOwner = isKept, base, standings, trace } = kept;

  // A map keeps every line, implied or not, and is made of what the limit has left.
  const isMap = name === 'map';
  const shown = isMap ? nodes.filter((node) => isKept[node]) : withinLimit(scope, kept, options);
  for (const node of options.boundary && !isMap ? nodes : []) {
    if (isBoundary(history, walked, node)) isKept[node] = isOwner[node] = 1;
  }
  let implied: Ancestry | undefined;
  // Under `firstParent`, a path that leaves the selection implies nothing.
  if (!isMap) implied = options.firstParent ? new Ancestry(history, trunk, walked.isShown) : ancestry();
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
    const hiddenAt = countHidden(scope, isOwner, rows, isMap ? undefined : ancestry());
    const stood = rows.flatMap((node) => standings?.get(node) ?? []).flatMap(({ ahead, behind }) => [ahead, behind]);
    warnOfDoubt(scope, [...stood, ...rows.map(hiddenAt)]);
    return (node) => (isDrawn(node) ? hiddenAt(node) : { commits: 0, certainty: 'exact', copied: 0 });
  }
  return { graph, view: { name, base, standings, trace, countHidden: count }, pins };
}
