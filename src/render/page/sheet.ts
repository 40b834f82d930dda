// Some rows with their part of the graph, as markup. It makes the rows that are in the file, and those that the script draws.
import { LANE_WIDTH, laneX, LINE_HEIGHT, MARGIN, type Bullet, type Stroke } from '../picture/geometry.js';
import { escapeMarkup } from '../picture/markup.js';
import { shapes, stubsOf } from '../picture/shapes.js';
import { DIMMED, FLAGS, HEAD, NAMED, PLACEHOLDER, type Edge, type PageData, type RowParts } from './data.js';
import type { Metrics } from './metrics.js';
import { wordsMarkup } from './row-markup.js';

/** Up to this many lanes all have room, in sight or not, so that the text stays put while the page scrolls. */
const STEADY_LANES = 12;

/** What the reader has done, and when. */
export interface State {
  readonly chosen?: number;
  /** Flags the rows that the chosen one leads to. */
  readonly isLit?: Uint8Array;
  readonly isMatch?: (row: number) => boolean;
  readonly now?: number;
}

/** The rows from `from` up to `to`. */
export class Sheet {
  private readonly parts: RowParts[] = [];
  /** The drawn edges that touch these rows. */
  private readonly edges: (Edge & { readonly child: number })[];
  private readonly laneWidth: number;
  private readonly textX: number;

  constructor(
    private readonly data: PageData,
    private readonly metrics: Metrics,
    readonly from: number,
    readonly to: number,
  ) {
    for (let index = from; index < to; index++) this.parts.push(data.partsOf(index));
    const touches = (child: number, parent: number, lane: number): boolean =>
      lane !== NAMED && Math.min(child, parent) < to && Math.max(child, parent) >= from;
    this.edges = data
      .rowsWithEdge(touches)
      .flatMap((child) => data.edgesOf(child).map((edge) => ({ ...edge, child })))
      .filter(({ child, parent, lane }) => touches(child, parent, lane));

    const inSight = [...this.parts, ...this.edges].reduce((most, { lane }) => Math.max(most, lane + 1), 0);
    const isSteady = data.shared.lanes <= STEADY_LANES && laneX(data.shared.lanes) <= metrics.graphRoom;
    const lanes = isSteady ? data.shared.lanes : inSight;
    this.laneWidth = Math.min(LANE_WIDTH, (metrics.graphRoom - MARGIN) / (lanes + 0.5));
    this.textX = Math.floor(laneX(lanes, this.laneWidth)) - 2;
  }

  markup(state: State): string {
    const { data, metrics, from, to } = this;
    const isDim = (index: number): boolean =>
      state.isLit ? !state.isLit[index] : (data.rows[index]![FLAGS] & DIMMED) > 0;
    const rows = this.parts.map((parts, at) => this.rowMarkup(parts, from + at, isDim(from + at), state));
    const bullets = this.parts.map((parts, at) => this.bulletOf(parts, from + at, isDim(from + at)));
    const strokes = this.edges.map((edge) => this.strokeOf(edge, isDim(edge.child)));
    const height = LINE_HEIGHT * (metrics.tops[to]! - metrics.tops[from]!);
    const graph = [...shapes(bullets, strokes, data.shared.weight)].join('');
    return `<div style="--x:${this.textX}px">\n${rows.join('')}<svg width="${this.textX + 2}" height="${height}" aria-hidden="true">\n${graph}</svg></div>`;
  }

  private rowMarkup(parts: RowParts, index: number, isDim: boolean, { chosen, isMatch, now }: State): string {
    const { data, metrics } = this;
    const names = {
      row: true,
      dim: isDim,
      placeholder: parts.flags & PLACEHOLDER,
      chosen: index === chosen,
      match: isMatch?.(index),
    };
    const classes = Object.entries(names).flatMap(([name, isOn]) => (isOn ? [name] : []));
    // The fixed height keeps the text level with the graph, whatever font a character falls back to.
    const attributes = `id="row-${index}" data-id="${escapeMarkup(parts.id)}" style="height:${metrics.ownLines(index) * LINE_HEIGHT}px"`;
    const own = `<div class="${classes.join(' ')}" ${attributes}>${wordsMarkup(index, parts, data.shared, metrics, now)}</div>\n`;
    const count = parts.count === undefined ? '' : `<div class="count">${escapeMarkup(parts.count)}</div>\n`;
    return data.shared.isOldestFirst ? count + own : own + count;
  }

  private middleOf(line: number): number {
    return LINE_HEIGHT * (line - this.metrics.tops[this.from]! + 0.5);
  }

  private xOf(lane: number): number {
    return Math.round(10 * laneX(lane, this.laneWidth)) / 10;
  }

  private bulletOf({ lane, color, flags, ends = [], count }: RowParts, index: number, dimmed: boolean): Bullet {
    const { data, metrics } = this;
    const far = ends.flatMap(([, row]) => row ?? []);
    const stubsToward = (direction: number): ReturnType<typeof stubsOf> =>
      stubsOf(
        far.filter((row) => Math.sign(row - index) === direction).map((row) => `#row-${row}`),
        direction,
      );
    const countLine = data.shared.isOldestFirst ? metrics.tops[index]! : metrics.tops[index + 1]! - 1;
    const kind = ends.length > 0 ? 'named' : 'solid';
    return {
      x: this.xOf(lane),
      y: this.middleOf(metrics.firstLineOf(index)),
      color,
      bullet: flags & PLACEHOLDER ? 'placeholder' : kind,
      isHead: (flags & HEAD) > 0,
      dimmed,
      stubs: [...stubsToward(1), ...stubsToward(-1)],
      count: count === undefined ? undefined : { text: count, y: this.middleOf(countLine) },
    };
  }

  /** An end that is out of sight is just beyond the sheet's edge, in the edge's own lane. */
  private strokeOf({ child, parent, lane, color, isIndirect }: Edge & { child: number }, dimmed: boolean): Stroke {
    const { metrics, from, to } = this;
    const x = this.xOf(lane);
    const endAt = (row: number): Stroke['points'] => {
      if (row < from || row >= to) {
        return [{ x, y: this.middleOf(row < from ? metrics.tops[from]! - 1 : metrics.tops[to]!) }];
      }
      const [y, own] = [this.middleOf(metrics.firstLineOf(row)), this.parts[row - from]!.lane];
      return own === lane
        ? [{ x, y }]
        : [
            { x: this.xOf(own), y },
            { x, y },
          ];
    };
    return { points: [...endAt(child), ...endAt(parent).toReversed()], color, dimmed, indirect: isIndirect };
  }
}
