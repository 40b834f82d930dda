import { NONE } from '../../base/collections/adjacency.js';
import { numberSet } from '../../base/collections/ordered-sets.js';
import type { Rows } from '../../history/order/rows.js';
import type { Columns } from './columns.js';

/** The lanes that no line is using. A pinned column is among them until its tip, for lines that end in time. */
export class LanePool {
  /** How many lanes have been opened. */
  private width: number;
  private readonly free = numberSet();
  /** For each pinned column, whether its pin has taken it. */
  private readonly isTaken: boolean[];

  constructor(
    private readonly columns: Columns,
    private readonly rows: Rows,
    private budget: number,
    private readonly guardsTrunk: boolean,
  ) {
    this.isTaken = columns.pins.map(() => false);
    this.width = columns.pins.length;
    for (let lane = 0; lane < this.width; lane++) this.release(lane);
  }

  /** Whether a line may stay in a lane down to `lastRow`. It must leave a row clear above a pin's tip. */
  lasts(lane: number, lastRow: number): boolean {
    if (!this.awaitsPin(lane)) return true;
    const { node } = this.columns.pins[lane]!;
    return lastRow + 1 < Math.min(this.rows.rowOf[node] ?? Infinity, this.rows.count);
  }

  /** Takes the leftmost lane that lasts, other than `avoid`. Returns `NONE` if the budget has none. */
  take(lastRow: number, avoid: number): number {
    const { free } = this;
    for (let lane = free.minKey(); lane !== undefined; lane = free.nextHigherKey(lane)) {
      // Above its tip the first pin's column stays empty while there is room elsewhere, or a line there would pass for it.
      const isGuarded = lane === 0 && (this.awaitsPin(0) || (this.guardsTrunk && this.isTaken[0] === true));
      if (lane !== avoid && !isGuarded && this.lasts(lane, lastRow)) return this.takeFree(lane);
    }
    if (this.width < this.budget) return this.width++;
    return avoid !== 0 && free.has(0) && this.lasts(0, lastRow) ? this.takeFree(0) : NONE;
  }

  /** Takes a pinned column for its pin. */
  takePinned(column: number): void {
    this.takeFree(column);
    this.isTaken[column] = true;
  }

  /** Opens a lane beyond the budget, for a commit that has nowhere else to stand. */
  overflow(): number {
    this.budget = this.width + 1;
    return this.width++;
  }

  release(lane: number): void {
    this.free.set(lane, undefined);
  }

  /** In a stream, a tip may turn out to lie on an earlier pin's line, and so need no column after all. */
  private awaitsPin(lane: number): boolean {
    if (lane >= this.isTaken.length || this.isTaken[lane]) return false;
    const { node } = this.columns.pins[lane]!;
    return node === NONE || this.columns.of[node] === lane;
  }

  private takeFree(lane: number): number {
    this.free.delete(lane);
    return lane;
  }
}
