import { stripColors } from '../../../base/color-codes.js';
import type { Plan } from '../../../layout/plan.js';
import { toneInks } from '../../color/tones.js';
import type { RenderOptions } from '../../options.js';
import type { Describer, RowDescription } from '../../rows/describe.js';
import { absenceOf, ownLineOf } from '../../rows/first-line.js';
import { labelsOf } from '../../rows/labels.js';
import type { Phrase } from '../../rows/phrases.js';
import { endWords, phrasesForPeople, type Signs } from '../../rows/wording.js';
import { showLiterally } from '../../words/visible.js';
import { cutLine, endColumn } from '../../words/width.js';
import { Columns } from './columns.js';
import { joined, Scribe, widthOf, wordOf, wrap, type Word } from './words.js';

/** Names and notes may cut a subject down to this. Named edges, which a wide graph has on many rows, may cut it further. */
const LEAST_SUBJECT = 30;
const LEAST_BESIDE_ENDS = 10;
/** However little room the graph leaves, a short id stays whole. */
const LEAST_ROOM = 10;
/** On a wider screen the columns end here, near enough to be read with the subjects. Only a long row pushes them on. */
const USUAL_EDGE = 150;
const SAMPLE = 200;

/** A row's parts, from left to right. Only the subject is ever cut. */
interface Parts {
  readonly names: readonly Word[];
  readonly subject: string;
  /** How much of the subject is as precious as a name. */
  readonly least: number;
  readonly notes: readonly Word[];
  readonly ends: readonly Word[];
}

/** Sets the first line of each row to a width, as a table. */
export class Table {
  private readonly colored: Scribe;
  private readonly plain = new Scribe(undefined);
  private readonly columns: Columns;

  constructor(
    plan: Plan,
    private readonly describer: Describer,
    private readonly options: RenderOptions,
    private readonly signs: Signs,
  ) {
    const { graph } = plan.selection;
    const { width = 0, color, now = Date.now() / 1000 } = options;
    const sample = Array.from(graph.commitNodes.subarray(0, SAMPLE), (node) => describer.contentOf(node));
    this.columns = new Columns(sample, graph.isComplete && graph.commits <= SAMPLE, width, now, signs.ellipsis);
    this.colored = new Scribe(color ? toneInks() : undefined);
  }

  /** The lines that stand for a row's first one, each from the column `start`. `own` is that line, safe to print. */
  lines(row: RowDescription, own: string, mark: string, hasCountRow: boolean, start: number): string[] {
    const scribe = row.dimmed ? this.plain : this.colored;
    const end = Math.max(this.options.width! - this.columns.width, start + LEAST_ROOM);
    const phrases = phrasesForPeople(row, hasCountRow);
    let parts = this.partsOf(row, own, mark, phrases, scribe);
    const spare = (): number => end - start - widthOf([...parts.names, ...parts.notes, ...parts.ends]);
    const needed = endColumn(parts.subject, start) - start;

    // An aside goes before any of the subject does.
    if (spare() < needed && phrases.some(({ tone }) => tone === 'faint')) {
      parts = { ...parts, notes: scribe.notes(phrases.filter(({ tone }) => tone !== 'faint')) };
    }
    const hasAnswer = parts.notes.length > 0 || parts.names.length > 1;
    const least = Math.min(needed, Math.max(parts.least, hasAnswer ? LEAST_SUBJECT : LEAST_BESIDE_ENDS));
    // Each child names its parent in full, so where room is short the parent need name only one of them.
    if (spare() < least) {
      parts = { ...parts, ends: endWords(row, this.signs, 1).map((word) => scribe.word(word, 'faint')) };
    }

    const isAlone = parts.names.length <= 1 && parts.notes.length + parts.ends.length === 0;
    const lines =
      spare() >= least || isAlone ? [this.oneLine(parts, start, spare())] : this.severalLines(parts, start, end);
    // The columns stand beside the subject, which is last unless it is a caller's own.
    const at = parts.names.length > 0 ? lines.length - 1 : 0;
    lines[at] = this.withColumns(lines[at]!, row, start, scribe);
    return lines;
  }

  private partsOf(row: RowDescription, own: string, mark: string, phrases: readonly Phrase[], scribe: Scribe): Parts {
    const { fields } = row.content;
    const notes = scribe.notes(phrases);
    const ends = endWords(row, this.signs).map((word) => scribe.word(word, 'faint'));
    if (row.isPlaceholder) {
      const subject = `${this.signs.placeholder} ${scribe.paint(showLiterally(absenceOf(row, this.describer)), 'faint')}`;
      return { names: [], subject, least: 0, notes, ends };
    }
    if (!fields) {
      const [, least] = ownLineOf(stripColors(own), row).refs;
      return { names: [], subject: (mark + own).trimEnd(), least, notes, ends };
    }
    const id = showLiterally(fields.abbreviation ?? this.describer.mention(row.node).shortId);
    const names = [wordOf(mark + scribe.paint(id, 'id')), ...scribe.labels(labelsOf(row.refs))];
    // A tab would be as wide as the column that the subject happens to start in.
    return { names, subject: showLiterally(fields.subject).replaceAll('\t', ' ').trim(), least: 0, notes, ends };
  }

  private oneLine({ names, subject, notes, ends }: Parts, start: number, room: number): string {
    const from = start + widthOf(names);
    const cut = cutLine(subject, from, from + room, this.signs.ellipsis);
    return [joined(names), cut, joined(notes), joined(ends)].filter(Boolean).join(' ');
  }

  /** The names and notes take the lines that they need, and the subject has one of its own. */
  private severalLines({ names, subject, notes, ends }: Parts, start: number, end: number): string[] {
    const { ellipsis } = this.signs;
    const room = end + this.columns.width - start;
    const [id] = names;
    if (!id) return [cutLine(subject, start, end, ellipsis), ...wrap([...notes, ...ends], room, 0, ellipsis)];
    const indent = end - start - id.width > LEAST_SUBJECT ? id.width + 1 : 0;
    const last = ' '.repeat(indent) + cutLine(subject, start + indent, end, ellipsis);
    return [...wrap([...names, ...notes, ...ends], room, id.width + 1, ellipsis), last];
  }

  private withColumns(line: string, { content }: RowDescription, start: number, scribe: Scribe): string {
    const cells = this.columns.cellsOf(content);
    if (cells === '') return line;
    const left = Math.min(this.options.width!, USUAL_EDGE) - this.columns.width;
    return line + ' '.repeat(Math.max(left - endColumn(line, start), 0)) + scribe.paint(cells, 'faint');
  }
}
