import { numberSet } from './ordered-sets.js';

/**
 * A priority queue of nodes that pops the lowest number first, which is the commit that came first in the log.
 *
 * A log is almost sorted already, so most pushed nodes are higher than the last node popped. Such a node only sets a
 * flag in an array, which a cursor scans from left to right. The few nodes that are pushed after the cursor has passed
 * them go into a slower sorted set.
 */
export class LowestFirst {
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
