import { NONE } from '../../base/adjacency.js';
import type { Warn } from '../../base/errors.js';
import { Ancestry, type Count } from '../../history/ancestry.js';
import type { Graph } from '../graph.js';
import type { Pin } from '../pins.js';
import type { Convention, EdgeRule } from '../select.js';
import { standInFor, type SelectOptions, type Subject } from '../selection.js';
import { isBoundary, type Walked } from '../walk.js';
import { countHidden, type Hidden } from './hidden.js';
import { keepOverview } from './overview.js';
import { reconnect } from './reconnect.js';
import { keepFirstParents, keepLandmarks, keepMatches } from './rules.js';
import { keepTrace } from './trace.js';

/** The views, of which one may be chosen. `overview` and `trace` are among the `TargetOptions`. */
export interface ViewOptions {
  /** Keep only merges, forks, tips, roots and commits with refs. */
  readonly map?: boolean;
  /** Keep only first-parent commits, so that a merged branch is one row. */
  readonly fold?: boolean;
  /** Keep only the commits whose text matches this regular expression, or one of these. */
  readonly grep?: string | readonly string[];
}

/** Where a tip of an overview stands against the base. */
export interface Standing {
  readonly ahead: Count;
  readonly behind: Count;
  readonly mergeBases: readonly number[];
  readonly isBase: boolean;
}

/** What a commit is to a trace. */
export interface TraceRole {
  traced?: boolean;
  firstTag?: boolean;
  /** For a tip: what it has of the traced commit. `unknown` where the log ends before it could tell. */
  has?: 'tagged' | 'untagged' | 'no' | 'unknown';
}

/** The commits that a view keeps, and what it has to say of them. */
export interface Kept {
  readonly isKept: Uint8Array;
  readonly standings?: ReadonlyMap<number, Standing>;
  readonly trace?: { readonly node: number; readonly roles: ReadonlyMap<number, TraceRole> };
}

/** What a view adds to a selection. */
export interface View extends Omit<Kept, 'isKept'> {
  /** Each count of hidden commits gets a row of its own. */
  readonly countsInRows: boolean;
  /** A branch's line may end above its last commit. */
  readonly cutsLines: boolean;
  /** Counts each hidden commit at the lowest commit that contains it, given the nodes from top to bottom. */
  countHidden(order: Int32Array): Hidden;
}

/** The selected commits, of which a view shows some. */
export interface Scope extends Subject {
  readonly walked: Walked;
  /** The selected commits, children first. */
  readonly nodes: Int32Array;
  readonly endOf: EdgeRule;
  readonly pins: readonly Pin[];
  readonly warn: Warn;
}

export function hasView({ hindsight, history }: Subject, options: SelectOptions): boolean {
  const { map, fold, overview, trace, grep } = options;
  return (
    history.size > 0 && ([map, fold, overview].includes(true) || (trace ?? grep ?? hindsight?.picked) !== undefined)
  );
}

/** The selected commits that the user asked for as tips. */
export function wantedNodes(scope: Scope): number[] {
  const { history, targets, walked } = scope;
  const nodes = targets.wanted.filter((tip) => !tip.excluded).map(({ id }) => history.commitOf(standInFor(scope, id)));
  return [...new Set(nodes)].filter((node) => walked.isShown[node]);
}

function keep(scope: Scope, options: SelectOptions, ancestry: () => Ancestry): Kept {
  if (options.map) return { isKept: keepLandmarks(scope) };
  const kept = options.overview
    ? keepOverview(scope, ancestry())
    : scope.targets.traced
      ? keepTrace(scope, scope.history.commitOf(scope.targets.traced.id), ancestry())
      : { isKept: options.fold ? keepFirstParents(scope) : keepMatches(scope, options) };
  if (options.boundary) {
    for (const node of scope.nodes) if (isBoundary(scope.history, scope.walked, node)) kept.isKept[node] = 1;
  }
  return kept;
}

/** Every view is a rule for what to keep, and this one way to join up what it kept. */
export function applyView(
  scope: Scope,
  options: SelectOptions,
  { drawsPlaceholders }: Convention,
): { graph: Graph; view: View; pins: Pin[] } {
  const { history, walked, nodes } = scope;
  const trunk = scope.pins[0]?.node ?? NONE;
  let whole: Ancestry | undefined;
  const ancestry = (): Ancestry => (whole ??= new Ancestry(history, trunk));
  const { isKept, ...notes } = keep(scope, options, ancestry);
  const kept = nodes.filter((node) => isKept[node]);
  const shown = options.map ? kept : kept.subarray(0, options.limit);

  // A map keeps every line, implied or not. Under `firstParent`, a path that leaves the selection implies nothing.
  const implied = options.map
    ? undefined
    : options.firstParent
      ? new Ancestry(history, trunk, walked.isShown)
      : ancestry();
  const graph = reconnect(scope, { isKept, shown, ancestry: implied, drawsPlaceholders });

  const pins = scope.pins.flatMap((pin) => {
    let { node } = pin;
    while (walked.isShown[node] && !isKept[node]) node = history.firstParentOf(node);
    return node !== NONE && graph.hasArrived(node) && !graph.isPlaceholder(node) ? [{ ...pin, node }] : [];
  });
  const view: View = {
    ...notes,
    countsInRows: (notes.standings ?? notes.trace) !== undefined,
    cutsLines: !options.map,
    countHidden: (order) => countHidden(scope, isKept, [...order, ...kept.subarray(shown.length)], graph),
  };
  return { graph, view, pins };
}
