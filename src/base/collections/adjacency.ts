/**
 * Adjacency lists for a graph whose nodes are integers, such as the list of parents of each commit. The lists are
 * stored end to end in one flat array, because a million small arrays would take more memory than the data in them. An
 * edge is identified by its index in the flat array.
 *
 * For example, if node 0 has the parents 1 and 2, node 1 has the parent 2, and node 2 has no parents:
 *
 *     starts = [0, 2, 3, 3]
 *     nodes  = [1, 2, 2]
 */
export class Adjacency {
  constructor(
    /**
     * For each node, the index in `nodes` of its first edge. One extra entry at the end holds the total number of
     * edges. Loops over a whole graph read this array directly, because they run only once, and method calls are slow
     * until V8 has optimised the loop.
     */
    readonly starts: Int32Array,
    /** For each edge, the node that the edge points to. */
    readonly nodes: Int32Array,
  ) {}

  /**
   * Builds the adjacency lists for `size` nodes, with at most `maxEdges` edges in total. `fill` is called once for each
   * node, in order, and must call `add` for each member of that node's list.
   */
  static build(size: number, maxEdges: number, fill: (node: number, add: (member: number) => void) => void): Adjacency {
    const starts = new Int32Array(size + 1);
    const members = new Int32Array(maxEdges);
    let count = 0;
    const add = (member: number): void => {
      members[count++] = member;
    };
    for (let node = 0; node < size; node++) {
      fill(node, add);
      starts[node + 1] = count;
    }
    return new Adjacency(starts, members.subarray(0, count));
  }

  get size(): number {
    return this.starts.length - 1;
  }

  /** Returns the index of the node's first edge in the flat array of all edges, `nodes`. */
  start(node: number): number {
    return this.starts[node]!;
  }

  /** Returns the index just past the node's last edge in the flat array of all edges, `nodes`. */
  end(node: number): number {
    return this.starts[node + 1]!;
  }

  count(node: number): number {
    return this.end(node) - this.start(node);
  }

  of(node: number): Int32Array {
    return this.nodes.subarray(this.start(node), this.end(node));
  }

  /** Returns a new `Adjacency` with the same edges, extended to `size` nodes. The added nodes have no edges. */
  extendedTo(size: number): Adjacency {
    const starts = new Int32Array(size + 1).fill(this.nodes.length);
    starts.set(this.starts);
    return new Adjacency(starts, this.nodes);
  }

  /**
   * Calls `enter` on `start` and on every node reachable from `start`. If `enter` returns false, the edges of that node
   * are not followed. This method does not track visited nodes, so `enter` must return false for a node that it has
   * already seen.
   */
  visitReachable(start: number, enter: (node: number) => boolean): void {
    if (!enter(start)) return;
    const stack = [start];
    for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
      for (let edge = this.start(node); edge < this.end(node); edge++) {
        if (enter(this.nodes[edge]!)) stack.push(this.nodes[edge]!);
      }
    }
  }

  /** Returns an array indexed by node, with 1 for each node in `starts` or reachable from them, and 0 elsewhere. */
  reachableFrom(starts: Iterable<number>): Uint8Array {
    const reached = new Uint8Array(this.size);
    const enter = (node: number): boolean => {
      if (reached[node]) return false;
      reached[node] = 1;
      return true;
    };
    for (const start of starts) this.visitReachable(start, enter);
    return reached;
  }
}

/** Means "no value" where the number of a node, an edge or a lane is expected. Typed arrays cannot hold null. */
export const NONE = -1;

/** Returns `[0, 1, …, size - 1]`. */
export function sequence(size: number): Int32Array {
  const numbers = new Int32Array(size);
  for (let number = 0; number < size; number++) numbers[number] = number;
  return numbers;
}

/**
 * Inverts an ordering: the result gives the index in `order` of each integer below `size`, or `NONE` for an integer
 * that is not in `order`. For example, `invert([2, 0], 3)` is `[1, NONE, 0]`. A `NONE` in `order` is skipped.
 */
export function invert(order: ArrayLike<number>, size: number): Int32Array {
  const positions = new Int32Array(size).fill(NONE);
  for (let at = 0; at < order.length; at++) if (order[at] !== NONE) positions[order[at]!] = at;
  return positions;
}
