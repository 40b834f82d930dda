import { NONE } from '../../base/collections/adjacency.js';
import type { Commits } from '../../history/commits.js';
import type { Plan } from '../../layout/plan.js';
import { dimStyle, type AnsiStyle } from '../color/palette.js';
import { outputOf } from '../formats.js';
import type { RenderOptions } from '../options.js';
import { Describer, type RowDescription } from '../rows/describe.js';
import { describerForPeople } from '../rows/first-line.js';
import { plainNotes, withDetails } from '../rows/plain.js';
import { edgeLabels, type Signs } from '../rows/wording.js';
import { safeLines, showLiterally, type OpenColors } from '../words/control-characters.js';
import type { ByteBuffer } from './byte-buffer.js';
import { charsetOf } from './charsets.js';
import { withHyperlink } from './hyperlink.js';
import { PART_LENGTH, partsOf } from './long-text.js';
import { Table } from './table/table.js';

/** Says which facts about a commit a layout shows in the graph itself, so that the row's text can leave them out. */
export interface ShownInGraph {
  /** Whether the graph draws a `--left-right` or similar mark, such as `<`, in place of the commit's `*`. */
  readonly mark: boolean;
  /** Whether the layout can show the number of hidden commits, such as `12 commits`, on a line of its own. */
  readonly countRow: boolean;
}

/**
 * Formats the text that is printed beside the graph. If `options.width` is set, each row's first line is fitted to that
 * width as part of a table. Otherwise the commit's text keeps its form, and any notes are appended to its first line.
 */
export class RowFormatter {
  readonly describer: Describer;
  private readonly signs: Signs;
  private readonly dim: AnsiStyle | undefined;
  private readonly link: string | undefined;
  private readonly table: Table | undefined;
  /** The plan's commits, if the options leave a plain text unchanged, so that it can be copied from the input. */
  private readonly copyable: Commits | undefined;

  constructor(
    private readonly plan: Plan,
    private readonly options: RenderOptions,
    private readonly shownInGraph: ShownInGraph,
  ) {
    const { width } = options;
    this.signs = charsetOf(options.charset);
    this.dim = options.color ? dimStyle() : undefined;
    this.describer = width ? describerForPeople(plan, options) : new Describer(plan, options);
    this.table = width ? new Table(plan, this.describer, options, this.signs) : undefined;
    const { isDocument } = outputOf(options);
    this.link = width || isDocument ? options.link : undefined;
    const { commits } = plan.selection;
    const dimsDetails = this.dim !== undefined && Boolean(commits.byteRecords?.details.length);
    this.copyable = this.table || this.link !== undefined || dimsDetails ? undefined : commits;
  }

  /** Wraps `text` in the escape codes for dim text, if colour is on. */
  dimmed(text: string): string {
    return text && this.dim ? this.dim.open + text + this.dim.close : text;
  }

  /**
   * Whether a row's text would come out exactly as it is in the input, so that `copyText` can write it. That holds for
   * nearly every row of a large piped drawing.
   */
  canCopyText(node: number): boolean {
    const index = this.copyable?.byteIndexOf(node) ?? NONE;
    return index !== NONE && this.copyable!.byteRecords!.isPlain(index) && this.describer.showsOwnText(node);
  }

  /** Writes what `lines` would return for a row, without making a string. `canCopyText` must be true for the row. */
  copyText(node: number, out: ByteBuffer): void {
    const { texts, details } = this.copyable!.byteRecords!;
    const index = this.copyable!.byteIndexOf(node);
    out.writeRange(texts, index);
    for (let at = 0; at < details.length; at++) {
      out.writeAscii(at === 0 ? ' (' : ', ');
      out.writeRange(details[at]!, index);
    }
    if (details.length > 0) out.writeAscii(')');
    const { parents, children } = this.plan.labelledEnds(node);
    if (parents.length + children.length === 0) return;
    const { commits } = this.plan.selection;
    for (const label of edgeLabels(parents, children, (end) => commits.shortId(end), this.signs)) {
      out.write(` ${label}`);
    }
  }

  /**
   * Returns the lines of a row's text, safe to print. `start` is the screen column at which the text begins. The lines
   * of a long text are made as they are needed, and are made again if the result is iterated again.
   */
  lines(row: RowDescription, start: number): Iterable<string> {
    if (row.content.text.length <= PART_LENGTH) return this.firstLines(row, start);
    return { [Symbol.iterator]: () => this.linesInParts(row, start) };
  }

  private *linesInParts(row: RowDescription, start: number): Generator<string> {
    const open: OpenColors = { codes: '' };
    let isFirst = true;
    for (const text of partsOf(row.content.text)) {
      yield* isFirst
        ? this.firstLines({ ...row, content: { ...row.content, text } }, start, open)
        : this.dimmedLike(row, safeLines(text, this.keepsColors(row), open));
      isFirst = false;
    }
  }

  /** Formats a text, or the first part of a long text, and adds the row's mark, details and notes to its first line. */
  private firstLines(row: RowDescription, start: number, open?: OpenColors): string[] {
    const { table, shownInGraph } = this;
    const keepsColors = this.keepsColors(row);
    const mark = shownInGraph.mark ? '' : row.mark;
    let lines: string[];
    if (table) {
      const [first = '', ...rest] = safeLines(row.content.text, keepsColors, open);
      lines = [...table.lines(row, first, showLiterally(mark), shownInGraph.countRow, start), ...rest];
    } else {
      const text = row.isPlaceholder ? this.signs.placeholder : withDetails(row.content, this.dim !== undefined);
      lines = safeLines(mark + text, keepsColors, open);
      const notes = plainNotes(row, this.signs, shownInGraph.countRow);
      if (notes) lines[0] = lines[0]!.trimEnd() + notes;
    }
    if (this.link !== undefined) lines[0] = withHyperlink(lines[0]!, row, this.link);
    return this.dimmedLike(row, lines);
  }

  private keepsColors(row: RowDescription): boolean {
    return !(row.dimmed && this.dim) && this.options.textColor !== false;
  }

  /** Dims `lines` if `row` is dimmed. */
  private dimmedLike(row: RowDescription, lines: string[]): string[] {
    return row.dimmed && this.dim ? lines.map((line) => this.dimmed(line)) : lines;
  }
}
