import { NONE } from '../../base/collections/adjacency.js';
import type { StraightPlan } from '../../layout/straight/plan.js';
import type { TrackColors } from '../color/track-colors.js';
import { toneStyle } from '../color/tones.js';
import { Coordinates } from '../coordinates.js';
import type { RenderOptions } from '../options.js';
import { captionOf, type Caption } from '../picture/caption.js';
import { laneColors } from '../picture/lane-colors.js';
import type { Span } from '../picture/spans.js';
import type { Describer, RowDescription } from '../rows/describe.js';
import type { Note } from '../rows/notes.js';
import { countRowText } from '../rows/wording.js';
import { showLiterally } from '../words/control-characters.js';
import {
  DIMMED,
  HEAD,
  packEdgeStyle,
  LABELLED,
  PLACEHOLDER,
  type Extras,
  type Row,
  type SharedData,
  type StyledText,
} from './data.js';

const COPY_HEADINGS = { same: 'Copies', reworked: 'Reworked copies', squashed: 'Squashed into', part: 'Picked as' };

/** Lists the commits that a note refers to, each with the heading that it gets in the page's details panel. */
function relatedCommits(note: Note): NonNullable<Extras['related']> {
  switch (note.kind) {
    case 'view':
      return note.related.map(([label, id]) => [label, id]);
    case 'copies':
      return note.copies.flatMap(({ id, kind, revertedBy }): [string, string][] => [
        [COPY_HEADINGS[kind], id],
        ...revertedBy.map((revert): [string, string] => ['Copy reverted by', revert.id]),
      ]);
    case 'hidden':
      return [];
  }
}

/** Stores each distinct value once, in the order first seen, so that rows can refer to a value by its index. */
class InternTable<Value> {
  readonly values: Value[] = [];
  private readonly numbers = new Map<string, number>();

  intern(key: string, value: Value): number {
    if (!this.numbers.has(key)) this.numbers.set(key, this.values.push(value) - 1);
    return this.numbers.get(key)!;
  }
}

/** Encodes each row of a plan as a short JSON array for the HTML page. `data.ts` describes the format. */
export class Encoder {
  readonly shared: SharedData;
  private readonly coordinates: Coordinates;
  private readonly tracks: TrackColors;
  private readonly styles = new InternTable<SharedData['styles'][number]>();
  private readonly authors = new InternTable<string>();

  constructor(
    private readonly plan: StraightPlan,
    private readonly describer: Describer,
    private readonly options: RenderOptions,
  ) {
    const { palette, tracks } = laneColors(plan, options);
    this.coordinates = new Coordinates(plan, options);
    this.tracks = tracks;
    // Reserve index 0 in the two tables for unstyled text and for a missing author.
    this.styleIndex({ text: '', style: {} });
    this.authors.intern('', '');
    this.shared = {
      colors: palette.map(({ hex }) => hex),
      weight: palette[0]!.weight,
      styles: this.styles.values,
      idStyle: this.styleIndex({ text: '', style: options.color === false ? {} : toneStyle('id'), href: options.link }),
      authors: this.authors.values,
      link: options.link,
      lanes: plan.width,
      isOldestFirst: options.flipVertically ?? false,
    };
  }

  *rows(): Generator<Row> {
    for (const node of this.coordinates.nodes) yield this.encodeRow(node);
  }

  private encodeRow(node: number): Row {
    const { plan, coordinates, describer } = this;
    const { selection, edgeTrack, nodeTrack } = plan;
    const description = describer.describe(node);
    const caption = captionOf(description, describer, this.options);
    const { id, isPlaceholder, dimmed } = description;
    const { row, lane } = coordinates.pointOf(node);
    const edges = selection.graph.edgesOut(node).flatMap((edge) => {
      const parentOffset = coordinates.rowOf(selection.graph.parent[edge]!) - row;
      const isLabelled = edgeTrack[edge] === NONE;
      const style = packEdgeStyle(
        isLabelled ? 0 : this.tracks.colorOf(edgeTrack[edge]!),
        selection.graph.indirectEdges.has(edge),
      );
      return [parentOffset, isLabelled ? LABELLED : coordinates.laneOf(edge), style];
    });
    const flags = (isPlaceholder ? PLACEHOLDER : 0) | (selection.isHead(node) ? HEAD : 0) | (dimmed ? DIMMED : 0);
    const { author = '', time = null } = caption;
    const textFields = [
      this.encodePrefix(caption.prefix, id),
      this.encodeText(caption.subject),
      this.authors.intern(author, author),
      time,
    ] as const;
    const common = [id, lane, this.tracks.colorOf(nodeTrack[node]!), flags, edges, ...textFields] as const;
    const extras = this.encodeExtras(description, caption);
    return extras ? [...common, extras] : common;
  }

  private encodeExtras(
    description: RowDescription,
    { labels, notes, edgeLabels, body, date = '' }: Caption,
  ): Extras | undefined {
    const lists = {
      labels,
      refs: description.refs.map(({ name }) => showLiterally(name)),
      notes: notes.map(({ text, tone }) => [
        text,
        this.styleIndex({ text, style: this.options.color === false ? {} : toneStyle(tone) }),
      ]),
      ends: edgeLabels.map(({ text, node }) => (node === undefined ? [text] : [text, this.coordinates.rowOf(node)])),
      body: body.map((line) => this.encodeText(line)),
      count: countRowText(description) ?? '',
      date,
      related: description.notes.flatMap(relatedCommits),
    };
    const present = Object.entries(lists).filter(([, list]) => list.length > 0);
    return present.length > 0 ? Object.fromEntries(present) : undefined;
  }

  /**
   * Encodes the text that comes before a row's ref names. That text is usually an abbreviated id and a space, which is
   * encoded as just the id's number of digits to keep the page small.
   */
  private encodePrefix(spans: readonly Span[], id: string): StyledText | number {
    const [first, second, third] = spans;
    const isIdAndSpace = first && second?.text === ' ' && !third && id.startsWith(first.text);
    return isIdAndSpace && this.styleIndex(first) === this.shared.idStyle ? first.text.length : this.encodeText(spans);
  }

  private encodeText(spans: readonly Span[]): StyledText {
    const pieces = spans.flatMap((span) => [this.styleIndex(span), span.text]);
    return pieces.some((piece) => typeof piece === 'number' && piece > 0)
      ? pieces
      : spans.map(({ text }) => text).join('');
  }

  private styleIndex({ style, href }: Span): number {
    const value = href === undefined ? style : { ...style, isLink: true };
    return this.styles.intern(JSON.stringify(value), value);
  }
}
