import { NONE } from '../../base/collections/adjacency.js';
import { Groups } from '../../base/collections/groups.js';
import { EMPTY, withRoom } from '../../base/collections/growing.js';
import type { Graph } from '../../history/graph.js';
import type { Pin } from '../../select/pins.js';
import type { Rows } from '../../history/order/rows.js';

/** The graph divided among its heads: the pins in order, then the other tips. A node is the first head's that reaches it. */
export class Heads {
  /** The node of each head. A pin that an earlier head reaches is no head, and has `NONE`. */
  readonly nodes: number[];
  /** The head that owns each node, or `NONE` before it has arrived. */
  owner = EMPTY;
  /** For each node, how many children of its own head have no row yet. */
  ownWaiting = EMPTY;
  private readonly pinAt: Map<number, number>;
  private admitted = 0;

  constructor(
    private readonly graph: Graph,
    private readonly rows: Rows,
    pins: readonly Pin[],
  ) {
    this.nodes = pins.map(() => NONE);
    this.pinAt = new Map(pins.map(({ node }, index): [number, number] => [node, index]).reverse());
    this.pinAt.delete(NONE);
  }

  /** Finds the owners of the nodes that have arrived since the last call. */
  catchUp(): void {
    const { graph, rows, nodes, pinAt } = this;
    const owner = (this.owner = withRoom(this.owner, graph.capacity, NONE));
    const ownWaiting = (this.ownWaiting = withRoom(this.ownWaiting, graph.capacity));
    const { arrivals, firstEdgeIn, nextEdgeIn, child, size } = graph;
    for (let at = this.admitted; at < size; at++) {
      const node = arrivals[at]!;
      let head = nodes.length;
      let waiting = 0;
      for (let edge = firstEdgeIn[node]!; edge !== NONE; edge = nextEdgeIn[edge]!) {
        const other = owner[child[edge]!]!;
        if (other === NONE || other > head) continue;
        if (other < head) waiting = 0;
        head = other;
        if (!rows.has(child[edge]!)) waiting++;
      }
      // No pin comes before the first head, which owns most nodes.
      const pin = head > 0 ? (pinAt.get(node) ?? head) : head;
      if (pin < head || head === nodes.length) {
        head = Math.min(pin, head);
        nodes[head] = node;
        waiting = 0;
      }
      owner[node] = head;
      ownWaiting[node] = waiting;
    }
    this.admitted = size;
  }

  /** Notes that a child has got its row. */
  notePlaced(child: number, parent: number): void {
    const { rank } = this.graph;
    // A child that came after its parent was not counted.
    if (this.owner[parent] === this.owner[child] && rank[child]! < rank[parent]!) this.ownWaiting[parent]!--;
  }

  /**
   * The heads of a complete graph, grouped where they share history. One whose history is cut short may meet any other
   * further down, so it counts as related to the very first.
   */
  relatives(): Groups<number> {
    const { graph, owner } = this;
    const groups = new Groups<number>();
    if (this.nodes.length === 1) return groups;
    for (let edge = 0; edge < graph.edges; edge++) {
      const upper = owner[graph.child[edge]!]!;
      const lower = owner[graph.parent[edge]!]!;
      if (upper !== lower) groups.tie(lower, upper);
    }
    const first = this.nodes.findIndex((node) => node !== NONE);
    for (const node of [...graph.placeholderNodes, ...graph.cutCommits]) groups.tie(first, owner[node]!);
    return groups;
  }
}
