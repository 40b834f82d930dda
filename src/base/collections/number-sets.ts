/**
 * An immutable set of integers, stored as a binary tree. Each subtree covers a range of integers, and is `'none'` if
 * the set has none of that range, `'all'` if the set has all of it, and otherwise a split into two halves. For example,
 * the set {0, 1, 2, 3, 6, 7} in the range 0 to 7 is:
 *
 *     { low: 'all', high: { low: 'none', high: 'all' } }
 *
 * A set that is built from other sets reuses their unchanged subtrees, so it takes memory only where it differs from
 * them.
 */
export type NumberSet = 'none' | 'all' | Split;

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
  splitsMade = 0;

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
      const middle = (from + to) >>> 1;
      subtree = number < middle ? subtree.low : subtree.high;
      if (number < middle) to = middle;
      else from = middle;
    }
    return subtree === 'all';
  }

  /** Returns the union of `set` and the integers from `first` (inclusive) to `end` (exclusive). */
  withRange(set: NumberSet, first: number, end: number, from = 0, to = this.limit): NumberSet {
    if (set === 'all' || end <= from || first >= to) return set;
    if (first <= from && to <= end) return 'all';
    const middle = (from + to) >>> 1;
    const low = this.withRange(set === 'none' ? set : set.low, first, end, from, middle);
    const high = this.withRange(set === 'none' ? set : set.high, first, end, middle, to);
    return set !== 'none' && low === set.low && high === set.high ? set : this.join(low, high, from, to);
  }

  union(a: NumberSet, b: NumberSet, from = 0, to = this.limit): NumberSet {
    if (a === b || a === 'all' || b === 'none') return a;
    if (b === 'all' || a === 'none') return b;
    const middle = (from + to) >>> 1;
    const low = this.union(a.low, b.low, from, middle);
    const high = this.union(a.high, b.high, middle, to);
    if (low === a.low && high === a.high) return a;
    return low === b.low && high === b.high ? b : this.join(low, high, from, to);
  }

  sizeOf(set: NumberSet, from = 0, to = this.limit): SetSize {
    if (set === 'none') return NOTHING;
    return set === 'all' ? { count: to - from, marked: this.markedBelow[to]! - this.markedBelow[from]! } : set;
  }

  /** Builds a subtree from its two halves. Two full halves collapse to `'all'`, and two empty halves to `'none'`. */
  private join(low: NumberSet, high: NumberSet, from: number, to: number): NumberSet {
    if (low === high && typeof low === 'string') return low;
    const middle = (from + to) >>> 1;
    const [a, b] = [this.sizeOf(low, from, middle), this.sizeOf(high, middle, to)];
    this.splitsMade++;
    return { low, high, count: a.count + b.count, marked: a.marked + b.marked };
  }
}
