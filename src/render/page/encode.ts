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
import type { Mention, Note } from '../rows/notes.js';
import { countRowText } from '../rows/wording.js';
import { showLiterally } from '../words/visible.js';
import { DIMMED, HEAD, lookOf, NAMED, PLACEHOLDER, type Extras, type Row, type Shared, type Text } from './data.js';

function relatedIn(note: Note): NonNullable<Extras['related']> {
  const as = (relation: string, mentions: readonly Mention[] = []): [string, string][] =>
    mentions.map(({ id }) => [relation, id]);
  switch (note.kind) {
    case 'standing':
      return as('Landed as', note.landing?.newSince === 0 ? note.landing.as : []);
    case 'trace':
      return [...as('Picked as', note.pickedAs), ...as('Reverted by', note.revertedBy)];
    case 'copies':
      return note.copies.map(({ id, isReworked }) => [isReworked ? 'Reworked copies' : 'Copies', id]);
    case 'hidden':
      return [];
  }
}

/** Numbers values in the order in which they first come. */
class Numbering<Value> {
  readonly values: Value[] = [];
  private readonly numbers = new Map<string, number>();

  of(key: string, value: Value): number {
    if (!this.numbers.has(key)) this.numbers.set(key, this.values.push(value) - 1);
    return this.numbers.get(key)!;
  }
}

/** Turns a plan's rows into the page's data. */
export class Encoder {
  readonly shared: Shared;
  private readonly coordinates: Coordinates;
  private readonly tracks: TrackColors;
  private readonly styles = new Numbering<Shared['styles'][number]>();
  private readonly authors = new Numbering<string>();

  constructor(
    private readonly plan: StraightPlan,
    private readonly describer: Describer,
    private readonly options: RenderOptions,
  ) {
    const { palette, tracks } = laneColors(plan, options);
    this.coordinates = new Coordinates(plan, options);
    this.tracks = tracks;
    this.styleOf({ text: '', style: {} });
    this.authors.of('', '');
    this.shared = {
      colors: palette.map(({ hex }) => hex),
      weight: palette[0]!.weight,
      styles: this.styles.values,
      idStyle: this.styleOf({ text: '', style: options.color === false ? {} : toneStyle('id'), href: options.link }),
      authors: this.authors.values,
      link: options.link,
      lanes: plan.width,
      isOldestFirst: options.flipVertically ?? false,
    };
  }

  *rows(): Generator<Row> {
    for (const node of this.coordinates.nodes) yield this.rowOf(node);
  }

  private rowOf(node: number): Row {
    const { plan, coordinates, describer } = this;
    const { selection, edgeTrack, nodeTrack } = plan;
    const description = describer.describe(node);
    const caption = captionOf(description, describer, this.options);
    const { id, isPlaceholder, dimmed } = description;
    const { row, lane } = coordinates.pointOf(node);
    const edges = selection.graph.edgesOut(node).flatMap((edge) => {
      const down = coordinates.rowOf(selection.graph.parent[edge]!) - row;
      const isNamed = edgeTrack[edge] === NONE;
      const look = lookOf(isNamed ? 0 : this.tracks.of(edgeTrack[edge]!), selection.graph.indirectEdges.has(edge));
      return [down, isNamed ? NAMED : coordinates.laneOf(edge), look];
    });
    const flags = (isPlaceholder ? PLACEHOLDER : 0) | (selection.isHead(node) ? HEAD : 0) | (dimmed ? DIMMED : 0);
    const { author = '', time = null } = caption;
    const words = [
      this.leadOf(caption.lead, id),
      this.textOf(caption.subject),
      this.authors.of(author, author),
      time,
    ] as const;
    const common = [id, lane, this.tracks.of(nodeTrack[node]!), flags, edges, ...words] as const;
    const extras = this.extrasOf(description, caption);
    return extras ? [...common, extras] : common;
  }

  private extrasOf(description: RowDescription, { labels, notes, ends, body }: Caption): Extras | undefined {
    const lists = {
      labels,
      refs: description.refs.map(({ name }) => showLiterally(name)),
      notes: notes.map(({ text, tone }) => [
        text,
        this.styleOf({ text, style: this.options.color === false ? {} : toneStyle(tone) }),
      ]),
      ends: ends.map(({ text, node }) => (node === undefined ? [text] : [text, this.coordinates.rowOf(node)])),
      body: body.map((line) => this.textOf(line)),
      count: countRowText(description) ?? '',
      related: description.notes.flatMap(relatedIn),
    };
    const present = Object.entries(lists).filter(([, list]) => list.length > 0);
    return present.length > 0 ? Object.fromEntries(present) : undefined;
  }

  private leadOf(spans: readonly Span[], id: string): Text | number {
    const [first, second, third] = spans;
    const isUsual = first && second?.text === ' ' && !third && id.startsWith(first.text);
    return isUsual && this.styleOf(first) === this.shared.idStyle ? first.text.length : this.textOf(spans);
  }

  private textOf(spans: readonly Span[]): Text {
    const pieces = spans.flatMap((span) => [this.styleOf(span), span.text]);
    return pieces.some((piece) => typeof piece === 'number' && piece > 0)
      ? pieces
      : spans.map(({ text }) => text).join('');
  }

  private styleOf({ style, href }: Span): number {
    const value = href === undefined ? style : { ...style, isLink: true };
    return this.styles.of(JSON.stringify(value), value);
  }
}
