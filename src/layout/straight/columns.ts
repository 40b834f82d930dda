import { NONE } from '../../base/collections/adjacency.js';
import { EMPTY, withCapacity } from '../../base/collections/growing.js';
import type { Graph } from '../../history/graph.js';
import type { Pin } from '../../select/pins.js';

/**
 * Decides which commits are drawn in each pin's column. A pin claims its tip and the chain of first parents below the
 * tip, until it reaches a commit that an earlier pin has claimed. With `main` pinned before `topic`, for example,
 * `topic` gets only the commits above the point where it forks from `main`.
 */
export class Columns {
  /**
   * The pins that have a lane of their own, from left to right, so a pin's index here is its lane. A pin is left out if
   * its tip is on the first-parent line of an earlier pin. In a stream, a pin whose tip has not arrived yet is kept.
   */
  readonly pins: Pin[] = [];
  /**
   * For each node, the lane of the leftmost pin whose first-parent line includes the node, or `NONE` if no pin's does.
   */
  of = EMPTY;
  /** In a stream, the pins whose tips have not arrived yet. */
  private pendingPins: Pin[] = [];
  /** The index in `graph.arrivals` of the first node that `catchUp` has not processed yet. */
  private processed: number;

  constructor(
    private readonly graph: Graph,
    pins: readonly Pin[],
  ) {
    this.of = withCapacity(EMPTY, graph.capacity, NONE);
    this.processed = graph.size;
    for (const pin of pins) {
      if (pin.node === NONE) this.pendingPins.push(pin);
      else if (this.of[pin.node] === NONE) this.claim(pin.node, this.pins.length);
      else continue;
      this.pins.push(pin);
    }
  }

  /** Extends each pin's first-parent line in `of` through the commits that have arrived since the last call. */
  catchUp(): void {
    const { graph } = this;
    this.of = withCapacity(this.of, graph.capacity, NONE);
    if (this.pendingPins.length > 0) {
      for (const pin of this.pendingPins) this.claim(pin.node, this.pins.indexOf(pin));
      this.pendingPins = this.pendingPins.filter(({ node }) => node === NONE);
    }
    for (; this.processed < graph.size; this.processed++) {
      const node = graph.arrivals[this.processed]!;
      if (this.of[node] !== NONE) this.claim(graph.firstParent[node]!, this.of[node]!);
    }
  }

  /**
   * Puts `tip` and its chain of first parents in the lane `column`. Stops at a commit that is already in that lane or
   * one further left, and takes over commits from lanes further right.
   */
  private claim(tip: number, column: number): void {
    const { of, graph } = this;
    for (let node = tip; node !== NONE && (of[node] === NONE || of[node]! > column); node = graph.firstParent[node]!) {
      of[node] = column;
    }
  }
}
