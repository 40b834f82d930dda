import type { CommitText } from '../../options.js';
import { ageOf, WIDEST_AGE } from '../../rows/age.js';
import { showLiterally } from '../../words/control-characters.js';
import { truncateLine, endColumn } from '../../words/width.js';

/** The author column is shown only if the screen is at least this wide. */
const MIN_SCREEN_WIDTH_FOR_AUTHOR = 100;
/** A text column is as wide as its longest value among the sampled commits, but no wider than this. */
const MAX_COLUMN_WIDTH = 16;
/**
 * The least width of a text column when the sample is only part of the log, since later commits may have longer values,
 * such as other authors' names.
 */
const MIN_SAMPLED_COLUMN_WIDTH = 13;
const GAP = 2;
/**
 * Columns from a record's `details` are dropped, the last column first, until at least this much of the screen's width
 * is left for the graph and the subject.
 */
const MIN_ROW_WIDTH = 40;

interface Column {
  readonly width: number;
  readonly alignsRight: boolean;
  cellOf(content: CommitText): string;
}

/**
 * The table columns at the right of every row. They show the commit's author and age, or the `details` strings that a
 * caller of the library supplied with each record.
 */
export class Columns {
  /** The total width of the columns in terminal cells, including the gap before each column. */
  readonly width: number;
  private readonly columns: Column[];

  /**
   * The column widths are chosen from `sample`, which holds the first commits of the log. `isWholeLog` says that the
   * log has no other commits. Ages are counted back from `now`, which is in seconds since 1970.
   */
  constructor(
    sample: readonly CommitText[],
    isWholeLog: boolean,
    screenWidth: number,
    now: number,
    private readonly ellipsis: string,
  ) {
    const column = (cellOf: Column['cellOf']): Column => {
      const needed = Math.max(0, ...sample.map((content) => endColumn(showLiterally(cellOf(content)))));
      return {
        width: needed && Math.min(Math.max(needed, isWholeLog ? 0 : MIN_SAMPLED_COLUMN_WIDTH), MAX_COLUMN_WIDTH),
        alignsRight: false,
        cellOf,
      };
    };
    const totalWidth = (columns: readonly Column[]): number =>
      columns.reduce((total, { width }) => total + GAP + width, 0);

    const count = Math.max(0, ...sample.map(({ details = [], fields }) => (fields ? 0 : details.length)));
    const columns = Array.from({ length: count }, (_, index) => column(({ details }) => details?.[index] ?? ''));
    while (columns.length > 0 && screenWidth - totalWidth(columns) < MIN_ROW_WIDTH) columns.pop();
    if (screenWidth >= MIN_SCREEN_WIDTH_FOR_AUTHOR) columns.push(column(({ fields }) => fields?.author ?? ''));
    if (sample.some(({ fields }) => fields?.time !== undefined)) {
      const cellOf: Column['cellOf'] = ({ fields }) => (fields?.time === undefined ? '' : ageOf(fields.time, now));
      columns.push({ width: WIDEST_AGE, alignsRight: true, cellOf });
    }
    this.columns = columns.filter(({ width }) => width > 0);
    this.width = totalWidth(this.columns);
  }

  /** Formats the columns of one row as a single string, which starts with the gap before the first column. */
  cellsOf(content: CommitText): string {
    let cells = '';
    for (const column of this.columns) {
      const text = truncateLine(showLiterally(column.cellOf(content)), 0, column.width, this.ellipsis);
      const padding = ' '.repeat(column.width - endColumn(text));
      cells += ' '.repeat(GAP) + (column.alignsRight ? padding + text : text + padding);
    }
    return cells.trimEnd();
  }
}
