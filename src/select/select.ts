import { NONE } from '../base/collections/adjacency.js';
import type { Warn } from '../base/errors.js';
import { Ancestry } from '../history/ancestry.js';
import type { History } from '../history/history.js';
import { inHistoryOrder, type SelectionRules, type EdgeRule } from './rules/selection-rules.js';
import { Graph } from '../history/graph.js';
import { highlighted } from './highlight.js';
import { CopyIndex, type CopyQuestion, type Copy } from './copies.js';
import { standInFor, type SelectionInput } from './input.js';
import { idsOf } from './names/resolve.js';
import { choosePins } from './pins.js';
import { isHead, warnOfCutTargets } from './rules/shared.js';
import type { Selection, SelectOptions } from './selection.js';
import type { Scope } from './view/scope.js';
import { applyView } from './view/apply.js';
import type { View, PreparedView } from './view/view.js';
import { walk, type Walked } from './walk.js';

/** Fewer loose ends than this are just a short log. */
const FEWEST_FOR_HINT = 4;

function markOf(history: History, walked: Walked, node: number): string {
  const [ours, theirs] = [walked.mark(node), history.records[node]!.mark];
  // Only git knows that a commit has its like on the other side.
  return ours === undefined || (theirs?.startsWith('=') && ours !== '-') ? (theirs ?? '') : `${ours} `;
}

function graphOf({ parents }: History, shown: Int32Array, endOf: EdgeRule): Graph {
  const { starts } = parents;
  const graph = new Graph(parents.size, parents.nodes.length);
  for (let at = 0; at < shown.length; at++) {
    const child = shown[at]!;
    graph.addCommit(child);
    for (let edge = starts[child]!; edge < starts[child + 1]!; edge++) {
      const end = endOf(child, edge);
      if (end === NONE) graph.truncatedCommits.push(child);
      else graph.addEdge(end, edge === starts[child]);
    }
  }
  return graph.finish();
}

function hintAtLooseEnds(history: History, graph: Graph, warn: Warn): void {
  const loose = new Set<number>();
  for (const node of graph.placeholderNodes) {
    if (node >= history.size) for (const edge of graph.edgesIn(node)) loose.add(graph.child[edge]!);
  }
  if (loose.size < FEWEST_FOR_HINT || loose.size * 2 <= history.size) return;
  warn(
    'most commits have a parent that is not in the log; if git picked them, pipe in the whole log and use --grep, ' +
      'or run git historian; a log of some paths needs --parents, and others --first-parent or --no-placeholders here',
  );
}

/** The named targets of which the limit left nothing. */
function cutTargets(input: SelectionInput, walked: Walked, limit: number): string[] {
  const { history, targets } = input;
  const isCut = (id: string): boolean => {
    const node = history.commitOf(standInFor(input, id));
    return node === NONE ? history.size >= limit : walked.reached[node] === 1 && !walked.isShown[node];
  };
  const cut = targets.given.filter((tip) => !tip.excluded && idsOf(tip).every(isCut));
  return limit > 0 ? cut.map(({ name }) => name) : [];
}

/** The commits that the targets select, of which a view may hide some. */
function scopeOf(input: SelectionInput, view: View | undefined, options: SelectOptions, rules: SelectionRules): Scope {
  const { source, history, targets } = input;
  const limitsAfterView = view?.keepsShape === false;
  const walkOptions = source.isSelectedByGit ? {} : { ...options, limit: limitsAfterView ? undefined : options.limit };
  const walked = walk(history, targets.starts, walkOptions, rules.sort);
  const pins = choosePins(input, walked.isShown);
  let ancestry: Ancestry | undefined;
  return {
    ...input,
    walked,
    nodes: limitsAfterView ? inHistoryOrder(history, walked) : rules.order(walked),
    pins,
    options,
    ancestry: () => (ancestry ??= new Ancestry(history, pins[0]?.node ?? NONE)),
    warn: options.onWarning ?? ((): void => undefined),
  };
}

/** A selection that is complete except for the copies, which only a caller that can run git is able to find. */
export interface PreparedSelection {
  readonly scope: Scope;
  readonly copyQuestion: CopyQuestion;
  /** `copies` is undefined if nobody has searched for any. */
  finish(copies: readonly Copy[] | undefined): Selection;
}

/** Walks the history from the targets, chooses the pins, and prepares the view. */
export function prepareSelection(
  input: SelectionInput,
  view: View | undefined,
  options: SelectOptions,
  rules: SelectionRules,
): PreparedSelection {
  const scope = scopeOf(input, view, options, rules);
  const prepared = view && input.history.size > 0 ? { view, ...view.prepare(scope) } : undefined;
  return {
    scope,
    copyQuestion: prepared?.copyQuestion ?? { kind: 'pairs', nodes: scope.nodes },
    finish: (copies) => finishSelection(scope, prepared, { ...options, copies }, rules),
  };
}

function finishSelection(
  scope: Scope,
  prepared: (PreparedView & { readonly view: View }) | undefined,
  options: SelectOptions,
  rules: SelectionRules,
): Selection {
  const { source, history, walked, nodes, warn } = scope;
  const copies = new CopyIndex(history, options.copies);
  let { pins } = scope;
  let graph: Graph;
  let view: Selection['view'];
  if (prepared) {
    ({ graph, view, pins } = applyView(prepared.view, prepared.select(copies), scope, rules, copies));
  } else {
    graph = graphOf(history, nodes, rules.edges(walked));
    if (options.limit !== undefined) warnOfCutTargets(cutTargets(scope, walked, options.limit), warn);
  }
  if (source.mayBeFiltered && !options.preselected && rules.drawsPlaceholders) hintAtLooseEnds(history, graph, warn);

  return {
    commits: history,
    graph,
    pins,
    mark: (node) => (graph.isPlaceholder(node) ? '' : markOf(history, walked, node)),
    isHead: (node) => isHead(scope, history, node),
    copiesOf:
      options.copies && ((node) => copies.to(node, 'same', 'reworked').filter((link) => walked.isShown[link.node])),
    lit: highlighted(scope),
    view,
  };
}
