import { NONE } from '../base/collections/adjacency.js';
import { EMPTY, withRoom } from '../base/collections/growing.js';

/**
 * The commits and edges to draw. It only grows: commits arrive, children first, and at the end each parent that never
 * came is a placeholder. A buffered log arrives all at once.
 *
 * Nodes keep their numbers in the history, and an edge is known by its number too. Each property of either is one
 * flat array, since a million small objects would cost more than the drawing. The arrays are replaced as they grow.
 */
export class Graph {
  /** How many nodes have arrived, how many of those are commits, and how many edges there are. */
  size = 0;
  commits = 0;
  edges = 0;
  isComplete = false;

  /** The nodes in the order of their arrival. */
  arrivals = EMPTY;
  /** For each node, its place among the arrivals, or `NONE`. */
  rank = EMPTY;
  /** A node's edges to its parents are numbered from the one up to the other. */
  firstEdge = EMPTY;
  endEdge = EMPTY;
  /** `NONE` where the first parent is not drawn, even if another is. */
  firstParent = EMPTY;
  childCount = EMPTY;
  /** The ends of the list of edges that come down to a node. */
  firstEdgeIn = EMPTY;
  lastEdgeIn = EMPTY;

  /** For each edge, its ends, and its neighbours in the list of its parent. */
  parent = EMPTY;
  child = EMPTY;
  nextEdgeIn = EMPTY;
  previousEdgeIn = EMPTY;

  /** The commits that have a parent which is left out, with no placeholder for it. */
  readonly cutCommits: number[] = [];
  /** The edges that stand for paths through hidden commits, and not for parents. */
  readonly indirectEdges = new Set<number>();
  private latest = NONE;

  /** A child may still come until `slack` commits after its parent. */
  constructor(
    nodes: number,
    edges: number,
    readonly slack = 0,
  ) {
    this.makeRoomForNodes(nodes);
    this.makeRoomForEdges(edges);
  }

  /** Every node's number is below this. */
  get capacity(): number {
    return this.rank.length;
  }

  /** In the order of their arrival. */
  get commitNodes(): Int32Array {
    return this.arrivals.subarray(0, this.commits);
  }

  /** Empty until the graph is complete. */
  get placeholderNodes(): Int32Array {
    return this.arrivals.subarray(this.commits, this.size);
  }

  /** Its edges follow. */
  addCommit(node: number): void {
    this.arrive(node);
    this.commits++;
    this.latest = node;
  }

  /** Links the latest commit to a parent, unless it is linked to that one already. */
  addEdge(parent: number, isFirst: boolean): void {
    const { latest: child, edges: edge } = this;
    if (parent >= this.rank.length) this.makeRoomForNodes(parent + 1);
    const previous = this.lastEdgeIn[parent]!;
    if (previous !== NONE && this.child[previous] === child) return;
    if (edge === this.parent.length) this.makeRoomForEdges(edge + 1);
    this.parent[edge] = parent;
    this.child[edge] = child;
    this.previousEdgeIn[edge] = previous;
    if (previous === NONE) this.firstEdgeIn[parent] = edge;
    else this.nextEdgeIn[previous] = edge;
    this.lastEdgeIn[parent] = edge;
    this.childCount[parent]!++;
    if (isFirst) this.firstParent[child] = parent;
    this.endEdge[child] = ++this.edges;
  }

  finish(): this {
    const { parent, rank } = this;
    for (let edge = 0; edge < this.edges; edge++) if (rank[parent[edge]!] === NONE) this.arrive(parent[edge]!);
    this.isComplete = true;
    return this;
  }

  hasArrived(node: number): boolean {
    return node < this.rank.length && this.rank[node] !== NONE;
  }

  /** Whether a node has arrived, and so have all its children. */
  isSettled(node: number): boolean {
    return this.isComplete || (this.rank[node] !== NONE && this.rank[node]! + this.slack < this.size);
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
      this[name] = withRoom(this[name], count);
    }
    for (const name of ['rank', 'firstParent', 'firstEdgeIn', 'lastEdgeIn'] as const) {
      this[name] = withRoom(this[name], count, NONE);
    }
  }

  private makeRoomForEdges(count: number): void {
    for (const name of ['parent', 'child', 'previousEdgeIn'] as const) this[name] = withRoom(this[name], count);
    this.nextEdgeIn = withRoom(this.nextEdgeIn, count, NONE);
  }
}
