import { stripColors } from '../../../base/color-codes.js';
import type { Plan } from '../../../layout/plan.js';
import { ansiToneStyles } from '../../color/tones.js';
import type { RenderOptions } from '../../options.js';
import type { Describer, RowDescription } from '../../rows/describe.js';
import { placeholderText, findIdAndRefs } from '../../rows/first-line.js';
import { labelsOf } from '../../rows/labels.js';
import type { Phrase } from '../../../select/view/wording/phrases.js';
import { edgeLabelsOf, phrasesForPeople, type Signs } from '../../rows/wording.js';
import { showLiterally } from '../../words/control-characters.js';
import { truncateLine, endColumn } from '../../words/width.js';
import { Columns } from './columns.js';
import { joined, WordStyler, widthOf, wordOf, wrap, type Word } from './words.js';

/**
 * The least width to which a subject is truncated to make room for ref names and notes. If they need still more room,
 * the subject moves to a line of its own.
 */
const MIN_SUBJECT_WIDTH = 30;
/**
 * The least width of a subject that shares its row only with edge labels, such as `↓1a2b3c4`. A wide graph has such
 * labels on many rows, so the subject is truncated further to avoid wrapping all those rows.
 */
const MIN_SUBJECT_WIDTH_BESIDE_EDGE_LABELS = 10;
/** If a view prefers one line for each row, a subject that would have less room than this is left out. */
const MIN_READABLE_WIDTH = 8;
/** The least width that a row's text gets, however wide the graph is. It leaves room for an abbreviated id. */
const MIN_TEXT_WIDTH = 10;
/**
 * The screen column at which the author and age end on a very wide screen, so that they stay close enough to the
 * subjects to be read with them. Only a row whose text is too long pushes its own author and age farther right.
 */
const MAX_TABLE_WIDTH = 150;
/** The number of commits, from the start of the log, that are measured to choose the column widths. */
const SAMPLE_SIZE = 200;

/** The parts of a row's first line, from left to right. When space is short, the subject is the part to truncate. */
interface Parts {
  /**
   * The commit's id and ref names. This is empty for a placeholder. It is also empty if the record has no separate
   * `fields`, in which case its whole first line is in `subject`.
   */
  readonly names: readonly Word[];
  readonly subject: string;
  /**
   * The width at the start of `subject` that should not be truncated. It is 0 unless `subject` is a whole line in the
   * user's own log format, where it protects the id and the ref names.
   */
  readonly minSubjectWidth: number;
  readonly notes: readonly Word[];
  /** The labels of edges that are not drawn as lines, such as `↓1a2b3c4` for a parent. */
  readonly edgeLabels: readonly Word[];
}

/**
 * Fits the first line of each row to the screen's width, with the author and age in columns at the right.
 *
 * A line that is too long is shortened in steps. First the subject is truncated, down to a minimum width. Then the edge
 * labels name only one child. If the line still does not fit, it is wrapped, and the subject gets a line of its own:
 *
 *     da4b9237b (HEAD -> errors = origin, tag: rc1) [1 ahead, 1 behind]
 *               Show line and column in type errors                        2h
 */
export class Table {
  private readonly colored: WordStyler;
  private readonly plain = new WordStyler(undefined);
  private readonly columns: Columns;
  private readonly prefersOneLine: boolean;

  constructor(
    plan: Plan,
    private readonly describer: Describer,
    private readonly options: RenderOptions,
    private readonly signs: Signs,
  ) {
    const { graph, view } = plan.selection;
    const { width = 0, color, now = Date.now() / 1000 } = options;
    const sample = Array.from(graph.commitNodes.subarray(0, SAMPLE_SIZE), (node) => describer.contentOf(node));
    this.columns = new Columns(sample, graph.isComplete && graph.commits <= SAMPLE_SIZE, width, now, signs.ellipsis);
    this.prefersOneLine = view?.report.prefersOneLine ?? false;
    this.colored = new WordStyler(color ? ansiToneStyles(options) : undefined);
  }

  /**
   * Fits a row's first line to the screen, and returns the resulting line, or several lines if it had to be wrapped.
   *
   * `firstLine` is the first line of the record's text, already made safe to print. `mark` is a mark such as the `<` of
   * `--left-right`, to put before it. `hasCountRow` is true if the layout can show the number of hidden commits on a
   * separate line. Each returned line will be printed from screen column `start`.
   */
  lines(row: RowDescription, firstLine: string, mark: string, hasCountRow: boolean, start: number): string[] {
    const styler = row.dimmed ? this.plain : this.colored;
    const cells = this.columns.cellsOf(row.content);
    const cellsWidth = Math.max(this.columns.width, endColumn(cells));
    const end = Math.max(this.options.width! - cellsWidth, start + MIN_TEXT_WIDTH);
    let parts = this.partsOf(row, firstLine, mark, phrasesForPeople(row, hasCountRow), styler);
    const roomForSubject = (): number => end - start - widthOf([...parts.names, ...parts.notes, ...parts.edgeLabels]);
    const subjectWidth = endColumn(parts.subject, start) - start;
    const hasNotesOrRefs = parts.notes.length > 0 || parts.names.length > 1;
    const minSubjectWidth = Math.min(
      subjectWidth,
      Math.max(parts.minSubjectWidth, hasNotesOrRefs ? MIN_SUBJECT_WIDTH : MIN_SUBJECT_WIDTH_BESIDE_EDGE_LABELS),
    );
    // When space is short, label only one child and count the rest. No edge is lost, because each child's row still has
    // a label for this parent.
    if (roomForSubject() < minSubjectWidth) {
      parts = { ...parts, edgeLabels: edgeLabelsOf(row, this.signs, 1).map((word) => styler.word(word, 'faint')) };
    }

    // The room is -1 if the names and notes fit exactly, because it allows for a space before the subject.
    const squeezesSubject = this.prefersOneLine && parts.names.length > 1 && roomForSubject() >= -1;
    if (squeezesSubject && roomForSubject() < Math.min(subjectWidth, MIN_READABLE_WIDTH)) {
      parts = { ...parts, subject: '' };
    }

    const hasOnlySubject = parts.names.length <= 1 && parts.notes.length + parts.edgeLabels.length === 0;
    const lines =
      roomForSubject() >= minSubjectWidth || hasOnlySubject || squeezesSubject
        ? [this.oneLine(parts, start, roomForSubject())]
        : this.severalLines(parts, start, end, cellsWidth);
    // The columns go on the subject's line. That is the last line if the row has names, and otherwise the first.
    const at = parts.names.length > 0 ? lines.length - 1 : 0;
    lines[at] = this.withCells(lines[at]!, start, styler.paint(cells, 'faint'), cellsWidth);
    return lines;
  }

  private partsOf(
    row: RowDescription,
    firstLine: string,
    mark: string,
    phrases: readonly Phrase[],
    styler: WordStyler,
  ): Parts {
    const { fields } = row.content;
    const notes = styler.notes(phrases);
    const edgeLabels = edgeLabelsOf(row, this.signs).map((word) => styler.word(word, 'faint'));
    if (row.isPlaceholder) {
      const missingCommit = styler.paint(showLiterally(placeholderText(row, this.describer)), 'faint');
      const subject = `${this.signs.placeholder} ${missingCommit}`;
      return { names: [], subject, minSubjectWidth: 0, notes, edgeLabels };
    }
    if (!fields) {
      const [, minSubjectWidth] = findIdAndRefs(stripColors(firstLine), row).refs;
      return { names: [], subject: (mark + firstLine).trimEnd(), minSubjectWidth, notes, edgeLabels };
    }
    const id = showLiterally(fields.abbreviation ?? this.describer.mention(row.node).shortId);
    const names = [wordOf(mark + styler.paint(id, 'id')), ...styler.labels(labelsOf(row.refs))];
    // Replace tabs with spaces, since a tab's width would depend on the column in which the subject happens to start.
    return {
      names,
      subject: showLiterally(fields.subject).replaceAll('\t', ' ').trim(),
      minSubjectWidth: 0,
      notes,
      edgeLabels,
    };
  }

  /**
   * Joins a row's id, refs, subject, notes and edge labels into one line, which will be printed from screen column
   * `start`. The subject is truncated to a width of `room`.
   */
  private oneLine({ names, subject, notes, edgeLabels }: Parts, start: number, room: number): string {
    const from = start + widthOf(names);
    const truncated = truncateLine(subject, from, from + room, this.signs.ellipsis);
    return [joined(names), truncated, joined(notes), joined(edgeLabels)].filter(Boolean).join(' ');
  }

  /**
   * Lays out a row that does not fit on one line. Its id and refs (`names`), notes and edge labels wrap over as many
   * lines as they need. The subject gets a line of its own, which comes last, or first if `names` is empty.
   */
  private severalLines(
    { names, subject, notes, edgeLabels }: Parts,
    start: number,
    end: number,
    cellsWidth: number,
  ): string[] {
    const { ellipsis } = this.signs;
    const room = end + cellsWidth - start;
    const [id] = names;
    if (!id) {
      return [truncateLine(subject, start, end, ellipsis), ...wrap([...notes, ...edgeLabels], room, 0, ellipsis)];
    }
    const indent = end - start - id.width > MIN_SUBJECT_WIDTH ? id.width + 1 : 0;
    const last = ' '.repeat(indent) + truncateLine(subject, start + indent, end, ellipsis);
    return [...wrap([...names, ...notes, ...edgeLabels], room, id.width + 1, ellipsis), last];
  }

  /** Pads `line` with spaces and appends `cells`, such as the author and age, for which `cellsWidth` is reserved. */
  private withCells(line: string, start: number, cells: string, cellsWidth: number): string {
    if (cells === '') return line;
    const left = Math.min(this.options.width!, MAX_TABLE_WIDTH) - cellsWidth;
    return line + ' '.repeat(Math.max(left - endColumn(line, start), 0)) + cells;
  }
}
