import { NONE } from '../base/collections/adjacency.js';
import { BitSet } from '../base/collections/bit-set.js';
import { EMPTY, withCapacity } from '../base/collections/growing.js';

/**
 * The commits and edges that were selected for drawing. This is the input to the layout.
 *
 * The graph only grows. Commits are added ("arrive") children first: gradually when a log is streamed, and all at once
 * otherwise. At the end, `finish` adds each parent that never arrived as a placeholder, which is a node that only gives
 * the edges to that parent somewhere to end.
 *
 * Nodes and edges are integers, and a node has the same number here as in the history. Each property of a node or an
 * edge is stored in one flat array, because a million small objects would cost more than the drawing itself. An array
 * is replaced when it grows, so do not keep a reference to one while adding to the graph.
 */
export class Graph {
  /** The number of nodes added so far, including placeholders. */
  size = 0;
  /** The number of commits added so far, not including placeholders. */
  commits = 0;
  /** The number of edges. */
  edges = 0;
  isComplete = false;

  /** The nodes in the order in which they were added to the graph. Only the first `size` entries are valid. */
  arrivals = EMPTY;
  /** For each node, its position in the order in which nodes were added, or `NONE` if it has not been added yet. */
  rank = EMPTY;
  /**
   * For each node, the number of its first edge to a parent. A node's edges to its parents have consecutive numbers,
   * from `firstEdge[node]` to `endEdge[node] - 1`.
   */
  firstEdge = EMPTY;
  endEdge = EMPTY;
  /**
   * Each node's first parent. It is `NONE` if the node has no parents, or if the edge to its first parent was left out
   * of the graph, even if its other edges were not.
   */
  firstParent = EMPTY;
  childCount = EMPTY;
  /**
   * For each node, the first of the edges from its children, or `NONE` if it has no children. `nextEdgeIn` leads to the
   * other edges, and `lastEdgeIn` holds the last.
   */
  firstEdgeIn = EMPTY;
  lastEdgeIn = EMPTY;

  /** For each edge, the node at its parent end. `child` holds the node at the other end. */
  parent = EMPTY;
  child = EMPTY;
  /** For each edge, the next edge that leads to the same parent, or `NONE`. */
  nextEdgeIn = EMPTY;

  /** The commits with a parent that is left out of the drawing entirely, with no edge and no placeholder. */
  readonly truncatedCommits: number[] = [];
  /** The edges that lead through hidden commits to a more distant ancestor, rather than to a real parent. */
  readonly indirectEdges = new BitSet();
  private latest = NONE;

  /**
   * Creates an empty graph, with initial room for `nodes` nodes and `edges` edges. `maxChildDelay` allows for a
   * streamed log that is slightly out of order: a child may be added up to that many commits after its parent.
   */
  constructor(
    nodes: number,
    edges: number,
    readonly maxChildDelay = 0,
  ) {
    this.makeRoomForNodes(nodes);
    this.makeRoomForEdges(edges);
  }

  /** The length of the arrays that are indexed by node. Every node's number is less than this. */
  get capacity(): number {
    return this.rank.length;
  }

  /** The commits, without the placeholders, in the order in which they were added. */
  get commitNodes(): Int32Array {
    return this.arrivals.subarray(0, this.commits);
  }

  /** The placeholders. There are none until `finish` has been called. */
  get placeholderNodes(): Int32Array {
    return this.arrivals.subarray(this.commits, this.size);
  }

  /** Adds a commit. Call `addEdge` for each of its parents before adding the next commit. */
  addCommit(node: number): void {
    this.arrive(node);
    this.commits++;
    this.latest = node;
  }

  /** Adds an edge from the most recently added commit to `parent`, unless that edge already exists. */
  addEdge(parent: number, isFirst: boolean): void {
    const { latest: child, edges: edge } = this;
    if (parent >= this.rank.length) this.makeRoomForNodes(parent + 1);
    const previous = this.lastEdgeIn[parent]!;
    if (previous !== NONE && this.child[previous] === child) return;
    if (edge === this.parent.length) this.makeRoomForEdges(edge + 1);
    this.parent[edge] = parent;
    this.child[edge] = child;
    if (previous === NONE) this.firstEdgeIn[parent] = edge;
    else this.nextEdgeIn[previous] = edge;
    this.lastEdgeIn[parent] = edge;
    this.childCount[parent]!++;
    if (isFirst) this.firstParent[child] = parent;
    this.endEdge[child] = ++this.edges;
  }

  /** Marks the graph as complete, and adds a placeholder for each parent that never arrived. */
  finish(): this {
    const { parent, rank } = this;
    for (let edge = 0; edge < this.edges; edge++) if (rank[parent[edge]!] === NONE) this.arrive(parent[edge]!);
    this.isComplete = true;
    return this;
  }

  hasArrived(node: number): boolean {
    return node < this.rank.length && this.rank[node] !== NONE;
  }

  /**
   * Whether a node and all its children are sure to be in the graph. In a stream, this is true once the node and
   * `maxChildDelay` further commits have been added. In a complete graph, it is always true.
   */
  isSettled(node: number): boolean {
    return this.isComplete || (this.rank[node] !== NONE && this.rank[node]! + this.maxChildDelay < this.size);
  }

  isPlaceholder(node: number): boolean {
    return this.rank[node]! >= this.commits;
  }

  parentCount(node: number): number {
    return this.endEdge[node]! - this.firstEdge[node]!;
  }

  parentsOf(node: number): Int32Array {
    return this.parent.subarray(this.firstEdge[node], this.endEdge[node]);
  }

  edgesOut(node: number): number[] {
    const edges: number[] = [];
    for (let edge = this.firstEdge[node]!; edge < this.endEdge[node]!; edge++) edges.push(edge);
    return edges;
  }

  edgesIn(node: number): number[] {
    const edges: number[] = [];
    for (let edge = this.firstEdgeIn[node]!; edge !== NONE; edge = this.nextEdgeIn[edge]!) edges.push(edge);
    return edges;
  }

  private arrive(node: number): void {
    if (node >= this.rank.length) this.makeRoomForNodes(node + 1);
    this.arrivals[this.size] = node;
    this.rank[node] = this.size++;
    this.firstEdge[node] = this.endEdge[node] = this.edges;
  }

  private makeRoomForNodes(count: number): void {
    for (const name of ['arrivals', 'firstEdge', 'endEdge', 'childCount'] as const) {
      this[name] = withCapacity(this[name], count);
    }
    for (const name of ['rank', 'firstParent', 'firstEdgeIn', 'lastEdgeIn'] as const) {
      this[name] = withCapacity(this[name], count, NONE);
    }
  }

  private makeRoomForEdges(count: number): void {
    for (const name of ['parent', 'child'] as const) this[name] = withCapacity(this[name], count);
    this.nextEdgeIn = withCapacity(this.nextEdgeIn, count, NONE);
  }
}
