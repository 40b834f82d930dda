// Renders a range of consecutive rows as HTML, with an inline SVG of the graph beside them. This code runs in Node to
// write the page's static rows, and in the browser to draw the rows near the window.

import { LANE_WIDTH, laneX, LINE_HEIGHT, MARGIN, type Bullet, type EdgePath } from '../picture/geometry.js';
import { escapeMarkup } from '../picture/markup.js';
import { shapes, stubsOf } from '../picture/shapes.js';
import { DIMMED, FLAGS, HEAD, LABELLED, PLACEHOLDER, type Edge, type PageData, type DecodedRow } from './data.js';
import type { RowMetrics } from './metrics.js';
import { rowTextMarkup } from './row-markup.js';

/**
 * The most lanes for which the page reserves the graph's full width on every row, provided that the lanes fit. The text
 * then does not shift sideways as the page scrolls. A wider graph gets room only for the lanes that the currently
 * rendered rows use.
 */
const MAX_FIXED_LANES = 12;

/** The state of the interactive page that affects how rows look. It is empty for rows written as static HTML. */
export interface PageState {
  /** The index of the selected row. */
  readonly selected?: number;
  /** For each row, 1 if it is the selected row or one of its ancestors. If this is set, all other rows are dimmed. */
  readonly isHighlighted?: Uint8Array;
  /** Tells whether a row matches the current search. */
  readonly isMatch?: (row: number) => boolean;
  /** The current time in seconds since 1970, from which the ages of commits are computed. */
  readonly now?: number;
}

/**
 * Renders consecutive rows of the page as HTML, with their part of the graph as inline SVG. The rows are those from
 * index `from` up to, but not including, index `to`.
 */
export class RowRange {
  private readonly rows: DecodedRow[] = [];
  /** The drawn edges that start in, end in or pass through this range of rows. */
  private readonly edges: (Edge & { readonly child: number })[];
  private readonly laneWidth: number;
  private readonly textX: number;

  constructor(
    private readonly data: PageData,
    private readonly metrics: RowMetrics,
    readonly from: number,
    readonly to: number,
  ) {
    for (let index = from; index < to; index++) this.rows.push(data.decodeRow(index));
    const touches = (child: number, parent: number, lane: number): boolean =>
      lane !== LABELLED && Math.min(child, parent) < to && Math.max(child, parent) >= from;
    this.edges = data
      .rowsWithEdge(touches)
      .flatMap((child) => data.edgesOf(child).map((edge) => ({ ...edge, child })))
      .filter(({ child, parent, lane }) => touches(child, parent, lane));

    const lanesInUse = [...this.rows, ...this.edges].reduce((most, { lane }) => Math.max(most, lane + 1), 0);
    const isFixedWidth = data.shared.lanes <= MAX_FIXED_LANES && laneX(data.shared.lanes) <= metrics.maxGraphWidth;
    const lanes = isFixedWidth ? data.shared.lanes : lanesInUse;
    this.laneWidth = Math.min(LANE_WIDTH, (metrics.maxGraphWidth - MARGIN) / (lanes + 0.5));
    this.textX = Math.floor(laneX(lanes, this.laneWidth)) - 2;
  }

  markup(state: PageState): string {
    const { data, metrics, from, to } = this;
    const isDim = (index: number): boolean =>
      state.isHighlighted ? !state.isHighlighted[index] : (data.rows[index]![FLAGS] & DIMMED) > 0;
    const rows = this.rows.map((row, at) => this.rowMarkup(row, from + at, isDim(from + at), state));
    const bullets = this.rows.map((row, at) => this.bulletOf(row, from + at, isDim(from + at)));
    const paths = this.edges.map((edge) => this.pathOf(edge, isDim(edge.child)));
    const height = LINE_HEIGHT * (metrics.tops[to]! - metrics.tops[from]!);
    const graph = [...shapes(bullets, paths, data.shared.weight)].join('');
    return (
      `<div style="--x:${this.textX}px">\n${rows.join('')}` +
      `<svg width="${this.textX + 2}" height="${height}" aria-hidden="true">\n${graph}</svg></div>`
    );
  }

  private rowMarkup(row: DecodedRow, index: number, isDim: boolean, { selected, isMatch, now }: PageState): string {
    const { data, metrics } = this;
    const names = {
      row: true,
      dim: isDim,
      placeholder: row.flags & PLACEHOLDER,
      chosen: index === selected,
      match: isMatch?.(index),
    };
    const classes = Object.entries(names).flatMap(([name, isOn]) => (isOn ? [name] : []));
    // An explicit height keeps the text level with the graph, even if a character needs a taller fallback font.
    const attributes =
      `id="row-${index}" data-id="${escapeMarkup(row.id)}" ` +
      `style="height:${metrics.commitLines(index) * LINE_HEIGHT}px"`;
    const text = rowTextMarkup(index, row, data.shared, metrics, now);
    const commit = `<div class="${classes.join(' ')}" ${attributes}>${text}</div>\n`;
    const count = row.count === undefined ? '' : `<div class="count">${escapeMarkup(row.count)}</div>\n`;
    return data.shared.isOldestFirst ? count + commit : commit + count;
  }

  /**
   * Returns the y coordinate of the centre of a line of text, in pixels below the top of row `from`. `line` counts from
   * the top of the whole graph.
   */
  private middleOf(line: number): number {
    return LINE_HEIGHT * (line - this.metrics.tops[this.from]! + 0.5);
  }

  private xOf(lane: number): number {
    return Math.round(10 * laneX(lane, this.laneWidth)) / 10;
  }

  private bulletOf({ lane, color, flags, ends = [], count }: DecodedRow, index: number, dimmed: boolean): Bullet {
    const { data, metrics } = this;
    const targetRows = ends.flatMap(([, row]) => row ?? []);
    const stubsToward = (direction: number): ReturnType<typeof stubsOf> =>
      stubsOf(
        targetRows.filter((row) => Math.sign(row - index) === direction).map((row) => `#row-${row}`),
        direction,
      );
    const countLine = data.shared.isOldestFirst ? metrics.tops[index]! : metrics.tops[index + 1]! - 1;
    const kind = ends.length > 0 ? 'labelled' : 'solid';
    return {
      x: this.xOf(lane),
      y: this.middleOf(metrics.bulletLine(index)),
      color,
      kind: flags & PLACEHOLDER ? 'placeholder' : kind,
      isHead: (flags & HEAD) > 0,
      dimmed,
      stubs: [...stubsToward(1), ...stubsToward(-1)],
      hiddenCount: count === undefined ? undefined : { text: count, y: this.middleOf(countLine) },
    };
  }

  /**
   * Computes the line to draw for an edge. If the child or the parent is outside this range of rows, the line stays in
   * the edge's lane and ends just beyond the top or the bottom of the range.
   */
  private pathOf({ child, parent, lane, color, isIndirect }: Edge & { child: number }, dimmed: boolean): EdgePath {
    const { metrics, from, to } = this;
    const x = this.xOf(lane);
    const endAt = (row: number): EdgePath['points'] => {
      if (row < from || row >= to) {
        return [{ x, y: this.middleOf(row < from ? metrics.tops[from]! - 1 : metrics.tops[to]!) }];
      }
      const [y, bulletLane] = [this.middleOf(metrics.bulletLine(row)), this.rows[row - from]!.lane];
      return bulletLane === lane
        ? [{ x, y }]
        : [
            { x: this.xOf(bulletLane), y },
            { x, y },
          ];
    };
    return { points: [...endAt(child), ...endAt(parent).toReversed()], color, dimmed, indirect: isIndirect };
  }
}
