import { NONE } from '../../base/collections/adjacency.js';
import { EMPTY, withRoom } from '../../base/collections/growing.js';
import type { Graph } from '../../history/graph.js';
import type { Pin } from '../../select/pins.js';

/** Gives each pin its first-parent commits, less those of earlier pins. */
export class Columns {
  /** The pins that got any commit, or whose tips are still to come. Each has the column of its index. */
  readonly pins: Pin[] = [];
  /** The pinned column of each node, or `NONE`. */
  of = EMPTY;
  private awaited: Pin[] = [];
  private admitted: number;

  constructor(
    private readonly graph: Graph,
    pins: readonly Pin[],
  ) {
    this.of = withRoom(EMPTY, graph.capacity, NONE);
    this.admitted = graph.size;
    for (const pin of pins) {
      if (pin.node === NONE) this.awaited.push(pin);
      else if (this.of[pin.node] === NONE) this.claim(pin.node, this.pins.length);
      else continue;
      this.pins.push(pin);
    }
  }

  /** Carries the claims on through the commits that have arrived since the last call. */
  catchUp(): void {
    const { graph } = this;
    this.of = withRoom(this.of, graph.capacity, NONE);
    if (this.awaited.length > 0) {
      for (const pin of this.awaited) this.claim(pin.node, this.pins.indexOf(pin));
      this.awaited = this.awaited.filter(({ node }) => node === NONE);
    }
    for (; this.admitted < graph.size; this.admitted++) {
      const node = graph.arrivals[this.admitted]!;
      if (this.of[node] !== NONE) this.claim(graph.firstParent[node]!, this.of[node]!);
    }
  }

  private claim(tip: number, column: number): void {
    const { of, graph } = this;
    for (let node = tip; node !== NONE && (of[node] === NONE || of[node]! > column); node = graph.firstParent[node]!) {
      of[node] = column;
    }
  }
}
