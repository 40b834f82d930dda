/**
 * An immutable set of integers, stored as a binary tree. Each subtree covers a range of integers, and is `'none'` if
 * the set has none of that range, and `'all'` if the set has all of it. Otherwise it is a short list of runs, or a
 * split into two halves if the list would be too long. For example, in the range 0 to 15, both of these are the set
 * that has 0 to 7, 10, 11 and 14:
 *
 *     [0, 8, 10, 12, 14, 15]
 *     { low: 'all', high: [10, 12, 14, 15] }
 *
 * A set that is built from other sets reuses their unchanged subtrees, so it takes memory only where it differs from
 * them.
 */
export type NumberSet = 'none' | 'all' | Runs | Split;

/** Runs of consecutive integers, in order. Each run is two entries: its first member, and its last member plus one. */
type Runs = readonly number[];

/** The most runs in a list. Lists save most of the memory, since a tree needs up to 40 nodes for a single run. */
const MAX_RUNS = 12;

interface Split extends SetSize {
  readonly low: NumberSet;
  readonly high: NumberSet;
}

/**
 * The size of a set of integers. `count` is the number of members. `marked` is the number of members that the caller of
 * `NumberSets` has marked as special, such as parents that are missing from the log.
 */
export interface SetSize {
  readonly count: number;
  readonly marked: number;
}

const NOTHING: SetSize = { count: 0, marked: 0 };

function isRuns(set: NumberSet): set is Runs {
  return Array.isArray(set);
}

/** Adds the run from `first` up to `end` to a list. Returns the same list if it already has the whole run. */
function withRun(runs: Runs, first: number, end: number): Runs {
  // The runs from `low` up to `high` overlap or touch the new run, and so are replaced.
  let low = 0;
  while (low < runs.length && runs[low + 1]! < first) low += 2;
  let high = low;
  while (high < runs.length && runs[high]! <= end) high += 2;
  if (high === low) return runs.toSpliced(low, 0, first, end);
  if (runs[low]! <= first && end <= runs[low + 1]!) return runs;
  return runs.toSpliced(low, high - low, Math.min(first, runs[low]!), Math.max(end, runs[high - 1]!));
}

/**
 * The operations on `NumberSet` values whose members are the integers from 0 to `limit - 1`.
 *
 * The caller may mark some integers as special, and each set then keeps a count of its marked members. For example, a
 * set of ancestors can count the parents that are missing from the log.
 *
 * The `from` (inclusive) and `to` (exclusive) parameters of the methods give the range that the current subtree covers.
 * They are for the recursion, and outside callers leave them out.
 */
export class NumberSets {
  /** The number of tree nodes allocated so far for all sets, from which a caller can estimate memory use. */
  nodesMade = 0;

  /**
   * Creates the operations for sets of integers below `limit`. `markedBelow` says which integers are marked, so that
   * each set counts them separately: `markedBelow[n]` is the number of marked integers less than `n`. The caller may
   * fill the array in gradually, but the entries for an integer must be final before that integer is added to any set.
   */
  constructor(
    private readonly limit: number,
    private readonly markedBelow: Int32Array,
  ) {}

  has(set: NumberSet, number: number): boolean {
    let subtree = set;
    for (let from = 0, to = this.limit; typeof subtree !== 'string';) {
      if (isRuns(subtree)) {
        let at = 0;
        while (at < subtree.length && subtree[at]! <= number) at++;
        return at % 2 === 1;
      }
      const middle = (from + to) >>> 1;
      subtree = number < middle ? subtree.low : subtree.high;
      if (number < middle) to = middle;
      else from = middle;
    }
    return subtree === 'all';
  }

  /** Returns the union of `set` and the integers from `first` (inclusive) to `end` (exclusive). */
  withRange(set: NumberSet, first: number, end: number, from = 0, to = this.limit): NumberSet {
    if (set === 'all' || end <= from || first >= to || first >= end) return set;
    if (first <= from && to <= end) return 'all';
    if (set === 'none' || isRuns(set)) {
      const runs = withRun(set === 'none' ? [] : set, Math.max(first, from), Math.min(end, to));
      return runs === set ? set : this.subtreeOf(runs, from, to);
    }
    const middle = (from + to) >>> 1;
    const low = this.withRange(set.low, first, end, from, middle);
    const high = this.withRange(set.high, first, end, middle, to);
    return low === set.low && high === set.high ? set : this.join(low, high, from, to);
  }

  union(a: NumberSet, b: NumberSet, from = 0, to = this.limit): NumberSet {
    if (a === b || a === 'all' || b === 'none') return a;
    if (b === 'all' || a === 'none') return b;
    if (isRuns(a)) {
      return isRuns(b) && b.length < a.length ? this.withRuns(a, b, from, to) : this.withRuns(b, a, from, to);
    }
    if (isRuns(b)) return this.withRuns(a, b, from, to);
    const middle = (from + to) >>> 1;
    const low = this.union(a.low, b.low, from, middle);
    const high = this.union(a.high, b.high, middle, to);
    if (low === a.low && high === a.high) return a;
    return low === b.low && high === b.high ? b : this.join(low, high, from, to);
  }

  sizeOf(set: NumberSet, from = 0, to = this.limit): SetSize {
    if (set === 'none') return NOTHING;
    if (set !== 'all' && !isRuns(set)) return set;
    const runs = set === 'all' ? [from, to] : set;
    let [count, marked] = [0, 0];
    for (let at = 0; at < runs.length; at += 2) {
      count += runs[at + 1]! - runs[at]!;
      marked += this.markedBelow[runs[at + 1]!]! - this.markedBelow[runs[at]!]!;
    }
    return { count, marked };
  }

  private withRuns(set: NumberSet, runs: Runs, from: number, to: number): NumberSet {
    let union = set;
    for (let at = 0; at < runs.length; at += 2) union = this.withRange(union, runs[at]!, runs[at + 1]!, from, to);
    return union;
  }

  /** Makes a subtree from a list that is not empty, and splits the list if it has too many runs. */
  private subtreeOf(runs: Runs, from: number, to: number): NumberSet {
    if (runs[0] === from && runs[1] === to) return 'all';
    this.nodesMade++;
    if (runs.length <= 2 * MAX_RUNS) return runs;
    const middle = (from + to) >>> 1;
    return this.join(this.withRuns('none', runs, from, middle), this.withRuns('none', runs, middle, to), from, to);
  }

  /** Builds a subtree from its two halves. Two full halves collapse to `'all'`, and two empty halves to `'none'`. */
  private join(low: NumberSet, high: NumberSet, from: number, to: number): NumberSet {
    if (low === high && typeof low === 'string') return low;
    const middle = (from + to) >>> 1;
    const [a, b] = [this.sizeOf(low, from, middle), this.sizeOf(high, middle, to)];
    this.nodesMade++;
    return { low, high, count: a.count + b.count, marked: a.marked + b.marked };
  }
}
