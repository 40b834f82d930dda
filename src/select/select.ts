import { NONE } from '../base/adjacency.js';
import type { Warn } from '../base/errors.js';
import type { History } from '../history/history.js';
import { Graph } from './graph.js';
import { highlighted } from './highlight.js';
import { idsOf } from './names/resolve.js';
import { choosePins, type Pin } from './pins.js';
import { standInFor, type Selection, type SelectOptions, type Subject } from './selection.js';
import { applyView, hasView } from './views/view.js';
import { isBoundary, walk, type Sort, type Walked } from './walk.js';

/** Fewer loose ends than this are just a short log. */
const FEWEST_FOR_HINT = 4;

/** The node at which an edge of the history ends in the drawing, or `NONE` to leave the edge out. */
export type EdgeRule = (child: number, edge: number) => number;

/** What a layout wants of a selection. */
export interface Convention {
  /** The order in which the limit cuts. */
  readonly sort: Sort;
  /** The commits in the order in which they are to arrive. */
  order(walked: Walked): Int32Array;
  edges(walked: Walked): EdgeRule;
  readonly drawsPlaceholders: boolean;
}

function inHistoryOrder(history: History, { nodes, isShown }: Walked): Int32Array {
  const { order } = history;
  return nodes.length === order.length ? order : order.filter((node) => isShown[node]);
}

/**
 * The straight layout's convention: every edge between shown commits, and a placeholder for each other parent that the
 * walk would have followed. With `endsAtBoundary`, a boundary commit's mark already says that the history goes on.
 */
export function straightConvention(history: History, options: SelectOptions, endsAtBoundary: boolean): Convention {
  const { placeholders = true, firstParent = false } = options;
  const { starts, nodes } = history.parents;
  const edges =
    (walked: Walked): EdgeRule =>
    (child, edge) => {
      const parent = nodes[edge]!;
      if (walked.isShown[parent]) return parent;
      if (!placeholders || (firstParent && edge !== starts[child])) return NONE;
      return endsAtBoundary && isBoundary(history, walked, child) ? NONE : parent;
    };
  return { sort: 'none', order: (walked) => inHistoryOrder(history, walked), edges, drawsPlaceholders: placeholders };
}

function markOf(history: History, walked: Walked, node: number): string {
  const mark = walked.mark(node);
  return mark ? `${mark} ` : (history.records[node]!.mark ?? '');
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

export function warnOfCutTargets(names: readonly string[], warn: Warn): void {
  const [name, ...others] = new Set(names);
  if (name === undefined) return;
  const more = others.length > 0 ? ` and ${others.length} more` : '';
  warn(`-n leaves out ${name}${more} altogether; raise it, or use --overview to see where each branch is`);
}

/** The named targets of which the limit left nothing. */
function cutTargets(subject: Subject, walked: Walked, limit: number): string[] {
  const { history, targets } = subject;
  const isCut = (id: string): boolean => {
    const node = history.commitOf(standInFor(subject, id));
    return node === NONE ? history.size >= limit : walked.reached[node] === 1 && !walked.isShown[node];
  };
  const cut = targets.given.filter((tip) => !tip.excluded && idsOf(tip).every(isCut));
  return limit > 0 ? cut.map(({ name }) => name) : [];
}

/** Selects the commits to draw. */
export function select(subject: Subject, options: SelectOptions, convention: Convention): Selection {
  const { history, targets, hindsight } = subject;
  const warn = options.onWarning ?? ((): void => undefined);
  const isView = hasView(subject, options);
  // A view's limit counts the commits that it shows. `map` folds what the limit has left.
  const limit = isView && !options.map ? undefined : options.limit;
  const walked = walk(history, targets.starts, hindsight ? {} : { ...options, limit }, convention.sort);
  const endOf = convention.edges(walked);
  let pins: readonly Pin[] = choosePins(subject, walked.isShown);

  let graph: Graph;
  let view: Selection['view'];
  if (isView) {
    const nodes = options.map ? convention.order(walked) : inHistoryOrder(history, walked);
    ({ graph, view, pins } = applyView({ ...subject, walked, nodes, endOf, pins, warn }, options, convention));
  } else {
    graph = graphOf(history, convention.order(walked), endOf);
    if (options.limit !== undefined) warnOfCutTargets(cutTargets(subject, walked, options.limit), warn);
  }
  if (!hindsight && !options.preselected && convention.drawsPlaceholders) hintAtLooseEnds(history, graph, warn);

  const head = history.refs.all.length > 0 || hindsight ? history.commitOf(targets.head?.id ?? '') : NONE;
  return {
    commits: history,
    graph,
    pins,
    mark: (node) => (graph.isPlaceholder(node) ? '' : markOf(history, walked, node)),
    isHead: (node) => node === head,
    lit: highlighted(subject),
    view,
  };
}
