// Answers "does commit X contain commit Y?" without walking the graph. As in `git branch --contains`, a commit contains
// itself and all its ancestors.
//
// Storing a bit set of ancestors for every commit would take quadratic memory. Instead we number the commits so that
// the ancestors of a commit fall into a few ranges of consecutive numbers, and label the commit with those ranges. The
// numbers come from a depth-first walk that starts at the tip of the main branch, follows first parents first, and
// numbers each commit after its parents (post-order). A label has three parts:
//
// 1. The commit's own range holds the numbers that were given out while the walk was visiting that commit. The range
//    ends with the commit's own number.
// 2. The prefix is a range that starts at 0. For a topic branch, it is usually the history up to the fork point.
// 3. The extras are a set that holds any remaining ancestors.
//
// In this example, parents are to the left of their children, and B is the first parent of the merge M:
//
//               T               commit  number  own range  prefix  extras
//              /                  A       0       0
//         A---B---M---D  main     B       1       0-1
//          \     /                X       2       2         0
//           `---X---U             M       3       0-3
//                                 D       4       0-4
//                                 T       5       5         0-1
//                                 U       6       6         0       2
//
// The walk goes from D through M and B to A, and numbers A and B on its way back. It then visits X, the second parent
// of M, and finishes M and D. Each commit on main's first-parent line needs only its own range. A was numbered before
// the walk reached X, so A is outside X's own range and becomes X's prefix.
//
// The walk then restarts from each commit that has no number yet, here T and then U. T forks from B, so T's prefix is
// B's range. U inherits the prefix of X. X itself cannot join that prefix, because B lies between them and U does not
// contain B, so X goes into U's extras.
//
// To test whether T contains X, we look for X's number, 2, in T's label. It is not in the own range (5), the prefix
// (0-1) or the extras (empty), so the answer is no.
//
// Most commits have no extras. The extras are `NumberSet` trees, which share their unchanged subtrees with the extras
// of the parents, so that they stay small even where a history needs many of them.

import { NONE, type Adjacency } from '../../base/collections/adjacency.js';
import { cached } from '../../base/collections/lists.js';
import { NumberSets, type SetSize, type NumberSet } from '../../base/collections/number-sets.js';
import { MemoryWatch } from '../../base/memory.js';
import type { History } from '../history.js';
import { NearestAncestors, type AncestorSet } from './nearest.js';

/** The approximate heap size of one tree node of a `NumberSet`. */
const BYTES_PER_NODE = 80;

/**
 * A number of commits, such as how far a branch is ahead of another, and how far that number can be trusted.
 *
 * A count such as `main..topic` may be inexact when the history has missing parents, as in a shallow clone. If a
 * counted commit has a missing parent, there may be more commits behind it, so the count is `'atLeast'`. If `main` has
 * a missing parent that might lead to commits that we counted, the count may be too high and is `'unknown'`.
 */
export interface Count {
  readonly commits: number;
  readonly certainty: 'exact' | 'atLeast' | 'unknown';
}

interface LineLimits {
  /** The most commits to return. Those nearest to the tip are kept. */
  readonly max?: number;
  /** Commits at which to stop, as the keys of a map. The walk down from the tip ends just before the first of them. */
  readonly known?: ReadonlyMap<number, unknown>;
}

/**
 * Answers questions such as "is X an ancestor of Y?" and "how far is X ahead of Y?", mostly without walking the graph.
 * It numbers the nodes, and stores each node's ancestors as ranges of numbers. The top of this file has an example.
 */
export class Ancestry {
  /** Each node's post-order number: its position in a depth-first walk that numbers every node after its parents. */
  private readonly number: Int32Array;
  /**
   * For each node, the first post-order number given out after the walk reached the node, or `NONE` until then. Every
   * number from there up to the node's own belongs to the node or to one of its ancestors.
   */
  private readonly rangeStart: Int32Array;
  /** For each node, a bound such that every node with a lower post-order number is one of its ancestors. */
  private readonly prefixEnd: Int32Array;
  /** For each node, the post-order numbers of any ancestors that `rangeStart` and `prefixEnd` do not account for. */
  private readonly extras: NumberSet[];
  /**
   * `missingBelow[n]` counts the missing parents (parents with no record) whose post-order numbers are less than `n`.
   */
  private readonly missingBelow: Int32Array;
  private readonly sets: NumberSets;
  private readonly extrasWithRange = new Map<number, NumberSet>();
  /**
   * A cache for `mergeBases(node, other)`. It holds one search for each `other`, so that later calls reuse its work.
   */
  private readonly mergeBaseSearches = new Map<number, NearestAncestors>();
  private readonly memory = new MemoryWatch('the ancestry of this log');
  private count = 0;

  /**
   * Indexes the ancestors of every commit in `history`. The indexing starts at `trunk`, which is ideally the tip of the
   * main branch, or `NONE` for no preference. If `inside` is given, every edge to a parent whose entry in `inside` is 0
   * is ignored.
   */
  constructor(
    private readonly history: History,
    trunk: number,
    private readonly inside?: Uint8Array,
  ) {
    const { parents, order } = history;
    this.number = new Int32Array(parents.size);
    this.rangeStart = new Int32Array(parents.size).fill(NONE);
    this.prefixEnd = new Int32Array(parents.size);
    this.extras = new Array<NumberSet>(parents.size).fill('none');
    this.missingBelow = new Int32Array(parents.size + 1);
    this.sets = new NumberSets(parents.size, this.missingBelow);
    const nextEdge = parents.starts.slice();
    if (trunk !== NONE) this.walk(trunk, parents, nextEdge);
    for (const node of order) if (this.rangeStart[node] === NONE) this.walk(node, parents, nextEdge);
  }

  /** Whether `ancestor` is `node` itself or one of the ancestors of `node`. */
  contains(node: number, ancestor: number): boolean {
    const wanted = this.number[ancestor]!;
    if (wanted >= this.rangeStart[node]!) return wanted <= this.number[node]!;
    return wanted < this.prefixEnd[node]! || this.sets.has(this.extras[node]!, wanted);
  }

  /** Counts the commits that `node` contains and `other` does not, like `git rev-list --count other..node`. */
  countAhead(node: number, other: number): Count {
    const theirs = this.withAncestorsOf(other);
    const { count, marked: missing } = this.sizeAhead(node, theirs);
    const commits = count - missing;
    if (!this.history.isTruncated) return { commits, certainty: 'exact' };
    if (this.sets.sizeOf(theirs).marked > 0 && this.mayReachRange(node, other)) {
      return { commits, certainty: 'unknown' };
    }
    return { commits, certainty: missing > 0 ? 'atLeast' : 'exact' };
  }

  /**
   * Whether `merge` is a merge commit that brought `commit` into its branch: `commit` is an ancestor of the merge, but
   * the merge's first parent does not contain `commit`.
   */
  isMergeOf(merge: number, commit: number): boolean {
    const { history } = this;
    return (
      history.parents.count(merge) > 1 &&
      merge !== commit &&
      this.contains(merge, commit) &&
      !this.contains(history.firstParentOf(merge), commit)
    );
  }

  /**
   * Returns the merges that brought `commit` into any of `tips`. From each tip that contains `commit`, it follows the
   * first parent that contains `commit`, and collects the merges at which that is not the first parent.
   */
  mergesBringing(commit: number, tips: readonly number[]): number[] {
    const { starts, nodes } = this.history.parents;
    const merges = new Set<number>();
    for (const tip of tips.filter((node) => this.contains(node, commit))) {
      for (let node = tip; node !== commit;) {
        let edge = starts[node]!;
        while (!this.contains(nodes[edge]!, commit)) edge++;
        if (edge > starts[node]!) merges.add(node);
        node = nodes[edge]!;
      }
    }
    return [...merges];
  }

  /** Returns the best common ancestors of two commits, like `git merge-base --all`. */
  mergeBases(node: number, other: number): readonly number[] {
    const { mergeBaseSearches, history } = this;
    if (!mergeBaseSearches.has(other)) {
      mergeBaseSearches.set(
        other,
        new NearestAncestors(history.parents, this, (commit) => this.contains(other, commit)),
      );
    }
    return mergeBaseSearches.get(other)!.of(node);
  }

  /** Returns the node's position in a depth-first order in which every child has a higher number than its parents. */
  postOrderOf(node: number): number {
    return this.number[node]!;
  }

  /** Creates an empty `AncestorSet`. Adding a node to that set also adds all the node's ancestors. */
  newAncestorSet(): AncestorSet {
    let members: NumberSet = 'none';
    return {
      add: (node) => {
        members = this.withAncestorsOf(node, members);
      },
      has: (node) => this.sets.has(members, this.number[node]!),
    };
  }

  /**
   * Lists the commits on the first-parent line of `tip` that `other` does not contain, parents first, like `git
   * rev-list --first-parent --reverse other..tip`. The options `max` and `known` can end the walk down from `tip`
   * early, which leaves out the start of the list.
   */
  firstParentsAhead(tip: number, other: number, { max = Infinity, known }: LineLimits = {}): number[] {
    const line: number[] = [];
    const isAhead = (node: number): boolean =>
      node !== NONE && node < this.history.size && !this.contains(other, node) && !known?.has(node);
    for (let node = tip; isAhead(node) && line.length < max; node = this.history.firstParentOf(node)) line.push(node);
    return line.reverse();
  }

  /**
   * Whether the history of `node` reaches a missing parent that the history of `other` does not reach. If so, `node`
   * may contain `other` through that missing parent, even though `contains` says that it does not.
   */
  hasMissingParentAhead(node: number, other: number): boolean {
    return this.history.isTruncated && this.sizeAhead(node, this.withAncestorsOf(other)).marked > 0;
  }

  /**
   * Whether a missing parent in the history of `other` could lead to a commit in the range `other..node`. If so, that
   * commit may not belong in the range at all.
   */
  private mayReachRange(node: number, other: number): boolean {
    const { parents, size } = this.history;
    const isAhead = (commit: number): boolean => commit < size && !this.contains(other, commit);
    const ahead = new Set([node].filter(isAhead));
    for (const commit of ahead) {
      const next = parents.of(commit).filter(isAhead);
      // Only the oldest commits of the range need checking, because a path to a newer one continues to one of them.
      if (next.length === 0 && this.hasMissingParentAhead(other, commit)) return true;
      for (const parent of next) ahead.add(parent);
    }
    return false;
  }

  /**
   * Counts `node` and its ancestors, except those whose post-order numbers are in `theirs`. In the result, `count`
   * includes missing parents, and `marked` is the number of missing parents.
   */
  private sizeAhead(node: number, theirs: NumberSet): SetSize {
    const [both, alone] = [this.sets.sizeOf(this.withAncestorsOf(node, theirs)), this.sets.sizeOf(theirs)];
    return { count: both.count - alone.count, marked: both.marked - alone.marked };
  }

  /** Returns the union of `set` and the post-order numbers of `node` and all its ancestors. */
  private withAncestorsOf(node: number, set: NumberSet = 'none'): NumberSet {
    const { sets } = this;
    const withRanges = sets.withRange(
      sets.withRange(set, 0, this.prefixEnd[node]!),
      this.rangeStart[node]!,
      this.number[node]! + 1,
    );
    return sets.union(withRanges, this.extras[node]!);
  }

  /**
   * Walks depth-first from `start`, and calls `label` on each unvisited node after doing so for its parents. `nextEdge`
   * holds the next edge to follow from each node. The stack is explicit because a long history would overflow the call
   * stack.
   */
  private walk(start: number, { starts, nodes }: Adjacency, nextEdge: Int32Array): void {
    const { rangeStart, inside } = this;
    const stack = [start];
    rangeStart[start] = this.count;
    while (stack.length > 0) {
      const node = stack[stack.length - 1]!;
      if (nextEdge[node] === starts[node + 1]) {
        this.label(stack.pop()!);
        continue;
      }
      const parent = nodes[nextEdge[node]!++]!;
      if (rangeStart[parent] !== NONE || inside?.[parent] === 0) continue;
      rangeStart[parent] = this.count;
      stack.push(parent);
    }
  }

  /** Returns a node's extras together with its own range. Many branches may fork from one commit, and share this set. */
  private extrasWithRangeOf(node: number): NumberSet {
    return cached(this.extrasWithRange, node, () =>
      this.sets.withRange(this.extras[node]!, this.rangeStart[node]!, this.number[node]! + 1),
    );
  }

  /**
   * Gives a node the next post-order number, and records which numbers its ancestors have, in `prefixEnd` and `extras`.
   * This must already have been done for the node's parents.
   */
  private label(node: number): void {
    const { starts, nodes } = this.history.parents;
    const rangeStart = this.rangeStart[node]!;
    this.missingBelow[this.count + 1] = this.missingBelow[this.count]! + Number(node >= this.history.size);
    this.number[node] = this.count++;
    const { sets } = this;
    const madeBefore = sets.nodesMade;
    let prefixEnd = 0;
    let extras: NumberSet = 'none';
    // If the node's own range starts at 0, that range already covers every ancestor, so the loop is skipped.
    for (let edge = starts[node]!; edge < starts[node + 1]! && rangeStart > 0; edge++) {
      const parent = nodes[edge]!;
      if (this.inside?.[parent] === 0) continue;
      prefixEnd = Math.max(prefixEnd, this.prefixEnd[parent]!);
      const [from, end] = [this.rangeStart[parent]!, this.number[parent]! + 1];
      // The parent's range is inside this node's own range, or else extends the prefix, or else goes into the extras.
      const isExtra = from < rangeStart && from > prefixEnd;
      if (from < rangeStart && !isExtra) prefixEnd = Math.max(prefixEnd, end);
      extras = sets.union(extras, isExtra ? this.extrasWithRangeOf(parent) : this.extras[parent]!);
    }
    this.prefixEnd[node] = prefixEnd;
    this.extras[node] = extras;
    this.memory.noteAllocation(BYTES_PER_NODE * (sets.nodesMade - madeBefore));
  }
}
