import { numberSet } from './ordered-sets.js';

/**
 * Gives out the lowest node first, which is the first in the input. A log is nearly in order already,
 * so a cursor sweeps over flags, and only the nodes that arrive behind it need an ordered set.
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
