import type { Plan } from '../../layout/plan.js';
import { dimInk, type Ink } from '../color/palette.js';
import { outputOf } from '../formats.js';
import type { RenderOptions } from '../options.js';
import { Describer, type RowDescription } from '../rows/describe.js';
import { describerForPeople, headingOf } from '../rows/first-line.js';
import { plainNotes, withDetails } from '../rows/plain.js';
import type { Signs } from '../rows/wording.js';
import { safeLines, showLiterally } from '../words/visible.js';
import { cutLine } from '../words/width.js';
import { charsetOf } from './charsets.js';
import { withHyperlink } from './hyperlink.js';
import { Table } from './table/table.js';

/** What a layout's graph already shows of a row, so that its text need not. */
export interface Shown {
  readonly mark: boolean;
  readonly countRow: boolean;
}

/** Turns rows into lines for a terminal: fitted to a table if there is a width, and otherwise as they are. */
export class Typesetter {
  readonly describer: Describer;
  /** The line to write before the first row, with its newline, or the empty string. */
  readonly heading: string;
  private readonly signs: Signs;
  private readonly dim: Ink | undefined;
  private readonly link: string | undefined;
  private readonly table: Table | undefined;

  constructor(
    plan: Plan,
    private readonly options: RenderOptions,
    private readonly shown: Shown,
  ) {
    const { width } = options;
    this.signs = charsetOf(options.charset);
    this.dim = options.color ? dimInk() : undefined;
    this.describer = width ? describerForPeople(plan, options) : new Describer(plan, options);
    this.table = width ? new Table(plan, this.describer, options, this.signs) : undefined;
    const { isDocument } = outputOf(options);
    this.link = width || isDocument ? options.link : undefined;
    // A document has said what it shows already.
    const heading = width && !isDocument ? headingOf(plan) : undefined;
    this.heading = heading ? `${cutLine(showLiterally(heading), 0, width!, this.signs.ellipsis)}\n` : '';
  }

  dimmed(text: string): string {
    return text && this.dim ? this.dim.open + text + this.dim.close : text;
  }

  /** A row's text, which starts at the column `start`. */
  lines(row: RowDescription, start: number): string[] {
    const { table, shown } = this;
    const isDim = row.dimmed && this.dim !== undefined;
    const keepsColors = !isDim && this.options.textColor !== false;
    const mark = shown.mark ? '' : row.mark;
    let lines: string[];
    if (table) {
      const [first = '', ...rest] = safeLines(row.content.text, keepsColors);
      lines = [...table.lines(row, first, showLiterally(mark), shown.countRow, start), ...rest];
    } else {
      const text = row.isPlaceholder ? this.signs.placeholder : withDetails(row.content, this.dim !== undefined);
      lines = safeLines(mark + text, keepsColors);
      const notes = plainNotes(row, this.signs, shown.countRow);
      if (notes) lines[0] = lines[0]!.trimEnd() + notes;
    }
    if (this.link !== undefined) lines[0] = withHyperlink(lines[0]!, row, this.link);
    return isDim ? lines.map((line) => this.dimmed(line)) : lines;
  }
}
