import { NONE } from '../../base/adjacency.js';
import { numberSet } from '../../base/number-set.js';

/** The lanes that no line is using. A pinned column is among them until its tip, for lines that end in time. */
export class LanePool {
  /** How many lanes have been opened. */
  width: number;
  private readonly free = numberSet();
  /** For each pinned column, the row of its tip, while that is still to come. */
  private readonly dueRow: number[];

  constructor(
    tipRows: readonly number[],
    private budget: number,
  ) {
    this.dueRow = [...tipRows];
    this.width = tipRows.length;
    for (let lane = 0; lane < this.width; lane++) this.release(lane);
  }

  /** Whether a line may stay in a lane down to `lastRow`. It must leave a row clear above a pin's tip. */
  lasts(lane: number, lastRow: number): boolean {
    return lane >= this.dueRow.length || lastRow + 1 < this.dueRow[lane]!;
  }

  /** Takes the leftmost lane that lasts, other than `avoid`. Returns `NONE` if the budget has none. */
  take(lastRow: number, avoid: number): number {
    // Above its tip the first pin's column stays empty while there is room elsewhere, or a line there would pass for it.
    const isTrunkToCome = (lane: number): boolean => lane === 0 && Number.isFinite(this.dueRow[0]);
    const suits = (lane: number): boolean => lane !== avoid && this.lasts(lane, lastRow);
    for (let lane = this.free.minKey(); lane !== undefined; lane = this.free.nextHigherKey(lane)) {
      if (suits(lane) && !isTrunkToCome(lane)) return this.takeFree(lane);
    }
    if (this.width < this.budget) return this.width++;
    return this.free.has(0) && suits(0) ? this.takeFree(0) : NONE;
  }

  /** Takes a pinned column for its pin. */
  takePinned(column: number): void {
    this.takeFree(column);
    this.dueRow[column] = Infinity;
  }

  /** Opens a lane beyond the budget, for a commit that has nowhere else to stand. */
  overflow(): number {
    this.budget = this.width + 1;
    return this.width++;
  }

  release(lane: number): void {
    this.free.set(lane, undefined);
  }

  private takeFree(lane: number): number {
    this.free.delete(lane);
    return lane;
  }
}
