import type { CommitText } from '../../options.js';
import { ageOf, WIDEST_AGE } from '../../rows/age.js';
import { showLiterally } from '../../words/visible.js';
import { cutLine, endColumn } from '../../words/width.js';

/** The author has a column on a screen of this width or more. */
const WIDE_SCREEN = 100;
/** A column is as wide as the first commits need, up to this. */
const WIDEST = 16;
/** Later commits are by others, so a long log gets at least this. */
const USUAL = 13;
const GAP = 2;
/** A caller's details give way, last ones first, rather than leave a row less than this. */
const LEAST_ROW = 40;

interface Column {
  readonly width: number;
  readonly alignsRight: boolean;
  cellOf(content: CommitText): string;
}

/** The columns at the right of every row: the author and the age, or a caller's details. */
export class Columns {
  /** The cells that they take, with the gap before each. */
  readonly width: number;
  private readonly columns: Column[];

  /** `sample` is the first commits, and `isWhole` says that there are no others. */
  constructor(
    sample: readonly CommitText[],
    isWhole: boolean,
    screen: number,
    now: number,
    private readonly ellipsis: string,
  ) {
    const column = (cellOf: Column['cellOf']): Column => {
      const needed = Math.max(0, ...sample.map((content) => endColumn(showLiterally(cellOf(content)))));
      return { width: needed && Math.min(Math.max(needed, isWhole ? 0 : USUAL), WIDEST), alignsRight: false, cellOf };
    };
    const sum = (columns: readonly Column[]): number => columns.reduce((total, { width }) => total + GAP + width, 0);

    const count = Math.max(0, ...sample.map(({ details = [], fields }) => (fields ? 0 : details.length)));
    const columns = Array.from({ length: count }, (_, index) => column(({ details }) => details?.[index] ?? ''));
    while (columns.length > 0 && screen - sum(columns) < LEAST_ROW) columns.pop();
    if (screen >= WIDE_SCREEN) columns.push(column(({ fields }) => fields?.author ?? ''));
    if (sample.some(({ fields }) => fields?.time !== undefined)) {
      const cellOf: Column['cellOf'] = ({ fields }) => (fields?.time === undefined ? '' : ageOf(fields.time, now));
      columns.push({ width: WIDEST_AGE, alignsRight: true, cellOf });
    }
    this.columns = columns.filter(({ width }) => width > 0);
    this.width = sum(this.columns);
  }

  /** A row's cells, from the first gap on. */
  cellsOf(content: CommitText): string {
    let cells = '';
    for (const column of this.columns) {
      const text = cutLine(showLiterally(column.cellOf(content)), 0, column.width, this.ellipsis);
      const padding = ' '.repeat(column.width - endColumn(text));
      cells += ' '.repeat(GAP) + (column.alignsRight ? padding + text : text + padding);
    }
    return cells.trimEnd();
  }
}
