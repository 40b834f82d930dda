import type { StraightPlan } from '../../../layout/straight/plan.js';
import { RowCursor, type Row } from '../../../layout/straight/row-cursor.js';
import type { RenderOptions } from '../../options.js';

/**
 * The most lanes that a graph may have for `--align auto` to start all of its text in the same column. This applies
 * only if the whole layout is known before drawing starts.
 */
const NARROW_GRAPH_LANES = 8;
/**
 * The limit on the indentation that is added to align a group of rows, whose text starts in one column. When a wider
 * row joins a group, it pushes the text of all the earlier rows to the right. For example, pushing 10 rows by 2 lanes
 * uses 20 of this limit.
 */
const MAX_EXTRA_INDENT = 48;
/**
 * The number of upcoming rows that must all be narrow before the column in which the text starts moves back to the
 * left. A row is narrow if it needs at least `NARROWER_BY` fewer lanes than are currently left before the text.
 */
const LOOK_AHEAD = 12;
const NARROWER_BY = 3;
/**
 * The number of rows to read ahead before choosing the column in which a group of rows starts its text. A group of more
 * than `MAX_EXTRA_INDENT` rows can no longer widen, so later rows cannot affect the choice.
 */
const ROWS_TO_BUFFER = MAX_EXTRA_INDENT + LOOK_AHEAD + 1;

/**
 * Iterates over the rows of a plan, and decides for each row how many lanes to leave before its text.
 *
 * If the text started right after each row's last lane, its left edge would be ragged. If all the text started in one
 * column, a single wide spot would indent the whole log. So by default, a wide graph is divided into groups of
 * consecutive rows, and the rows of a group share a column:
 *
 *     •       A    The first group is four lanes wide, because row D needs four.
 *     ├←•     B
 *     │ ├←•   C
 *     │ │ ├←• D
 *     ...
 *     • X          A later group, after the graph has narrowed, is one lane wide.
 *     • Y
 */
export class AlignedRows {
  /** The number of lanes before the text of the row that `next` returned most recently. */
  lanes = 0;
  private readonly cursor: RowCursor;
  private readonly mode: 'all' | 'none' | 'groups';
  /** Rows that were read ahead from the cursor. Those from index `nextIndex` on have not been returned yet. */
  private ahead: Row[] = [];
  private nextIndex = 0;
  /** The number of upcoming rows that are already known to start their text in the same column as the current row. */
  private rowsLeftInGroup = 0;
  /**
   * True if the look-ahead reached its limit without finding the end of this group of aligned rows. After
   * `rowsLeftInGroup` reaches 0, rows then keep starting their text at the same position, until a row needs more lanes
   * or the graph becomes much narrower.
   */
  private groupMayContinue = false;

  constructor(plan: StraightPlan, { align = 'auto', flipVertically = false, flipHorizontally }: RenderOptions) {
    this.cursor = new RowCursor(plan, flipVertically);
    // In a mirrored graph, lane 0 is next to the text. The lanes are straight only if the text's column never moves.
    const usesOneColumn =
      flipHorizontally === true ||
      align === 'all' ||
      (align === 'auto' && plan.isComplete && plan.width <= NARROW_GRAPH_LANES);
    this.mode = usesOneColumn ? 'all' : align === 'none' ? 'none' : 'groups';
    if (usesOneColumn) this.lanes = plan.width;
  }

  /** Returns the next row without consuming it, or undefined if the rows have run out or the next row is not ready. */
  peek(): Row | undefined {
    const wanted = this.mode === 'groups' ? ROWS_TO_BUFFER : 1;
    if (this.nextIndex > 16 * ROWS_TO_BUFFER) [this.ahead, this.nextIndex] = [this.ahead.slice(this.nextIndex), 0];
    while (this.ahead.length - this.nextIndex < wanted) {
      const row = this.cursor.next();
      if (!row) return this.cursor.isDone ? this.ahead[this.nextIndex] : undefined;
      this.ahead.push(row);
    }
    return this.ahead[this.nextIndex];
  }

  next(): Row | undefined {
    const row = this.peek();
    if (!row) return undefined;
    if (this.mode === 'none') this.lanes = row.width;
    else if (this.mode === 'groups') {
      if (this.rowsLeftInGroup > 0) this.rowsLeftInGroup--;
      else if (!this.groupMayContinue || row.width > this.lanes || this.narrowsAt(this.nextIndex)) this.startGroup();
    }
    this.nextIndex++;
    return row;
  }

  /**
   * Whether the graph becomes so narrow at `ahead[start]` that the text should move left. This is true if the
   * `LOOK_AHEAD` rows from there on all need at least `NARROWER_BY` fewer lanes than are now left before the text.
   */
  private narrowsAt(start: number): boolean {
    const { ahead } = this;
    for (let at = start; at < start + LOOK_AHEAD && at < ahead.length; at++) {
      if (ahead[at]!.width > this.lanes - NARROWER_BY) return false;
    }
    return true;
  }

  /**
   * Starts a new group of rows, whose text is aligned in one column, at the next row. Looks ahead to decide how many
   * lanes to leave before that column, and how many rows are sure to be in the group.
   */
  private startGroup(): void {
    const { ahead, nextIndex } = this;
    this.lanes = ahead[nextIndex]!.width;
    let length = 1;
    for (let extraIndent = 0; length <= MAX_EXTRA_INDENT && nextIndex + length < ahead.length; length++) {
      const growth = Math.max(ahead[nextIndex + length]!.width - this.lanes, 0);
      extraIndent += growth * length;
      if (extraIndent > MAX_EXTRA_INDENT || this.narrowsAt(nextIndex + length)) break;
      this.lanes += growth;
    }
    this.rowsLeftInGroup = length - 1;
    this.groupMayContinue = length > MAX_EXTRA_INDENT;
  }
}
