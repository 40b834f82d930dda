import { EMPTY, withCapacity } from './growing.js';

/**
 * A growable list of integers. A typed array holds the values outside the JavaScript heap, so the garbage collector
 * never has to copy or scan them.
 */
export class IntList {
  length = 0;
  /** The backing array. Only its first `length` entries are valid, and `push` may replace it with a larger array. */
  items = EMPTY;

  push(value: number): void {
    if (this.length === this.items.length) this.items = withCapacity(this.items, this.length + 1);
    this.items[this.length++] = value;
  }
}
