import { NONE } from '../../base/collections/adjacency.js';
import { EMPTY, withRoom } from '../../base/collections/growing.js';
import type { Graph } from '../../history/graph.js';
import type { Pin } from '../../select/pins.js';
import { Heads } from './heads.js';
import { Rows, type RowOrder } from '../../history/order/rows.js';

/** A branch of up to this many commits is shown whole at the top, rather than its tip alone. */
const SHORT_BRANCH = 10;

/** Related heads, whose rows stand together. */
interface Part {
  /** The pinned tips, which start at its top. */
  readonly tips: number[];
  readonly heads: number[];
  /** How many of the heads have been walked from. */
  walked: number;
}

/**
 * Walks the first head depth-first, each merged branch directly below its merge. When a commit waits only for
 * the commits of later heads, the walk climbs to those and places them just above it.
 * It suspends while the commit on top of its stack is still to come.
 */
export class DepthFirstOrder implements RowOrder {
  readonly rows: Rows;
  private readonly heads: Heads;
  private parts: Part[] | undefined;
  /** For each node, the edge by which the climb last left it, plus one. */
  private climbed = EMPTY;
  private followed = EMPTY;
  /** The nodes to visit, and for each whether the walk climbs to it, so that its first parent can wait. */
  private readonly stack: number[] = [];
  private readonly isClimb: boolean[] = [];

  /** `pins` are those of `allPins` that got a column. `flip` needs a complete graph. */
  constructor(
    private readonly graph: Graph,
    allPins: readonly Pin[],
    private readonly pins: readonly Pin[],
    private readonly flip: boolean,
  ) {
    this.rows = new Rows(graph);
    this.heads = new Heads(graph, this.rows, allPins);
  }

  advance(): void {
    const { graph, stack } = this;
    this.rows.catchUp();
    this.heads.catchUp();
    this.climbed = withRoom(this.climbed, graph.capacity);
    this.followed = withRoom(this.followed, graph.capacity);
    for (const part of (this.parts ??= this.divide())) {
      if (part.walked === 0) for (const tip of part.tips) this.start(tip);
      else if (!this.walk()) return;
      while (part.walked < part.heads.length) {
        const head = part.heads[part.walked++]!;
        if (head === NONE) continue;
        // Below the branches that the tips have merged.
        stack.unshift(head);
        this.isClimb.unshift(false);
        if (!this.walk()) return;
      }
    }
  }

  /** A stream cannot know which heads are related, so it has one part, to which new heads are added. */
  private divide(): Part[] {
    const { graph, heads, pins, flip } = this;
    const newestFirst = pins.filter(({ named }) => !named).sort((a, b) => graph.rank[a.node]! - graph.rank[b.node]!);
    const tips = [...pins.filter(({ named }) => named), ...newestFirst]
      .map(({ node }) => node)
      .filter((node) => node !== NONE);
    if (!graph.isComplete) return [{ tips, heads: heads.nodes, walked: 0 }];

    const relatives = heads.relatives();
    const parts = new Map<number, Part>();
    for (const [head, node] of heads.nodes.entries()) {
      if (node === NONE) continue;
      const leader = relatives.leaderOf(head);
      if (!parts.has(leader)) parts.set(leader, { tips: [], heads: [], walked: 0 });
      parts.get(leader)!.heads.push(node);
    }
    for (const tip of flip ? tips.reverse() : tips) parts.get(relatives.leaderOf(heads.owner[tip]!))!.tips.push(tip);
    return flip ? [...parts.values()].reverse() : [...parts.values()];
  }

  /** Places a tip now, with the short branches that must come above it, unless that would take many rows. */
  private start(tip: number): void {
    const { graph } = this;
    const above = new Set([tip]);
    for (const node of above) {
      const isMerge = node !== tip && graph.parentCount(node) > 1;
      if (above.size + graph.childCount[node]! > SHORT_BRANCH || isMerge || !graph.isSettled(node)) return;
      for (const edge of graph.edgesIn(node)) above.add(graph.child[edge]!);
    }
    const nodes = [...[...above].sort((a, b) => graph.rank[a]! - graph.rank[b]!), ...this.shortBranchBelow(tip)];
    for (const node of nodes) if (!this.rows.has(node) && !this.rows.waits(node)) this.place(node);
  }

  /** Works the stack off. Returns false if it has to wait. */
  private walk(): boolean {
    const { graph, stack, isClimb, rows } = this;
    while (stack.length > 0) {
      const node = stack[stack.length - 1]!;
      const climbing = isClimb[stack.length - 1]!;
      if (!graph.isSettled(node)) return false;
      const waits = rows.waits(node);
      if (waits && (climbing || this.heads.ownWaiting[node] === 0)) {
        this.visitNext(this.nextChild(node), true);
        continue;
      }
      stack.pop();
      isClimb.pop();
      // One that waits for a child of its own head comes round again after that child.
      if (waits) continue;
      if (!climbing) this.followFirstParent(node);
      if (!rows.has(node)) this.place(node);
    }
    return true;
  }

  private visitNext(node: number, climbing: boolean): void {
    this.stack.push(node);
    this.isClimb.push(climbing);
  }

  private place(node: number): void {
    const { graph } = this;
    this.rows.place(node);
    for (let edge = graph.firstEdge[node]!; edge < graph.endEdge[node]!; edge++) {
      const parent = graph.parent[edge]!;
      this.heads.notePlaced(node, parent);
      if (parent !== graph.firstParent[node] && !graph.isPlaceholder(parent)) this.visitNext(parent, false);
    }
  }

  private followFirstParent(node: number): void {
    const parent = this.graph.firstParent[node]!;
    if (this.followed[node] || parent === NONE || this.graph.isPlaceholder(parent)) return;
    this.followed[node] = 1;
    this.visitNext(parent, false);
  }

  private nextChild(node: number): number {
    const { graph, flip } = this;
    let edge = this.climbed[node]! - 1;
    if (edge === NONE) edge = (flip ? graph.lastEdgeIn : graph.firstEdgeIn)[node]!;
    while (this.rows.has(graph.child[edge]!)) edge = (flip ? graph.previousEdgeIn : graph.nextEdgeIn)[edge]!;
    this.climbed[node] = edge + 1;
    return graph.child[edge]!;
  }

  /** The plain commits between a tip and the next fork or merge, if they are few. */
  private shortBranchBelow(tip: number): number[] {
    const { graph } = this;
    const branch: number[] = [];
    for (let node = tip; graph.parentCount(node) === 1;) {
      node = graph.firstParent[node]!;
      if (node === NONE || !graph.isSettled(node) || graph.isPlaceholder(node)) break;
      if (graph.childCount[node]! > 1 || graph.parentCount(node) > 1) break;
      if (branch.push(node) >= SHORT_BRANCH) return [];
    }
    return branch;
  }
}
