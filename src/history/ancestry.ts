import { NONE, type Adjacency } from '../base/collections/adjacency.js';
import { NumberSets, type Measure, type NumberSet } from '../base/collections/number-sets.js';
import { MemoryWatch } from '../base/memory.js';
import type { History } from './history.js';
import { Nearest, type Cover } from './nearest.js';

const BYTES_PER_PART = 56;

/**
 * A number of commits. Where the history is cut, an absent parent may lead to more commits, so that the number is only
 * a lower bound. It may also lead back to commits that are in sight, so that the number is too high, and says nothing.
 */
export interface Count {
  readonly commits: number;
  readonly certainty: 'exact' | 'atLeast' | 'unknown';
}

interface LineLimits {
  readonly most?: number;
  readonly known?: ReadonlyMap<number, unknown>;
}

/**
 * Says at once whether one commit contains another.
 *
 * A depth-first walk numbers each node after its parents, first parents first. All that a commit of the trunk contains
 * then lies in one run of numbers, and what most topics contain in two. A bit set for each would grow as the square.
 */
export class Ancestry {
  private readonly number: Int32Array;
  /** A node contains the run from this number up to its own, all the numbers below its `base`, and its `others`. */
  private readonly first: Int32Array;
  private readonly base: Int32Array;
  private readonly others: NumberSet[];
  /** How many of the numbers below each are those of absent parents. */
  private readonly absentBelow: Int32Array;
  private readonly sets: NumberSets;
  private readonly forksFrom = new Map<number, Nearest>();
  private readonly memory = new MemoryWatch('the ancestry of this log');
  private count = 0;

  /** `trunk` is the best node to start from, or `NONE`. With `inside`, paths run only through the nodes that it flags. */
  constructor(
    private readonly history: History,
    trunk: number,
    private readonly inside?: Uint8Array,
  ) {
    const { parents, order } = history;
    this.number = new Int32Array(parents.size);
    this.first = new Int32Array(parents.size).fill(NONE);
    this.base = new Int32Array(parents.size);
    this.others = new Array<NumberSet>(parents.size).fill('none');
    this.absentBelow = new Int32Array(parents.size + 1);
    this.sets = new NumberSets(parents.size, this.absentBelow);
    const nextEdge = parents.starts.slice();
    if (trunk !== NONE) this.walk(trunk, parents, nextEdge);
    for (const node of order) if (this.first[node] === NONE) this.walk(node, parents, nextEdge);
  }

  /** A commit contains itself. */
  contains(node: number, ancestor: number): boolean {
    const wanted = this.number[ancestor]!;
    if (wanted >= this.first[node]!) return wanted <= this.number[node]!;
    return wanted < this.base[node]! || this.sets.has(this.others[node]!, wanted);
  }

  /** Counts what `node` contains and `other` does not. */
  countBeyond(node: number, other: number): Count {
    const theirs = this.withAllOf(other);
    const { count, marked: cuts } = this.measureBeyond(node, theirs);
    const commits = count - cuts;
    if (this.sets.measure(theirs).marked > 0 && this.mayReachBeyond(node, other)) {
      return { commits, certainty: 'unknown' };
    }
    return { commits, certainty: cuts > 0 ? 'atLeast' : 'exact' };
  }

  /** Whether a merge is the one that brings a commit to its line. */
  brings(merge: number, commit: number): boolean {
    const { history } = this;
    return (
      history.parents.count(merge) > 1 &&
      merge !== commit &&
      this.contains(merge, commit) &&
      !this.contains(history.firstParentOf(merge), commit)
    );
  }

  /** The best commits that both contain. */
  mergeBases(node: number, other: number): readonly number[] {
    const { forksFrom, history } = this;
    if (!forksFrom.has(other)) {
      forksFrom.set(other, new Nearest(history.parents, this, (end) => this.contains(other, end)));
    }
    return forksFrom.get(other)!.of(node);
  }

  /** A number that is higher for a child than for its parent. */
  heightOf(node: number): number {
    return this.number[node]!;
  }

  /** An empty set, to which nodes are added with all that they contain. */
  cover(): Cover {
    let covered: NumberSet = 'none';
    return {
      add: (node) => {
        covered = this.withAllOf(node, covered);
      },
      has: (node) => this.sets.has(covered, this.number[node]!),
    };
  }

  /**
   * The commits on a tip's first-parent line that `other` lacks, oldest first. Of a long line, the `most` newest, or
   * those above the first that is `known`.
   */
  lineBeyond(tip: number, other: number, { most = Infinity, known }: LineLimits = {}): number[] {
    const line: number[] = [];
    const isBeyond = (node: number): boolean =>
      node !== NONE && node < this.history.size && !this.contains(other, node) && !known?.has(node);
    for (let node = tip; isBeyond(node) && line.length < most; node = this.history.firstParentOf(node)) line.push(node);
    return line.reverse();
  }

  /** Whether `node` has an absent parent below it that `other` has not. Through that, it may contain `other`. */
  hasCutBeyond(node: number, other: number): boolean {
    return this.history.parents.size > this.history.size && this.measureBeyond(node, this.withAllOf(other)).marked > 0;
  }

  /** Whether a cut below `other` may lead to a commit that only `node` seems to contain. */
  private mayReachBeyond(node: number, other: number): boolean {
    const { parents, size } = this.history;
    const isBeyond = (commit: number): boolean => commit < size && !this.contains(other, commit);
    const beyond = new Set([node].filter(isBeyond));
    for (const commit of beyond) {
      const next = parents.of(commit).filter(isBeyond);
      // What cannot lead to the oldest of them cannot lead to a newer one either.
      if (next.length === 0 && this.hasCutBeyond(other, commit)) return true;
      for (const parent of next) beyond.add(parent);
    }
    return false;
  }

  /** The absent parents are the marked ones. */
  private measureBeyond(node: number, theirs: NumberSet): Measure {
    const [both, alone] = [this.sets.measure(this.withAllOf(node, theirs)), this.sets.measure(theirs)];
    return { count: both.count - alone.count, marked: both.marked - alone.marked };
  }

  private withAllOf(node: number, set: NumberSet = 'none'): NumberSet {
    const { sets } = this;
    const withRuns = sets.withRun(sets.withRun(set, 0, this.base[node]!), this.first[node]!, this.number[node]! + 1);
    return sets.union(withRuns, this.others[node]!);
  }

  private walk(start: number, { starts, nodes }: Adjacency, nextEdge: Int32Array): void {
    const { first, inside } = this;
    const stack = [start];
    first[start] = this.count;
    while (stack.length > 0) {
      const node = stack[stack.length - 1]!;
      if (nextEdge[node] === starts[node + 1]) {
        this.finish(stack.pop()!);
        continue;
      }
      const parent = nodes[nextEdge[node]!++]!;
      if (first[parent] !== NONE || inside?.[parent] === 0) continue;
      first[parent] = this.count;
      stack.push(parent);
    }
  }

  private finish(node: number): void {
    const { starts, nodes } = this.history.parents;
    const first = this.first[node]!;
    this.absentBelow[this.count + 1] = this.absentBelow[this.count]! + Number(node >= this.history.size);
    this.number[node] = this.count++;
    const { sets } = this;
    const madeBefore = sets.made;
    let base = 0;
    let others: NumberSet = 'none';
    for (let edge = starts[node]!; edge < starts[node + 1]! && first > 0; edge++) {
      const parent = nodes[edge]!;
      if (this.inside?.[parent] === 0) continue;
      base = Math.max(base, this.base[parent]!);
      others = sets.union(others, this.others[parent]!);
      const [from, end] = [this.first[parent]!, this.number[parent]! + 1];
      if (from >= first) continue;
      if (from <= base) base = Math.max(base, end);
      else others = sets.withRun(others, from, end);
    }
    this.base[node] = base;
    this.others[node] = others;
    this.memory.spend(BYTES_PER_PART * (sets.made - madeBefore));
  }
}

const made = new WeakMap<History, Ancestry>();

/** A history's ancestry, which is made only once. `trunk` matters to its speed alone. */
export function ancestryOf(history: History, trunk: number): Ancestry {
  if (!made.has(history)) made.set(history, new Ancestry(history, trunk));
  return made.get(history)!;
}
