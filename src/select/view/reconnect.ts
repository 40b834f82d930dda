// Builds the graph for a view. A view keeps some commits and hides the others, so a kept commit's parents are often
// hidden. We reconnect the kept commits so that one leads down to another in the drawing exactly when it does in the
// history.
//
// For each parent of a kept commit:
//
// 1. If the parent is kept too, the real edge is drawn.
// 2. If the parent is hidden, we follow every path down from that parent to the first kept commit on the path, and add
//    an indirect edge to each commit found. `history/ancestry/nearest.ts` does this search.
// 3. An indirect edge is left out if it is redundant, which means that the child's other edges already lead to the same
//    commit. The exception is an edge along the first-parent line of a pin, which keeps the pin's column unbroken.
//
// In this example, capital letters are kept, small letters are hidden, and parents are to the left of their children:
//
//     history                      view, no pins       view, main is pinned
//
//     A---B---x---m---D  main      A---B---C---D       A---B-------D
//          \     /                                          \     /
//           C---y                                            `-C-'
//
// The edges from B to A and from C to B are real, so they stay. D's parent m is hidden. The paths down from m reach B
// through x, and C through y. Since C already leads to B, an edge from D to B is redundant, and D gets only the edge to
// C. If main is pinned, however, D and B are both on its first-parent line, so the edge from D to B is drawn as well.
//
// A kept commit that has no row, because `-n` left it out, can still be the end of an edge. It is drawn as a
// placeholder.

import { NONE, sequence } from '../../base/collections/adjacency.js';
import type { Ancestry } from '../../history/ancestry/ancestry.js';
import type { EdgeRule } from '../rules/selection-rules.js';
import { Graph } from '../../history/graph.js';
import { NearestAncestors } from '../../history/ancestry/nearest.js';
import type { Scope } from './scope.js';

/** The commits that a view keeps, and the rules for the edges that `reconnect` draws between them. */
interface ReconnectOptions {
  readonly isKept: Uint8Array;
  /** The kept commits that get a row after `-n` is applied, children first. */
  readonly shown: Int32Array;
  /** The layout's rule for where a real edge ends, or whether that edge is left out. */
  readonly endOf: EdgeRule;
  /**
   * The index that tells whether one commit contains another, used to drop an edge when another path already connects
   * its ends. If it is undefined, no edge is dropped, and each hidden commit must have only one parent to follow, as in
   * `--map`.
   */
  readonly ancestry: Ancestry | undefined;
  readonly drawsPlaceholders: boolean;
}

/** For each node, finds the index of the leftmost pin whose first-parent line includes the node, or `NONE`. */
function pinLines({ history, pins, walkResult: { isShown } }: Scope): Int32Array {
  const lines = new Int32Array(history.parents.size).fill(NONE);
  for (const [index, pin] of pins.entries()) {
    for (let { node } = pin; node !== NONE && lines[node] === NONE; node = history.firstParentOf(node)) {
      lines[node] = index;
      if (!isShown[node]) break;
    }
  }
  return lines;
}

/**
 * Whether a node is a parent that a partial walk left unread and that no range excludes. Such a commit is treated as
 * hidden rather than missing, so it gets no placeholder. None of its ancestors is kept.
 */
function isHiddenAndUnread({ history, walkResult: { excluded } }: Scope, node: number): boolean {
  return history.isUnread(node) && !excluded[node];
}

/**
 * For each node, finds the first node that is not hidden on its first-parent line, starting with the node itself. The
 * entry is `NONE` if the line is hidden all the way down.
 */
function lineEnds(scope: Scope, isKept: Uint8Array): Int32Array {
  const { history, nodes } = scope;
  const ends = sequence(history.parents.size);
  for (let node = history.size; node < ends.length; node++) if (isHiddenAndUnread(scope, node)) ends[node] = NONE;
  for (let at = nodes.length - 1; at >= 0; at--) {
    const node = nodes[at]!;
    if (!isKept[node]) ends[node] = ends[history.firstParentOf(node)] ?? NONE;
  }
  return ends;
}

/**
 * Returns a search that finds the nearest kept ancestors of a hidden commit, already run for the hidden parents of
 * every row. It runs for the bottom rows first, because each search can reuse the cached results for the commits below.
 * It skips the commits that are not selected, or that come after every kept commit in the history's order.
 */
function nearestKeptAncestors(
  { history, walkResult: { isShown }, nodes: selected }: Scope,
  { isKept, shown }: ReconnectOptions,
  ancestry: Ancestry,
): NearestAncestors {
  const isEnd = (node: number): boolean => isKept[node] === 1;
  const lowest = history.rank[selected.findLast(isEnd) ?? NONE] ?? NONE;
  const nearest = new NearestAncestors(
    history.parents,
    ancestry,
    isEnd,
    (node) => !isShown[node] || history.rank[node]! > lowest,
  );
  const { starts, nodes } = history.parents;
  for (let at = shown.length - 1; at >= 0; at--) {
    const child = shown[at]!;
    for (let edge = starts[child]!; edge < starts[child + 1]!; edge++) {
      if (!isKept[nodes[edge]!]) nearest.of(nodes[edge]!);
    }
  }
  return nearest;
}

/**
 * Builds the graph of the commits that a view keeps. Where a parent is hidden, edges lead to its nearest kept ancestors
 * instead, so that the drawing still shows which commits contain which. The top of this file has the rules.
 */
export function reconnect(scope: Scope, options: ReconnectOptions): Graph {
  const { history } = scope;
  const { isShown } = scope.walkResult;
  const { isKept, shown, endOf, ancestry, drawsPlaceholders } = options;
  const { starts, nodes: parents, size } = history.parents;
  const nearest = ancestry && nearestKeptAncestors(scope, options, ancestry);
  const endOfLine = lineEnds(scope, isKept);
  const lines = pinLines(scope);
  const isHidden = (node: number): boolean => (isShown[node] === 1 && !isKept[node]) || isHiddenAndUnread(scope, node);
  const hasRow = new Uint8Array(size);
  for (const node of shown) hasRow[node] = 1;
  const needsPlaceholder = (node: number): boolean => ancestry !== undefined && !hasRow[node];
  const graph = new Graph(size, shown.length);
  /** For each node, its real child that was added to the graph last. An edge from any other commit is indirect. */
  const lastChildOf = new Int32Array(size).fill(NONE);
  const link = (child: number, end: number, isFirst: boolean): void => {
    if (end === NONE || (!drawsPlaceholders && needsPlaceholder(end))) {
      graph.truncatedCommits.push(child);
      return;
    }
    const edge = graph.edges;
    graph.addEdge(end, isFirst);
    if (graph.edges > edge && lastChildOf[end] !== child) graph.indirectEdges.add(edge);
  };

  for (const child of shown) {
    graph.addCommit(child);
    // The nearest kept ancestors of all the child's parents together. An indirect edge to any other is redundant.
    let needed: ReadonlySet<number> | undefined;
    for (let edge = starts[child]!; edge < starts[child + 1]!; edge++) {
      lastChildOf[parents[edge]!] = child;
    }
    for (let edge = starts[child]!; edge < starts[child + 1]!; edge++) {
      const [parent, isFirst] = [parents[edge]!, edge === starts[child]];
      const end = endOf(child, edge);
      if (!isHidden(parent) || (end === NONE && !ancestry)) {
        link(child, isKept[parent] && ancestry ? parent : end, isFirst);
        continue;
      }
      if (!nearest) {
        link(child, endOfLine[parent]!, isFirst);
        continue;
      }
      needed ??= new Set(nearest.ofParents(child));
      const ends = nearest.of(parent).filter((node) => needed!.has(node));
      const line = lines[child]!;
      const lineEnd = isFirst ? endOfLine[parent]! : NONE;
      // If the first-parent line leaves the selection before it reaches a kept commit, it ends in a placeholder in two
      // cases: the line belongs to a pin, or the child has no kept ancestor and would otherwise look like a root.
      const endsInPlaceholder = lineEnd !== NONE && !isKept[lineEnd] && (line !== NONE || needed.size === 0);
      const drawsFirstParentLine =
        lineEnd !== NONE && (endsInPlaceholder || ends.includes(lineEnd) || (line !== NONE && lines[lineEnd] === line));
      if (drawsFirstParentLine) link(child, lineEnd, true);
      // If the first-parent line was not drawn, another edge can act as the first-parent edge. For a commit on a pin's
      // line, that edge must lead to the line of a pin further left. Any other commit would be drawn in the pin's
      // column although it is not on the pin's branch.
      const mayBeFirstParent = (node: number): boolean =>
        line === NONE || (lines[node] !== NONE && lines[node]! < line);
      for (const node of ends) link(child, node, isFirst && graph.parentCount(child) === 0 && mayBeFirstParent(node));
    }
  }
  return graph.finish();
}
