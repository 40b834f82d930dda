import type { CommitText } from '../../options.js';
import { dateTextOf, WIDEST_AGE } from '../../rows/age.js';
import { showLiterally } from '../../words/control-characters.js';
import { truncateLine, endColumn } from '../../words/width.js';

/** The least screen width, in characters, at which the author column is shown. */
const MIN_SCREEN_WIDTH_FOR_AUTHOR = 100;
/** The maximum width, in characters, of a column at the right of the rows, such as the author column. */
const MAX_COLUMN_WIDTH = 16;
/**
 * The least width of a column, such as the author column, if only the first commits of the log were measured. Later
 * commits may have longer values. A column that is empty in all the measured commits is still left out.
 */
const MIN_SAMPLED_COLUMN_WIDTH = 13;
const GAP = 2;
/**
 * The least width, in characters, that the columns for a record's `details` must leave for the graph and the subject.
 * Such columns are dropped from the right until this much is left.
 */
const MIN_ROW_WIDTH = 40;

interface Column {
  readonly width: number;
  readonly alignsRight: boolean;
  /** The width to which a cell may grow if its text is wider than the column. Default: the column's width. */
  readonly maxCellWidth?: number;
  cellOf(content: CommitText): string;
}

/**
 * Returns the column of dates, which shows a commit's age unless the commit has its date as text. A date that is cut
 * short could be misread, so a date may take up to half of the screen, even if the dates in `sample` are all shorter.
 */
function dateColumn(sample: readonly CommitText[], screenWidth: number, now: number): Column {
  const maxCellWidth = Math.max(Math.floor(screenWidth / 2), WIDEST_AGE);
  const widths = sample.map(({ fields: { date, time } = {} }) => {
    if (date !== undefined) return endColumn(showLiterally(date));
    return time === undefined ? 0 : WIDEST_AGE;
  });
  return {
    width: Math.min(Math.max(0, ...widths), maxCellWidth),
    alignsRight: true,
    maxCellWidth,
    cellOf: ({ fields }) => dateTextOf(fields ?? {}, now),
  };
}

/**
 * The table columns at the right of every row. They show the commit's author and its age or date, or the `details` strings that a
 * caller of the library supplied with each record.
 */
export class Columns {
  /** The usual width of the columns in terminal cells, including the gap before each column. */
  readonly width: number;
  private readonly columns: Column[];

  /**
   * Chooses the columns and their widths by measuring `sample`, which holds the first commits of the log. `isWholeLog`
   * is true if the log has no other commits. Ages are counted back from `now`, which is in seconds since 1970.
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
    columns.push(dateColumn(sample, screenWidth, now));
    this.columns = columns.filter(({ width }) => width > 0);
    this.width = totalWidth(this.columns);
  }

  /**
   * Formats a commit's columns, such as its author and age, as one string. Each column is preceded by two spaces. The
   * string is wider than `width` if the commit has an unusually long date.
   */
  cellsOf(content: CommitText): string {
    let cells = '';
    for (const column of this.columns) {
      const text = truncateLine(
        showLiterally(column.cellOf(content)),
        0,
        column.maxCellWidth ?? column.width,
        this.ellipsis,
      );
      const padding = ' '.repeat(Math.max(column.width - endColumn(text), 0));
      cells += ' '.repeat(GAP) + (column.alignsRight ? padding + text : text + padding);
    }
    return cells.trimEnd();
  }
}
