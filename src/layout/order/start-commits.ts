import { NONE } from '../../base/collections/adjacency.js';
import { UnionFind } from '../../base/collections/union-find.js';
import { EMPTY, withCapacity } from '../../base/collections/growing.js';
import type { Graph } from '../../history/graph.js';
import type { Pin } from '../../select/pins.js';
import type { Rows } from '../../history/order/rows.js';

/**
 * Finds the start commits, from which the row order walks down the graph, and assigns every node to one of them.
 *
 * The start commits are the tips of the pins, from left to right, followed by the other commits that have no children.
 * A node is owned by the first start commit in that list that can reach it. With `main` pinned first, for example,
 * `main` owns all of its ancestors, and a topic branch owns only its unmerged commits.
 */
export class StartCommits {
  /**
   * The commits from which the row order walks down: first the tip of each pin, then the other commits with no
   * children. A pin's entry is `NONE` if its tip can be reached from an earlier entry, or has not arrived yet.
   */
  readonly nodes: number[];
  /**
   * For each node, its owner: the index of the first commit in `nodes` from which the node can be reached. `NONE` if
   * the node has not arrived.
   */
  owner = EMPTY;
  /**
   * For each node, the number of its children that have no row yet and have the same entry in `owner` as the node.
   * While this is above 0, the walk down the graph is sure to reach the node again through one of those children.
   */
  unplacedOwnChildren = EMPTY;
  /** Maps the tip of a pin to the pin's index. If several pins have the same tip, the first pin wins. */
  private readonly pinAt: Map<number, number>;
  /** The index in `graph.arrivals` of the first node that `catchUp` has not processed yet. */
  private processed = 0;

  constructor(
    private readonly graph: Graph,
    private readonly rows: Rows,
    pins: readonly Pin[],
  ) {
    this.nodes = pins.map(() => NONE);
    this.pinAt = new Map(pins.map(({ node }, index): [number, number] => [node, index]).reverse());
    this.pinAt.delete(NONE);
  }

  /** Extends `nodes`, `owner` and `unplacedOwnChildren` to cover the commits added to the graph since the last call. */
  catchUp(): void {
    const { graph, rows, nodes, pinAt } = this;
    const owner = (this.owner = withCapacity(this.owner, graph.capacity, NONE));
    const unplacedOwnChildren = (this.unplacedOwnChildren = withCapacity(this.unplacedOwnChildren, graph.capacity));
    const { arrivals, firstEdgeIn, nextEdgeIn, child, size } = graph;
    for (let at = this.processed; at < size; at++) {
      const node = arrivals[at]!;
      let start = nodes.length;
      let waiting = 0;
      for (let edge = firstEdgeIn[node]!; edge !== NONE; edge = nextEdgeIn[edge]!) {
        const other = owner[child[edge]!]!;
        if (other === NONE || other > start) continue;
        if (other < start) waiting = 0;
        start = other;
        if (!rows.has(child[edge]!)) waiting++;
      }
      // Most nodes belong to start commit 0. No pin can come before that, so skip the map lookup for those nodes.
      const pin = start > 0 ? (pinAt.get(node) ?? start) : start;
      if (pin < start || start === nodes.length) {
        start = Math.min(pin, start);
        nodes[start] = node;
        waiting = 0;
      }
      owner[node] = start;
      unplacedOwnChildren[node] = waiting;
    }
    this.processed = size;
  }

  /** Updates the parent's count in `unplacedOwnChildren` after `child` has been given a row. */
  notePlaced(child: number, parent: number): void {
    const { rank } = this.graph;
    // In a stream, a child can arrive after its parent. Such a child was never included in the parent's count.
    if (this.owner[parent] === this.owner[child] && rank[child]! < rank[parent]!) this.unplacedOwnChildren[parent]!--;
  }

  /**
   * Groups the tips in `nodes` by shared history, so that unrelated histories end up in different groups. Each tip is
   * identified by its index in `nodes`. The graph must be complete.
   *
   * A history with a parent that is not shown might join any other history further down, so it is put in the same group
   * as the first tip.
   */
  groupBySharedHistory(): UnionFind<number> {
    const { graph, owner } = this;
    const groups = new UnionFind<number>();
    if (this.nodes.length === 1) return groups;
    for (let edge = 0; edge < graph.edges; edge++) {
      const upper = owner[graph.child[edge]!]!;
      const lower = owner[graph.parent[edge]!]!;
      if (upper !== lower) groups.union(lower, upper);
    }
    const first = this.nodes.findIndex((node) => node !== NONE);
    for (const node of [...graph.placeholderNodes, ...graph.truncatedCommits]) groups.union(first, owner[node]!);
    return groups;
  }
}
