/**
 * A set of numbers, as a tree that halves their range until a part has all of its numbers or none. It never changes.
 * A set that is made from others shares their parts, so it costs only as much as it differs from them.
 */
export type NumberSet = 'none' | 'all' | Halves;

interface Halves extends Measure {
  readonly low: NumberSet;
  readonly high: NumberSet;
}

/** How many numbers a set has, and how many of those are marked. */
export interface Measure {
  readonly count: number;
  readonly marked: number;
}

const NOTHING: Measure = { count: 0, marked: 0 };

/** Makes and reads sets of the numbers below a size. `from` and `to` are the range that a part stands for. */
export class NumberSets {
  /** How many parts have been made. */
  made = 0;

  /** `markedBelow` says for each number how many below it are marked. It must be final for the numbers in any set. */
  constructor(
    private readonly size: number,
    private readonly markedBelow: Int32Array,
  ) {}

  has(set: NumberSet, number: number): boolean {
    let part = set;
    for (let from = 0, to = this.size; typeof part !== 'string';) {
      const middle = (from + to) >>> 1;
      part = number < middle ? part.low : part.high;
      if (number < middle) to = middle;
      else from = middle;
    }
    return part === 'all';
  }

  /** The set and the numbers from `first` up to `end`. */
  withRun(set: NumberSet, first: number, end: number, from = 0, to = this.size): NumberSet {
    if (set === 'all' || end <= from || first >= to) return set;
    if (first <= from && to <= end) return 'all';
    const middle = (from + to) >>> 1;
    const low = this.withRun(set === 'none' ? set : set.low, first, end, from, middle);
    const high = this.withRun(set === 'none' ? set : set.high, first, end, middle, to);
    return set !== 'none' && low === set.low && high === set.high ? set : this.join(low, high, from, to);
  }

  union(a: NumberSet, b: NumberSet, from = 0, to = this.size): NumberSet {
    if (a === b || a === 'all' || b === 'none') return a;
    if (b === 'all' || a === 'none') return b;
    const middle = (from + to) >>> 1;
    const low = this.union(a.low, b.low, from, middle);
    const high = this.union(a.high, b.high, middle, to);
    if (low === a.low && high === a.high) return a;
    return low === b.low && high === b.high ? b : this.join(low, high, from, to);
  }

  measure(set: NumberSet, from = 0, to = this.size): Measure {
    if (set === 'none') return NOTHING;
    return set === 'all' ? { count: to - from, marked: this.markedBelow[to]! - this.markedBelow[from]! } : set;
  }

  private join(low: NumberSet, high: NumberSet, from: number, to: number): NumberSet {
    if (low === high && typeof low === 'string') return low;
    const middle = (from + to) >>> 1;
    const [a, b] = [this.measure(low, from, middle), this.measure(high, middle, to)];
    this.made++;
    return { low, high, count: a.count + b.count, marked: a.marked + b.marked };
  }
}
