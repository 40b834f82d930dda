/**
 * A list of nodes for each node, such as its parents. All lists share one flat array, since a million small arrays
 * would cost more than the graph. A position in that array names an edge.
 */
export class Adjacency {
  constructor(
    /** Each node's first edge, and one entry more. Loops over a whole graph read it directly, since they run cold. */
    readonly starts: Int32Array,
    /** The node at the far end of each edge. */
    readonly nodes: Int32Array,
  ) {}

  /** Builds the lists of `size` nodes; `fill` is called for each in turn, and calls `add` for each member. */
  static build(
    size: number,
    mostEdges: number,
    fill: (node: number, add: (member: number) => void) => void,
  ): Adjacency {
    const starts = new Int32Array(size + 1);
    const members = new Int32Array(mostEdges);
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

  /** The node's first edge. */
  start(node: number): number {
    return this.starts[node]!;
  }

  /** The position after the node's last edge. */
  end(node: number): number {
    return this.starts[node + 1]!;
  }

  count(node: number): number {
    return this.end(node) - this.start(node);
  }

  of(node: number): Int32Array {
    return this.nodes.subarray(this.start(node), this.end(node));
  }

  /** The same lists, and an empty one for each further node below `size`. */
  extendedTo(size: number): Adjacency {
    const starts = new Int32Array(size + 1).fill(this.nodes.length);
    starts.set(this.starts);
    return new Adjacency(starts, this.nodes);
  }

  /** Visits `start` and all that it leads to. `enter` returns false to pass a node by, as it must for one seen before. */
  flood(start: number, enter: (node: number) => boolean): void {
    if (!enter(start)) return;
    const stack = [start];
    for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
      for (let edge = this.start(node); edge < this.end(node); edge++) {
        if (enter(this.nodes[edge]!)) stack.push(this.nodes[edge]!);
      }
    }
  }

  /** A flag for each node: whether it is one of `starts`, or they lead to it. */
  reach(starts: Iterable<number>): Uint8Array {
    const reached = new Uint8Array(this.size);
    const enter = (node: number): boolean => {
      if (reached[node]) return false;
      reached[node] = 1;
      return true;
    };
    for (const start of starts) this.flood(start, enter);
    return reached;
  }
}

/** The absence of a node, an edge or a lane. */
export const NONE = -1;

/** The numbers from 0 up to `size`. */
export function sequence(size: number): Int32Array {
  const numbers = new Int32Array(size);
  for (let number = 0; number < size; number++) numbers[number] = number;
  return numbers;
}

/** For each number below `size`, its position in `order`, or `NONE`. */
export function invert(order: ArrayLike<number>, size: number): Int32Array {
  const positions = new Int32Array(size).fill(NONE);
  for (let at = 0; at < order.length; at++) positions[order[at]!] = at;
  return positions;
}
