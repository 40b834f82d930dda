import { EMPTY, withRoom } from './growing.js';

/** A growing list of integers. It lies outside the heap, so that collecting garbage never has to copy or scan it. */
export class IntList {
  length = 0;
  /** Longer than the list, and replaced as that grows. */
  items = EMPTY;

  push(value: number): void {
    if (this.length === this.items.length) this.items = withRoom(this.items, this.length + 1);
    this.items[this.length++] = value;
  }
}
