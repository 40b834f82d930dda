import { NONE, sequence } from '../../base/adjacency.js';
import type { Pin, Shape } from '../../select/graph.js';
import { childrenFirst, InputOrderQueue } from '../../history/order.js';
import { Heads } from './heads.js';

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
    const { starts } = shape.children;
    for (let node = 0; node < starts.length - 1; node++) this.waiting[node] = starts[node + 1]! - starts[node]!;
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
    heads: Heads,
    private readonly flip: boolean,
  ) {
    this.rows = new Rows(shape);
    this.head = heads.owner;
    this.waitingOnOwn = heads.ownChildren.slice();
    this.climbed = new Int32Array(shape.size);
    this.followed = new Uint8Array(shape.size);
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
 * `pins` are those of `allPins` that got a column, whose tips start near the top.
 */
export function depthFirstOrder(
  shape: Shape,
  allPins: readonly Pin[],
  pins: readonly Pin[],
  flip: boolean,
): Int32Array {
  const heads = new Heads(shape, allPins);
  const histories = new Map<number, { tips: number[]; starts: number[] }>();
  for (const node of heads.nodes) {
    const first = heads.historyOf(node);
    if (!histories.get(first)?.starts.push(node)) histories.set(first, { tips: [], starts: [node] });
  }
  const newestFirst = pins.filter(({ named }) => !named).sort((a, b) => a.node - b.node);
  for (const { node } of [...pins.filter(({ named }) => named), ...newestFirst]) {
    histories.get(heads.historyOf(node))!.tips.push(node);
  }

  const walk = new DepthFirstWalk(shape, heads, flip);
  for (const { tips, starts } of flip ? [...histories.values()].reverse() : histories.values()) {
    for (const tip of flip ? tips.reverse() : tips) walk.start(tip);
    for (const start of starts) walk.walkFrom(start);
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
