import type { Adjacency } from '../base/collections/adjacency.js';
import { numberSet } from '../base/collections/ordered-sets.js';
import { InputError } from '../base/errors.js';

/** Some nodes, and all that they contain. */
export interface Cover {
  add(node: number): void;
  has(node: number): boolean;
}

/** What is needed of an `Ancestry`. */
interface Order {
  contains(node: number, ancestor: number): boolean;
  heightOf(node: number): number;
  cover(): Cover;
}

type Ends = readonly number[];

const NO_ENDS: Ends = [];
/** Joining two lists compares each pair. Where that would be more than this, it waits until somebody asks. */
const MOST_PAIRS = 1000;
/** The work that is allowed. Real histories need under a tenth of it. */
const STEPS = { always: 200_000, perCommit: 40 };

/**
 * Finds the ends that the paths down from a commit meet first, less those that another of them contains.
 *
 * Each commit's list is joined from its parents' lists. On a line that merges thousands of ends, those lists would grow
 * as the square, though perhaps nobody needs them. So there the commits are only noted as wide, and searched on demand.
 */
export class Nearest {
  private readonly known: (Ends | 'wide' | undefined)[];
  private stepsLeft: number;

  /** `leadsNowhere` may say of a node that no path through it counts. */
  constructor(
    private readonly parents: Adjacency,
    private readonly order: Order,
    private readonly isEnd: (node: number) => boolean,
    private readonly leadsNowhere: (node: number) => boolean = () => false,
  ) {
    this.known = new Array<undefined>(parents.size);
    this.stepsLeft = STEPS.always + STEPS.perCommit * parents.size;
  }

  /** For an end, itself. */
  of(node: number): Ends {
    this.prepare(node);
    const known = this.known[node]!;
    const ends = (this.known[node] = known === 'wide' ? this.search(node) : known);
    this.spend(ends.length);
    return ends;
  }

  /** The same for all of a commit's parents together. */
  below(node: number): Ends {
    for (const parent of this.parents.of(node)) this.prepare(parent);
    const ends = this.joinParents(node);
    return ends === 'wide' ? this.search(node) : ends;
  }

  /** Notes what is known of a node, after doing so for its parents. */
  private prepare(start: number): void {
    const { known, parents } = this;
    const stack = [start];
    for (let node = stack.at(-1); node !== undefined; node = stack.at(-1)) {
      if (known[node] === undefined && this.leadsNowhere(node)) known[node] = NO_ENDS;
      if (known[node] === undefined && this.isEnd(node)) known[node] = [node];
      const waiting = stack.length;
      for (let edge = parents.start(node); edge < parents.end(node) && known[node] === undefined; edge++) {
        if (known[parents.nodes[edge]!] === undefined) stack.push(parents.nodes[edge]!);
      }
      if (stack.length > waiting) continue;
      known[node] ??= this.joinParents(node);
      stack.pop();
    }
  }

  private joinParents(node: number): Ends | 'wide' {
    const { parents } = this;
    let ends = NO_ENDS;
    for (let edge = parents.start(node); edge < parents.end(node); edge++) {
      const more = this.known[parents.nodes[edge]!]!;
      if (more === 'wide' || (more !== ends && ends.length * more.length > MOST_PAIRS)) return 'wide';
      ends = this.join(ends, more);
    }
    return ends;
  }

  /** The members of both lists, less those that a member of the other contains. */
  private join(a: Ends, b: Ends): Ends {
    const { order } = this;
    if (a.length === 0 || a === b) return b;
    const added = b.filter((node) => !a.some((other) => order.contains(other, node)));
    if (added.length === 0) return a;
    return a.filter((node) => !added.some((other) => order.contains(other, node))).concat(added);
  }

  /** Goes down from a commit's parents, children first, and passes by all that the ends so far contain. */
  private search(start: number): Ends {
    const { order, parents } = this;
    const covered = order.cover();
    const heights = numberSet();
    const atHeight = new Map<number, number>();
    const offer = (nodes: Ends | Int32Array): void => {
      this.spend(nodes.length);
      for (const node of nodes) {
        heights.set(order.heightOf(node), undefined);
        atHeight.set(order.heightOf(node), node);
      }
    };
    const ends: number[] = [];
    offer(parents.of(start));
    for (let height = heights.maxKey(); height !== undefined; height = heights.maxKey()) {
      heights.delete(height);
      const node = atHeight.get(height)!;
      const known = this.known[node]!;
      if (covered.has(node)) continue;
      if (known === 'wide' || known[0] !== node) {
        offer(known === 'wide' ? parents.of(node) : known);
        continue;
      }
      ends.push(node);
      covered.add(node);
    }
    return ends;
  }

  private spend(steps: number): void {
    this.stepsLeft -= steps;
    if (this.stepsLeft >= 0) return;
    throw new InputError(
      'this view would link thousands of commits to thousands of others each; add -n, name fewer targets, or draw the history with no view',
    );
  }
}
