import { Adjacency, NONE, sequence } from '../history/adjacency.js';
import type { Pin, Shape } from '../history/graph.js';
import { childrenFirst, InputOrderQueue } from '../history/order.js';

/** A branch of up to this many commits is shown whole at the top, rather than its tip alone. */
const SHORT_BRANCH = 10;

/** The rows so far. A placeholder takes the row after its last child. */
class Rows {
  readonly order: Int32Array;
  /** How many children of each node have no row yet. */
  readonly waiting: Int32Array;
  private readonly placed: Uint8Array;
  private count = 0;

  constructor(private readonly shape: Shape) {
    this.order = new Int32Array(shape.size);
    this.placed = new Uint8Array(shape.size);
    this.waiting = new Int32Array(shape.size);
    for (let node = 0; node < shape.size; node++) this.waiting[node] = shape.children.count(node);
  }

  has(node: number): boolean {
    return this.placed[node] === 1;
  }

  place(node: number): void {
    const { parents } = this.shape;
    this.placed[node] = 1;
    this.order[this.count++] = node;
    for (let edge = parents.end(node) - 1; edge >= parents.start(node); edge--) {
      const parent = parents.nodes[edge]!;
      if (--this.waiting[parent]! === 0 && this.shape.isPlaceholder(parent)) this.place(parent);
    }
  }
}

/**
 * Numbers the parts of a graph in the order of their heads: the pins, then every other node.
 * A part is what `spread` reaches from a head, less the earlier parts.
 */
function partition(size: number, pins: readonly Pin[], spread: readonly Adjacency[]): Int32Array {
  const part = new Int32Array(size).fill(NONE);
  const stack: number[] = [];
  let count = 0;
  const claim = (head: number): void => {
    if (part[head] !== NONE) return;
    part[head] = count;
    for (let node: number | undefined = head; node !== undefined; node = stack.pop()) {
      for (const links of spread) {
        for (let edge = links.start(node); edge < links.end(node); edge++) {
          const next = links.nodes[edge]!;
          if (part[next] !== NONE) continue;
          part[next] = count;
          stack.push(next);
        }
      }
    }
    count++;
  };
  for (const { node } of pins) claim(node);
  for (let node = 0; node < size; node++) claim(node);
  return part;
}

/**
 * Walks the first head depth-first, each merged branch directly below its merge. When a commit waits only for
 * the commits of later heads, the walk climbs to those and places them just above it.
 */
class DepthFirstWalk {
  readonly rows: Rows;
  /** The first head that reaches each node. */
  private readonly head: Int32Array;
  /** How many children of each node have no row yet, and belong to the same head. */
  private readonly waitingOnOwn: Int32Array;
  /** How many of each node's children the climb has dealt with. */
  private readonly climbed: Int32Array;
  private readonly followed: Uint8Array;
  /** A node to walk down from, or `~node` for one to climb to, whose first parent can wait. */
  private readonly stack: number[] = [];

  constructor(
    private readonly shape: Shape,
    heads: readonly Pin[],
    private readonly flip: boolean,
  ) {
    this.rows = new Rows(shape);
    this.head = partition(shape.size, heads, [shape.parents]);
    this.climbed = new Int32Array(shape.size);
    this.followed = new Uint8Array(shape.size);
    this.waitingOnOwn = new Int32Array(shape.size);
    for (let edge = 0; edge < shape.edgeChild.length; edge++) {
      const parent = shape.parents.nodes[edge]!;
      if (this.head[parent] === this.head[shape.edgeChild[edge]!]) this.waitingOnOwn[parent]!++;
    }
  }

  /** Places a tip now, with the short branches that must come above it, unless that would take many rows. */
  start(tip: number): void {
    const { parents, children } = this.shape;
    const above = new Set([tip]);
    for (const node of above) {
      if (above.size + children.count(node) > SHORT_BRANCH || (node !== tip && parents.count(node) > 1)) return;
      for (const child of children.of(node)) above.add(child);
    }
    const nodes = [...[...above].sort((a, b) => a - b), ...this.shortBranchBelow(tip)];
    for (const node of nodes) if (!this.rows.has(node)) this.place(node);
  }

  /** Walks down from `start`, after the branches that tips have merged. */
  walkFrom(start: number): void {
    const { stack, rows } = this;
    stack.unshift(start);
    while (stack.length > 0) {
      const entry = stack[stack.length - 1]!;
      const climbing = entry < 0;
      const node = climbing ? ~entry : entry;
      if (!rows.has(node) && rows.waiting[node]! > 0 && (climbing || this.waitingOnOwn[node] === 0)) {
        stack.push(~this.nextChild(node));
        continue;
      }
      stack.pop();
      // One that waits for a child of its own head comes round again after that child.
      if (rows.waiting[node]! > 0) continue;
      if (!climbing) this.followFirstParent(node);
      if (!rows.has(node)) this.place(node);
    }
  }

  private place(node: number): void {
    const { parents, firstParent } = this.shape;
    this.rows.place(node);
    for (let edge = parents.start(node); edge < parents.end(node); edge++) {
      const parent = parents.nodes[edge]!;
      if (this.head[parent] === this.head[node]) this.waitingOnOwn[parent]!--;
      if (parent !== firstParent[node] && !this.shape.isPlaceholder(parent)) this.stack.push(parent);
    }
  }

  private followFirstParent(node: number): void {
    const parent = this.shape.firstParent[node]!;
    if (this.followed[node] || parent === NONE || this.shape.isPlaceholder(parent)) return;
    this.followed[node] = 1;
    this.stack.push(parent);
  }

  private nextChild(node: number): number {
    const { children } = this.shape;
    for (; ; this.climbed[node]!++) {
      const done = this.climbed[node]!;
      const child = children.nodes[this.flip ? children.end(node) - 1 - done : children.start(node) + done]!;
      if (!this.rows.has(child)) return child;
    }
  }

  /** The plain commits between a tip and the next fork or merge, if they are few. */
  private shortBranchBelow(tip: number): number[] {
    const { parents, children, firstParent } = this.shape;
    const branch: number[] = [];
    for (let node = tip; parents.count(node) === 1;) {
      node = firstParent[node]!;
      if (node === NONE || this.shape.isPlaceholder(node) || children.count(node) > 1 || parents.count(node) > 1) break;
      if (branch.push(node) >= SHORT_BRANCH) return [];
    }
    return branch;
  }
}

/**
 * The nodes from top to bottom, one related history after another.
 * `heads` are all the pins, and `pins` those that got a column, whose tips start near the top.
 */
export function depthFirstOrder(shape: Shape, heads: readonly Pin[], pins: readonly Pin[], flip: boolean): Int32Array {
  const part = partition(shape.size, heads, [shape.parents, shape.children]);
  const parts = part.reduce((count, index) => Math.max(count, index + 1), 0);
  const members = Adjacency.positions(part, parts);
  const byPart = (list: readonly Pin[]): Adjacency =>
    Adjacency.positions(
      Int32Array.from(list, ({ node }) => part[node]!),
      parts,
    ).through(Int32Array.from(list, ({ node }) => node));
  const newestFirst = pins.filter(({ named }) => !named).sort((a, b) => a.node - b.node);
  const tipOrder = [...pins.filter(({ named }) => named), ...newestFirst];
  const tips = byPart(flip ? tipOrder.reverse() : tipOrder);
  const starts = byPart(heads);

  const walk = new DepthFirstWalk(shape, heads, flip);
  for (const index of flip ? sequence(parts).reverse() : sequence(parts)) {
    for (const tip of tips.of(index)) walk.start(tip);
    for (const head of starts.of(index)) walk.walkFrom(head);
    for (const node of members.of(index)) if (!walk.rows.has(node)) walk.walkFrom(node);
  }
  return walk.rows.order;
}

/** The nodes in the input's order. With `flip`, the tips trade places, first with last. */
export function inputOrder(shape: Shape, flip: boolean): Int32Array {
  let commits = sequence(shape.commits);
  if (flip) {
    const tips = commits.filter((node) => shape.children.count(node) === 0);
    const traded = commits.slice();
    for (const [index, tip] of tips.entries()) traded[tip] = tips.at(-1 - index)!;
    const queue = new InputOrderQueue(shape.commits);
    commits = childrenFirst(shape.parents, commits, {
      push: (node) => {
        queue.push(traded[node]!);
      },
      pop: () => traded[queue.pop() ?? NONE],
    });
  }
  const rows = new Rows(shape);
  for (const node of commits) rows.place(node);
  return rows.order;
}
