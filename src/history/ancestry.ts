import { NONE, type Adjacency } from '../base/collections/adjacency.js';
import { MemoryWatch } from '../base/memory.js';
import type { History } from './history.js';

/** Runs of numbers, in order and apart: the first of each, then the one after its last. */
type Runs = readonly number[];

const NO_RUNS: Runs = [];
const BYTES_PER_NUMBER = 8;

/** All the numbers below `limit` that either has. */
function union(a: Runs, b: Runs, limit: number): Runs {
  const runs: number[] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    const takesA = j === b.length || (i < a.length && a[i]! <= b[j]!);
    const from = takesA ? a[i++]! : b[j++]!;
    const to = Math.min(takesA ? a[i++]! : b[j++]!, limit);
    if (from >= limit) break;
    if (runs.length === 0 || runs[runs.length - 1]! < from) runs.push(from, to);
    else runs[runs.length - 1] = Math.max(runs[runs.length - 1]!, to);
  }
  return runs;
}

/**
 * A number of commits. Where the history is cut, an absent parent may lead to more commits, so that the number is only
 * a lower bound. It may also lead back to commits that are in sight, so that the number is too high, and says nothing.
 */
export interface Count {
  readonly commits: number;
  readonly certainty: 'exact' | 'atLeast' | 'unknown';
}

/**
 * Says at once whether one commit contains another.
 *
 * A depth-first walk numbers each node after its parents, first parents first. All that a commit of the trunk contains
 * then lies in one run of numbers, and what a topic contains in a few. A bit set for each would grow as the square.
 */
export class Ancestry {
  private readonly number: Int32Array;
  /** A node contains the run from this number up to its own, and its `earlier` runs. */
  private readonly first: Int32Array;
  private readonly earlier: Runs[];
  /** How many of the numbers below each are those of absent parents. */
  private readonly absentBelow: Int32Array;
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
    this.earlier = new Array<Runs>(parents.size).fill(NO_RUNS);
    this.absentBelow = new Int32Array(parents.size + 1);
    const nextEdge = parents.starts.slice();
    if (trunk !== NONE) this.walk(trunk, parents, nextEdge);
    for (const node of order) if (this.first[node] === NONE) this.walk(node, parents, nextEdge);
  }

  /** A commit contains itself. */
  contains(node: number, ancestor: number): boolean {
    const wanted = this.number[ancestor]!;
    if (wanted >= this.first[node]!) return wanted <= this.number[node]!;
    const runs = this.earlier[node]!;
    let low = 0;
    for (let high = runs.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (runs[middle]! <= wanted) low = middle + 1;
      else high = middle;
    }
    return low % 2 === 1;
  }

  /** Counts what `node` contains and `other` does not. */
  countBeyond(node: number, other: number): Count {
    const theirs = this.runsOf(other);
    const [both, alone] = [this.measure(union(this.runsOf(node), theirs, Infinity)), this.measure(theirs)];
    const commits = both.commits - alone.commits;
    if (alone.absent > 0 && this.mayReachBeyond(node, other)) return { commits, certainty: 'unknown' };
    return { commits, certainty: both.absent > alone.absent ? 'atLeast' : 'exact' };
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
  mergeBases(node: number, other: number): number[] {
    const seen = new Set<number>();
    let best: number[] = [];
    this.history.parents.flood(node, (next) => {
      if (seen.has(next)) return false;
      seen.add(next);
      if (!this.contains(other, next)) return true;
      if (!best.some((base) => this.contains(base, next))) {
        best = [...best.filter((base) => !this.contains(next, base)), next];
      }
      return false;
    });
    return best;
  }

  /** The commits on a tip's first-parent line that `other` lacks, oldest first. Of a long line, the `most` newest. */
  lineBeyond(tip: number, other: number, most = Infinity): number[] {
    const line: number[] = [];
    const isBeyond = (node: number): boolean =>
      node !== NONE && node < this.history.size && !this.contains(other, node);
    for (let node = tip; isBeyond(node) && line.length < most; node = this.history.firstParentOf(node)) line.push(node);
    return line.reverse();
  }

  /** Whether `node` has an absent parent below it that `other` has not. Through that, it may contain `other`. */
  hasCutBeyond(node: number, other: number): boolean {
    const theirs = this.runsOf(other);
    return this.measure(union(this.runsOf(node), theirs, Infinity)).absent > this.measure(theirs).absent;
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

  private measure(runs: Runs): { commits: number; absent: number } {
    let [nodes, absent] = [0, 0];
    for (let at = 0; at < runs.length; at += 2) {
      nodes += runs[at + 1]! - runs[at]!;
      absent += this.absentBelow[runs[at + 1]!]! - this.absentBelow[runs[at]!]!;
    }
    return { commits: nodes - absent, absent };
  }

  private runsOf(node: number): Runs {
    return [...this.earlier[node]!, this.first[node]!, this.number[node]! + 1];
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
    let runs = NO_RUNS;
    for (let edge = starts[node]!; edge < starts[node + 1]! && first > 0; edge++) {
      const parent = nodes[edge]!;
      if (this.inside?.[parent] === 0) continue;
      // Along a branch, all commits share one list.
      const isShared = runs === NO_RUNS && this.first[parent] === first;
      runs = isShared ? this.earlier[parent]! : union(runs, this.runsOf(parent), first);
      if (!isShared) this.memory.spend(BYTES_PER_NUMBER * runs.length);
    }
    this.earlier[node] = runs;
  }
}

const made = new WeakMap<History, Ancestry>();

/** A history's ancestry, which is made only once. `trunk` matters to its speed alone. */
export function ancestryOf(history: History, trunk: number): Ancestry {
  if (!made.has(history)) made.set(history, new Ancestry(history, trunk));
  return made.get(history)!;
}
