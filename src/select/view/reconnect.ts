import { NONE, sequence } from '../../base/collections/adjacency.js';
import type { Ancestry } from '../../history/ancestry.js';
import type { EdgeRule } from '../rules/selection-rules.js';
import { Graph } from '../../history/graph.js';
import { NearestAncestors } from '../../history/nearest.js';
import type { Scope } from './scope.js';

/** What to join up. */
interface Joining {
  readonly isKept: Uint8Array;
  /** The kept commits that the limit leaves, children first. */
  readonly shown: Int32Array;
  readonly endOf: EdgeRule;
  /** Tells which edges others imply. Without it all stay, and each hidden commit must have just one edge. */
  readonly ancestry: Ancestry | undefined;
  readonly drawsPlaceholders: boolean;
}

/** For each node, the index of the first pin whose first-parent line it is on, or `NONE`. */
function pinLines({ history, pins, walked }: Scope): Int32Array {
  const lines = new Int32Array(history.parents.size).fill(NONE);
  for (const [index, pin] of pins.entries()) {
    for (let { node } = pin; node !== NONE && lines[node] === NONE; node = history.firstParentOf(node)) {
      lines[node] = index;
      if (!walked.isShown[node]) break;
    }
  }
  return lines;
}

/** An unread commit counts as hidden unless a range excludes it. No kept commit lies below it. */
function isHiddenAndUnread({ history, walked }: Scope, node: number): boolean {
  return history.isUnread(node) && !walked.excluded[node];
}

/** For each node, the first on its first-parent line that is not hidden, or `NONE`. */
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

/** Finds where the paths through hidden commits come out. Each search builds on those below it, so they go first. */
function pathsOf(
  { history, walked, nodes: selected }: Scope,
  { isKept, shown }: Joining,
  ancestry: Ancestry,
): NearestAncestors {
  const isEnd = (node: number): boolean => isKept[node] === 1;
  const lowest = history.rank[selected.findLast(isEnd) ?? NONE] ?? NONE;
  const nearest = new NearestAncestors(
    history.parents,
    ancestry,
    isEnd,
    (node) => !walked.isShown[node] || history.rank[node]! > lowest,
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
 * Joins up the kept commits, so that one leads down to another exactly when it does so in the history.
 * Real edges stay. An edge that stands for a hidden path is left out where others imply it, unless it is a pin's own line.
 */
export function reconnect(scope: Scope, joining: Joining): Graph {
  const { history, walked } = scope;
  const { isKept, shown, endOf, ancestry, drawsPlaceholders } = joining;
  const { starts, nodes: parents, size } = history.parents;
  const paths = ancestry && pathsOf(scope, joining, ancestry);
  const endOfLine = lineEnds(scope, isKept);
  const lines = pinLines(scope);
  const isHidden = (node: number): boolean =>
    (walked.isShown[node] === 1 && !isKept[node]) || isHiddenAndUnread(scope, node);
  const hasRow = new Uint8Array(size);
  for (const node of shown) hasRow[node] = 1;
  const isCut = (node: number): boolean => ancestry !== undefined && !hasRow[node];
  const graph = new Graph(size, shown.length);
  /** For each node, the last shown commit whose parent it is. */
  const parentOf = new Int32Array(size).fill(NONE);
  const link = (child: number, end: number, isFirst: boolean): void => {
    if (end === NONE || (!drawsPlaceholders && isCut(end))) {
      graph.truncatedCommits.push(child);
      return;
    }
    const edge = graph.edges;
    graph.addEdge(end, isFirst);
    if (graph.edges > edge && parentOf[end] !== child) graph.indirectEdges.add(edge);
  };

  for (const child of shown) {
    graph.addCommit(child);
    let needed: ReadonlySet<number> | undefined;
    for (let edge = starts[child]!; edge < starts[child + 1]!; edge++) {
      parentOf[parents[edge]!] = child;
    }
    for (let edge = starts[child]!; edge < starts[child + 1]!; edge++) {
      const [parent, isFirst] = [parents[edge]!, edge === starts[child]];
      const end = endOf(child, edge);
      if (!isHidden(parent) || (end === NONE && !ancestry)) {
        link(child, isKept[parent] && ancestry ? parent : end, isFirst);
        continue;
      }
      if (!paths) {
        link(child, endOfLine[parent]!, isFirst);
        continue;
      }
      needed ??= new Set(paths.ofParents(child));
      const ends = paths.of(parent).filter((node) => needed!.has(node));
      const line = lines[child]!;
      const lineEnd = isFirst ? endOfLine[parent]! : NONE;
      // A line that leaves the selection ends in a placeholder, if it is a pin's or its commit would pass for a root.
      const leaves = lineEnd !== NONE && !isKept[lineEnd] && (line !== NONE || needed.size === 0);
      const runsOn =
        lineEnd !== NONE && (leaves || ends.includes(lineEnd) || (line !== NONE && lines[lineEnd] === line));
      if (runsOn) link(child, lineEnd, true);
      // Otherwise any edge may carry the branch on, as long as it brings no stranger into a pin's column.
      const mayCarryOn = (node: number): boolean => line === NONE || (lines[node] !== NONE && lines[node]! < line);
      for (const node of ends) link(child, node, isFirst && graph.parentCount(child) === 0 && mayCarryOn(node));
    }
  }
  return graph.finish();
}
