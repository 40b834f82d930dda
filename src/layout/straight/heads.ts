import { NONE } from '../../base/adjacency.js';
import type { Pin, Shape } from '../../select/graph.js';

/** The graph divided among its heads: the pins in order, then the other tips. Each owns what it reaches first. */
export class Heads {
  /** The node of each head that owns anything. */
  readonly nodes: number[] = [];
  /** The head that owns each node. */
  readonly owner: Int32Array;
  /** For each node, how many of its children have the same owner. */
  readonly ownChildren: Int32Array;
  /** For each head, an earlier one that it shares history with, or itself. */
  private readonly related: number[] = [];

  constructor(
    private readonly shape: Shape,
    pins: readonly Pin[],
  ) {
    this.owner = new Int32Array(shape.size).fill(NONE);
    this.ownChildren = new Int32Array(shape.size);
    for (const { node } of pins) if (this.owner[node] === NONE) this.claim(node);
    for (let tip = this.owner.indexOf(NONE); tip >= 0; tip = this.owner.indexOf(NONE, tip)) this.claim(tip);
  }

  /** The first head of the related history that a node is in. */
  historyOf(node: number): number {
    return this.firstRelated(this.owner[node]!);
  }

  private firstRelated(start: number): number {
    const { related } = this;
    let head = start;
    for (; related[head] !== head; head = related[head]!) related[head] = related[related[head]!]!;
    return head;
  }

  private claim(tip: number): void {
    const { owner, ownChildren, related } = this;
    const { starts, nodes } = this.shape.parents;
    const head = this.nodes.push(tip) - 1;
    related.push(head);
    owner[tip] = head;
    const stack = [tip];
    while (stack.length > 0) {
      const node = stack.pop()!;
      for (let edge = starts[node]!; edge < starts[node + 1]!; edge++) {
        const parent = nodes[edge]!;
        if (owner[parent] === NONE) {
          owner[parent] = head;
          stack.push(parent);
        }
        if (owner[parent] === head) ownChildren[parent]!++;
        else this.relate(head, owner[parent]!);
      }
    }
  }

  private relate(a: number, b: number): void {
    const [first, second] = [this.firstRelated(a), this.firstRelated(b)];
    this.related[Math.max(first, second)] = Math.min(first, second);
  }
}
