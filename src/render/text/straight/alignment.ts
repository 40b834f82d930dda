import type { StraightPlan } from '../../../layout/straight/plan.js';
import { RowCursor, type Row } from '../../../layout/straight/row-cursor.js';
import type { RenderOptions } from '../../options.js';

/** A graph of up to this many lanes has one column for all its text. */
const NARROW = 8;
/** A stretch widens as long as that indents its earlier rows by no more than this many lanes in all. */
const MOST_WASTE = 48;
/** It ends when this many rows ahead are all narrower, by `NARROWER_BY` lanes or more. */
const LOOK_AHEAD = 12;
const NARROWER_BY = 3;
/** A stretch of more than `MOST_WASTE` rows cannot widen, so no row further ahead than this has a say. */
const IN_VIEW = MOST_WASTE + LOOK_AHEAD + 1;

/**
 * Gives the rows of a plan, each with the number of lanes that come before its text.
 * In a wide graph that is evened out in stretches, so that the text's edge is calm and one wide spot indents only its own rows.
 */
export class AlignedRows {
  /** Of the row that `next` gave last. */
  lanes = 0;
  private readonly cursor: RowCursor;
  private readonly mode: 'all' | 'none' | 'stretches';
  /** The rows from `first` on are still to be given. */
  private ahead: Row[] = [];
  private first = 0;
  /** How many of those are known to be in the present stretch, and whether it may have more. */
  private members = 0;
  private isOpen = false;

  constructor(plan: StraightPlan, { align = 'auto', flipVertically = false, flipHorizontally }: RenderOptions) {
    this.cursor = new RowCursor(plan, flipVertically);
    // Mirrored lanes count from the text's side, and are straight only if that stays put.
    const isEven =
      flipHorizontally === true || align === 'all' || (align === 'auto' && plan.isComplete && plan.width <= NARROW);
    this.mode = isEven ? 'all' : align === 'none' ? 'none' : 'stretches';
    if (isEven) this.lanes = plan.width;
  }

  /** The row that `next` would give. Undefined if there is none so far. */
  peek(): Row | undefined {
    const wanted = this.mode === 'stretches' ? IN_VIEW : 1;
    if (this.first > 16 * IN_VIEW) [this.ahead, this.first] = [this.ahead.slice(this.first), 0];
    while (this.ahead.length - this.first < wanted) {
      const row = this.cursor.next();
      if (!row) return this.cursor.isDone ? this.ahead[this.first] : undefined;
      this.ahead.push(row);
    }
    return this.ahead[this.first];
  }

  next(): Row | undefined {
    const row = this.peek();
    if (!row) return undefined;
    if (this.mode === 'none') this.lanes = row.width;
    else if (this.mode === 'stretches') {
      if (this.members > 0) this.members--;
      else if (!this.isOpen || row.width > this.lanes || this.narrowsAt(this.first)) this.startStretch();
    }
    this.first++;
    return row;
  }

  private narrowsAt(start: number): boolean {
    const { ahead } = this;
    for (let at = start; at < start + LOOK_AHEAD && at < ahead.length; at++) {
      if (ahead[at]!.width > this.lanes - NARROWER_BY) return false;
    }
    return true;
  }

  private startStretch(): void {
    const { ahead, first } = this;
    this.lanes = ahead[first]!.width;
    let length = 1;
    for (let waste = 0; length <= MOST_WASTE && first + length < ahead.length; length++) {
      const growth = Math.max(ahead[first + length]!.width - this.lanes, 0);
      waste += growth * length;
      if (waste > MOST_WASTE || this.narrowsAt(first + length)) break;
      this.lanes += growth;
    }
    this.members = length - 1;
    this.isOpen = length > MOST_WASTE;
  }
}
