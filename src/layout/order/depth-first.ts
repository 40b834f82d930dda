// The row order of the straight layout.
//
// Every child must be above its parents, but many orders satisfy that. Date order interleaves branches, so each branch
// holds a lane for a long time. This order keeps a branch's commits together, which makes lines short and lets lanes be
// reused. It has two rules:
//
// - A merged branch goes directly below its merge.
// - A branch that is not merged goes as low as possible, just above the commit that it forks from.
//
// The order comes from a depth-first walk down from each start commit in turn (see start-commits.ts). In this example,
// M merges E into main, and X is an unmerged commit with no ref. The start commits are M, which owns everything that it
// can reach, and X, which owns only itself.
//
//     commit  parents       result
//     X       B             •     M (main)
//     M       C E           ├←•   E
//     C       B             │ •   D
//     E       D             • │   C
//     D       A             │ │ • X
//     B       A             •─│→┘ B
//     A                     •→┘   A
//
// 1. M gets the first row. The walk visits a merge's other parents before its first parent, so E and D come next.
// 2. D leads to A, but A has a child with no row yet, B. A and B have the same owner, so the walk is sure to reach A
//    again through B. It drops A for now.
// 3. The walk returns to M's first parent, C, and gives C a row.
// 4. C leads to B, which also has a child with no row, X. But X has a different owner, so walking down from M will
//    never reach X. The walk therefore climbs from B up to X and gives X a row. If X had children, it would climb on
//    and place those first.
// 5. B now gets its row, and then A does.
//
// Pinned tips are an exception to the second rule. People look for them first, so they are placed at the top before the
// walk begins, where that takes only a few rows (see `placeTipEarly`). Histories that share no commits are ordered
// separately, one after another.
//
// The walk keeps its own stack instead of recursing. That lets it handle a history of any depth, and lets it pause in a
// stream when the next commit to visit, or a child of that commit, may still be on its way.

import { invert, NONE } from '../../base/collections/adjacency.js';
import { BitSet } from '../../base/collections/bit-set.js';
import { EMPTY, withCapacity } from '../../base/collections/growing.js';
import type { Graph } from '../../history/graph.js';
import type { Pin } from '../../select/pins.js';
import { StartCommits } from './start-commits.js';
import { Rows, type RowOrder } from '../../history/order/rows.js';

/**
 * The most commits that a pinned branch may have and still be placed whole at the top of the graph. A longer branch has
 * only its tip there. This also limits how many commits may be moved up as a tip and its descendants.
 */
const SHORT_BRANCH = 10;

/**
 * A part of the graph that shares no history with the rest, such as an orphan `gh-pages` branch. All the rows of one
 * component come before those of the next. A stream is always treated as a single component.
 */
interface Component {
  /** The tips of the pinned branches in this part of the graph, in the order in which to place them at its top. */
  readonly tips: number[];
  readonly starts: number[];
  /** The index in `starts` of the next commit to walk down from. */
  walked: number;
}

/**
 * The default row order of the straight layout, which keeps each branch's commits together. A merged branch goes
 * directly below its merge, and an unmerged branch just above its fork point. The top of this file has an example.
 */
export class DepthFirstOrder implements RowOrder {
  readonly rows: Rows;
  private readonly starts: StartCommits;
  private components: Component[] | undefined;
  /**
   * For each node, the edge that `nextChild` last followed up to one of the node's children. It is stored plus one, so
   * that 0 means none. The next call resumes from that edge, which avoids rescanning a commit's many children.
   */
  private lastClimbEdge = EMPTY;
  /** For each node, 1 if the walk has already pushed the node's first parent on the stack. */
  private readonly followedFirstParent = new BitSet();
  /** For each edge, the previous edge to the same parent. It is needed only for `flip`, whose graph is complete. */
  private previousEdgeIn: Int32Array | undefined;
  /** The nodes still to visit. The last entry is visited next. */
  private readonly stack: number[] = [];
  /**
   * For each entry of `stack`, true if the node was pushed only because it needs a row before its parent can have one.
   * The walk gives such a node a row, but does not go on to the node's first parent.
   */
  private readonly isClimb: boolean[] = [];

  /**
   * Creates an order with no rows yet. `allPins` are all the pins of the selection, and `pins` are those that got a
   * lane of their own. `flip` reverses the order of branch tips, of unrelated histories, and of the unmerged branches
   * that fork from one commit. `flip` needs a complete graph.
   */
  constructor(
    private readonly graph: Graph,
    allPins: readonly Pin[],
    private readonly pins: readonly Pin[],
    private readonly flip: boolean,
  ) {
    this.rows = new Rows(graph);
    this.starts = new StartCommits(graph, this.rows, allPins);
  }

  advance(): void {
    const { graph, stack } = this;
    this.rows.catchUp();
    this.starts.catchUp();
    this.lastClimbEdge = withCapacity(this.lastClimbEdge, graph.capacity);
    for (const component of (this.components ??= this.findComponents())) {
      if (component.walked === 0) for (const tip of component.tips) this.placeTipEarly(tip);
      else if (!this.walk()) return;
      while (component.walked < component.starts.length) {
        const start = component.starts[component.walked++]!;
        if (start === NONE) continue;
        // Placing the tips may have pushed the branches that they merge. Those branches must be visited first, so the
        // start commit goes at the bottom of the stack.
        stack.unshift(start);
        this.isClimb.unshift(false);
        if (!this.walk()) return;
      }
    }
  }

  /**
   * Splits the graph into parts that share no history, in the order in which they are drawn. A stream cannot know yet
   * which branches share history, so it gets a single part, whose `starts` list grows as new tips arrive.
   */
  private findComponents(): Component[] {
    const { graph, starts, pins, flip } = this;
    const newestFirst = pins.filter(({ named }) => !named).sort((a, b) => graph.rank[a.node]! - graph.rank[b.node]!);
    const tips = [...pins.filter(({ named }) => named), ...newestFirst]
      .map(({ node }) => node)
      .filter((node) => node !== NONE);
    if (!graph.isComplete) return [{ tips, starts: starts.nodes, walked: 0 }];

    const groups = starts.groupBySharedHistory();
    const components = new Map<number, Component>();
    for (const [start, node] of starts.nodes.entries()) {
      if (node === NONE) continue;
      const leader = groups.rootOf(start);
      if (!components.has(leader)) components.set(leader, { tips: [], starts: [], walked: 0 });
      components.get(leader)!.starts.push(node);
    }
    for (const tip of flip ? tips.reverse() : tips) components.get(groups.rootOf(starts.owner[tip]!))!.tips.push(tip);
    return flip ? [...components.values()].reverse() : [...components.values()];
  }

  /**
   * Gives a pin's tip a row near the top of the graph, together with the rest of its branch if the branch is short. The
   * tip's descendants must be above it, so they get rows first. Does nothing if the descendants are too many, include a
   * merge, or may not all have arrived; the depth-first walk then places the tip in the normal way.
   */
  private placeTipEarly(tip: number): void {
    const { graph } = this;
    const above = new Set([tip]);
    for (const node of above) {
      const isMerge = node !== tip && graph.parentCount(node) > 1;
      if (above.size + graph.childCount[node]! > SHORT_BRANCH || isMerge || !graph.isSettled(node)) return;
      for (const edge of graph.edgesIn(node)) above.add(graph.child[edge]!);
    }
    const nodes = [...[...above].sort((a, b) => graph.rank[a]! - graph.rank[b]!), ...this.shortBranchBelow(tip)];
    for (const node of nodes) if (!this.rows.has(node) && !this.rows.hasUnplacedChild(node)) this.place(node);
  }

  /**
   * Runs the depth-first walk, which gives rows to the nodes on the stack and to the commits that they lead to. Returns
   * true once the stack is empty, or false if a stream must first deliver more commits.
   */
  private walk(): boolean {
    const { graph, stack, isClimb, rows } = this;
    while (stack.length > 0) {
      const node = stack[stack.length - 1]!;
      const climbing = isClimb[stack.length - 1]!;
      if (!graph.isSettled(node)) return false;
      const waits = rows.hasUnplacedChild(node);
      if (waits && (climbing || this.starts.unplacedOwnChildren[node] === 0)) {
        this.visitNext(this.nextChild(node), true);
        continue;
      }
      stack.pop();
      isClimb.pop();
      // The node has an unplaced child with the same owner. Drop the node, since that child will lead back to it.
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

  /** Gives a node the next row. If the node is a merge, pushes the branches that it merges, to be visited next. */
  private place(node: number): void {
    const { graph } = this;
    this.rows.place(node);
    for (let edge = graph.firstEdge[node]!; edge < graph.endEdge[node]!; edge++) {
      const parent = graph.parent[edge]!;
      this.starts.notePlaced(node, parent);
      if (parent !== graph.firstParent[node] && !graph.isPlaceholder(parent)) this.visitNext(parent, false);
    }
  }

  private followFirstParent(node: number): void {
    const parent = this.graph.firstParent[node]!;
    if (this.followedFirstParent.has(node) || parent === NONE || this.graph.isPlaceholder(parent)) return;
    this.followedFirstParent.add(node);
    this.visitNext(parent, false);
  }

  /** Returns the next child of `node` that has no row. The node must have such a child. */
  private nextChild(node: number): number {
    const { graph, flip } = this;
    let edge = this.lastClimbEdge[node]! - 1;
    if (edge === NONE) edge = (flip ? graph.lastEdgeIn : graph.firstEdgeIn)[node]!;
    const following = flip ? (this.previousEdgeIn ??= invert(graph.nextEdgeIn, graph.edges)) : graph.nextEdgeIn;
    while (this.rows.has(graph.child[edge]!)) edge = following[edge]!;
    this.lastClimbEdge[node] = edge + 1;
    return graph.child[edge]!;
  }

  /**
   * Returns the commits below `tip`, down to but not including the next fork point or merge. Returns an empty list if
   * those commits and the tip together are more than `SHORT_BRANCH`.
   */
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
