import { NONE } from '../../base/collections/adjacency.js';
import { numberSet } from '../../base/collections/ordered-sets.js';
import type { Rows } from '../../history/order/rows.js';
import type { Columns } from './columns.js';

/**
 * Hands out free lanes, leftmost first. The first lanes are kept for the pins, one each. Another line may borrow a
 * pin's lane in two places: above the pin's tip, if the line ends before that tip, and below the end of the pin's line.
 */
export class LanePool {
  /** How many lanes exist so far, whether free or in use. */
  private width: number;
  private readonly free = numberSet();
  /**
   * For each pin's lane, true once the row of the pin's tip has been reached and the lane has been given to the pin.
   */
  private readonly isTaken: boolean[];

  constructor(
    private readonly columns: Columns,
    private readonly rows: Rows,
    private maxLanes: number,
    private readonly reservesFirstColumn: boolean,
  ) {
    this.isTaken = columns.pins.map(() => false);
    this.width = columns.pins.length;
    for (let lane = 0; lane < this.width; lane++) this.release(lane);
  }

  /**
   * Whether a line could stay in `lane` down to `lastRow`. The only obstacle is a pin's tip further down the lane. One
   * empty row must remain above the tip, so that the line does not seem to lead to the tip.
   */
  isAvailableUntil(lane: number, lastRow: number): boolean {
    if (!this.awaitsPin(lane)) return true;
    const { node } = this.columns.pins[lane]!;
    return lastRow + 1 < Math.min(this.rows.rowOf[node] ?? Infinity, this.rows.count);
  }

  /**
   * Takes a free lane for a line that runs down to `lastRow`, and returns the lane. It chooses the leftmost lane that
   * fits, other than `avoid`, or else adds a lane on the right. While lane 0 is reserved for the first pin, that lane
   * is the last resort. Returns `NONE` if no lane fits and the lane limit has been reached.
   */
  take(lastRow: number, avoid: number): number {
    const { free } = this;
    for (let lane = free.minKey(); lane !== undefined; lane = free.nextHigherKey(lane)) {
      // A line in the first pin's column could be mistaken for that pin's branch. So above the pin's tip, and with
      // `reservesFirstColumn` below its last commit too, the column is used only as a last resort.
      const isReserved = lane === 0 && (this.awaitsPin(0) || (this.reservesFirstColumn && this.isTaken[0] === true));
      if (lane !== avoid && !isReserved && this.isAvailableUntil(lane, lastRow)) return this.takeFree(lane);
    }
    if (this.width < this.maxLanes) return this.width++;
    return avoid !== 0 && free.has(0) && this.isAvailableUntil(0, lastRow) ? this.takeFree(0) : NONE;
  }

  /** Marks a pin's lane as in use by that pin. Call this on the row of the pin's tip. */
  takePinned(column: number): void {
    this.takeFree(column);
    this.isTaken[column] = true;
  }

  /**
   * Adds a lane beyond the lane limit, and raises the limit to match. This is for a commit that fits in no other lane.
   */
  overflow(): number {
    this.maxLanes = this.width + 1;
    return this.width++;
  }

  release(lane: number): void {
    this.free.set(lane, undefined);
  }

  /**
   * Whether `lane` must be kept for a pin whose tip is further down. In a stream, this becomes false if the tip turns
   * out to be drawn in an earlier pin's lane.
   */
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
