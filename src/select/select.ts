import { NONE } from '../base/collections/adjacency.js';
import type { Warn } from '../base/errors.js';
import type { History } from '../history/history.js';
import { inHistoryOrder, type SelectionRules, type EdgeRule } from './rules/selection-rules.js';
import { Graph } from '../history/graph.js';
import { highlighted } from './highlight.js';
import { CopyIndex } from './copies.js';
import { standInFor, type SelectionInput } from './input.js';
import { idsOf } from './names/resolve.js';
import { choosePins } from './pins.js';
import { isHead, warnOfCutTargets } from './rules/shared.js';
import type { Selection, SelectOptions } from './selection.js';
import type { Scope } from './views/scope.js';
import { applyView, viewsIn } from './views/view.js';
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
      if (end === NONE) graph.cutCommits.push(child);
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
export function scopeOf(input: SelectionInput, options: SelectOptions, rules: SelectionRules): Scope {
  const { source, history, targets } = input;
  // A view's limit counts the commits that it shows. `map` folds what the limit has left.
  const hides = viewsIn(options).some((name) => name !== 'map');
  const walkOptions = source.isSelectedByGit ? {} : { ...options, limit: hides ? undefined : options.limit };
  const walked = walk(history, targets.starts, walkOptions, rules.sort);
  return {
    ...input,
    walked,
    nodes: hides ? inHistoryOrder(history, walked) : rules.order(walked),
    pins: choosePins(input, walked.isShown),
    copies: new CopyIndex(history, options.copies),
    warn: options.onWarning ?? ((): void => undefined),
  };
}

/** Selects the commits to draw. */
export function select(input: SelectionInput, options: SelectOptions, rules: SelectionRules): Selection {
  const scope = scopeOf(input, options, rules);
  const { source, history, walked, nodes, copies, warn } = scope;
  const viewName = history.size > 0 ? viewsIn(options)[0] : undefined;
  let { pins } = scope;
  let graph: Graph;
  let view: Selection['view'];
  if (viewName) {
    ({ graph, view, pins } = applyView(viewName, scope, options, rules));
  } else {
    graph = graphOf(history, nodes, rules.edges(walked));
    if (options.limit !== undefined) warnOfCutTargets(cutTargets(input, walked, options.limit), warn);
  }
  if (source.mayBeFiltered && !options.preselected && rules.drawsPlaceholders) hintAtLooseEnds(history, graph, warn);

  return {
    commits: history,
    graph,
    pins,
    mark: (node) => (graph.isPlaceholder(node) ? '' : markOf(history, walked, node)),
    isHead: (node) => isHead(input, history, node),
    copiesOf:
      options.copies && ((node) => copies.to(node, 'same', 'reworked').filter((link) => walked.isShown[link.node])),
    lit: highlighted(input),
    view,
  };
}
