import type { Adjacency } from '../base/adjacency.js';
import { numberSet } from '../base/ordered-sets.js';

/** The nodes that wait for their turn. */
interface Queue {
  push(node: number): unknown;
  pop(): number | undefined;
}

/**
 * Gives out the lowest node first, which is the first in the input. A log is nearly in order already,
 * so a cursor sweeps over flags, and only the nodes that arrive behind it need an ordered set.
 */
export class InputOrderQueue implements Queue {
  private readonly ahead: Uint8Array;
  private readonly behind = numberSet();
  private cursor = 0;
  private aheadCount = 0;

  constructor(size: number) {
    this.ahead = new Uint8Array(size);
  }

  push(node: number): void {
    if (node < this.cursor) {
      this.behind.set(node, undefined);
    } else {
      this.ahead[node] = 1;
      this.aheadCount++;
    }
  }

  pop(): number | undefined {
    if (this.behind.size > 0) {
      const node = this.behind.minKey()!;
      this.behind.delete(node);
      return node;
    }
    if (this.aheadCount === 0) return undefined;
    this.aheadCount--;
    while (!this.ahead[this.cursor]) this.cursor++;
    return this.cursor++;
  }
}

/**
 * Sorts `nodes` so that children come before parents; `queue` chooses among those that are ready.
 * With a plain array as the queue, this is the order of `git log --topo-order`. Nodes on or below a cycle are left out.
 */
export function childrenFirst(parents: Adjacency, nodes: Int32Array, queue: Queue): Int32Array {
  // One more than the number of children still to come, so that 0 can mean "not among the nodes".
  const waiting = new Int32Array(parents.size);
  for (let at = 0; at < nodes.length; at++) waiting[nodes[at]!] = 1;
  for (let at = 0; at < nodes.length; at++) {
    for (let edge = parents.start(nodes[at]!); edge < parents.end(nodes[at]!); edge++) {
      if (waiting[parents.nodes[edge]!]) waiting[parents.nodes[edge]!]!++;
    }
  }
  for (let at = nodes.length - 1; at >= 0; at--) if (waiting[nodes[at]!] === 1) queue.push(nodes[at]!);

  const order = new Int32Array(nodes.length);
  let count = 0;
  for (let node = queue.pop(); node !== undefined; node = queue.pop()) {
    order[count++] = node;
    for (let edge = parents.start(node); edge < parents.end(node); edge++) {
      const parent = parents.nodes[edge]!;
      if (waiting[parent] && --waiting[parent] === 1) queue.push(parent);
    }
  }
  return order.subarray(0, count);
}
