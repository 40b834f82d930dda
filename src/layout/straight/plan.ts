import { NONE } from '../../base/collections/adjacency.js';
import type { Warn } from '../../base/errors.js';
import { counted } from '../../base/wording.js';
import type { Pin } from '../../select/pins.js';
import type { Selection } from '../../select/selection.js';
import { ArrivalOrder } from '../../history/order/arrival.js';
import type { HiddenAt } from '../../select/view/hidden.js';
import { DepthFirstOrder } from '../order/depth-first.js';
import type { RowOrder, Rows } from '../../history/order/rows.js';
import type { LabelledEnds, Plan } from '../plan.js';
import { Columns } from './columns.js';
import { Sweep, type LaneRules } from './sweep.js';
import type { Track } from './tracks.js';

/** Options for the rows and lanes of the straight layout, which is the default layout. */
export interface StraightOptions {
  /** Whether to keep the input's order of commits, instead of putting each merged branch below its merge. */
  readonly mingle?: boolean;
  /** Whether to reverse the vertical order in which branch tips, and unrelated histories, appear. */
  readonly flipHeads?: boolean;
  /**
   * Whether an unpinned branch may free its lane early by joining another line to the same parent, if that parent is
   * more than 10 rows below. Default: true.
   */
  readonly shareLanes?: boolean;
  /**
   * The maximum number of lanes, or 0 for no limit. An edge that does not fit is shown as a label at each of its ends
   * instead of as a line. Branches that the user named keep their lanes, even beyond the limit. Default: 1,000.
   */
  readonly maxLanes?: number;
  /**
   * If a parent is more than this many rows below its child, the edge is shown as a label at each end instead of as a
   * line. 0 means no limit. `auto` means 0 for a complete history of at most 2,000 commits that fits in 8 lanes, and 30
   * otherwise. Default: `auto` for a stream, SVG and HTML, and otherwise 0.
   *
   * A pinned branch's own line is always drawn. So is the edge to its fork point, if the user named the branch, or it
   * is a trunk such as `main`, or at `HEAD`.
   */
  readonly maxSpan?: number | 'auto';
  /** Called with each warning about the input or the options. By default, warnings are discarded. */
  readonly onWarning?: Warn;
}

const DEFAULT_MAX_LANES = 1000;
/** The largest history, in commits and in lanes, for which `maxSpan: 'auto'` sets no limit on the length of edges. */
const SMALL = { commits: 2000, lanes: 8 };
const AUTO_SPAN = 30;

/**
 * The plan of the straight layout: a row and a lane for every node, and a lane for every edge that is not labelled.
 * When the log is streamed, the plan grows with each call of `advance`.
 *
 * It is built in three steps. `Columns` decides which commits belong to each pin, a `RowOrder` gives every node a row,
 * and `Sweep` assigns the lanes.
 */
export class StraightPlan implements Plan {
  readonly rows: Rows;
  readonly pins: readonly Pin[];
  readonly tracks: readonly Track[];
  private readonly order: RowOrder;
  private readonly columns: Columns;
  private readonly sweep: Sweep;
  /**
   * How many rows, from the top, are known to be safe to draw, because no commit that arrives later can change them.
   */
  private finalRows = 0;
  private cachedHidden: HiddenAt | undefined;
  private cachedWidth: number | undefined;

  constructor(
    readonly selection: Selection,
    pins: readonly Pin[],
    rules: LaneRules,
    { mingle, flipHeads = false }: StraightOptions,
  ) {
    const { graph } = selection;
    this.columns = new Columns(graph, pins);
    this.pins = this.columns.pins;
    this.order = mingle
      ? new ArrivalOrder(graph, flipHeads)
      : new DepthFirstOrder(graph, selection.pins, this.pins, flipHeads);
    this.rows = this.order.rows;
    this.sweep = new Sweep(graph, this.rows, this.columns, rules);
    this.tracks = this.sweep.tracks.all;
    this.advance();
  }

  advance(): void {
    this.columns.catchUp();
    this.order.advance();
    this.sweep.advance();
  }

  get isComplete(): boolean {
    return this.rows.isComplete;
  }

  /** For each node, the index in `tracks` of the track that its bullet is on. */
  get nodeTrack(): Int32Array {
    return this.sweep.nodeTrack;
  }

  /** For each edge, the index in `tracks` of the track that it runs along, or `NONE` if the edge is labelled. */
  get edgeTrack(): Int32Array {
    return this.sweep.tracks.edgeTrack;
  }

  get hidden(): HiddenAt | undefined {
    return (this.cachedHidden ??= this.selection.view?.countHidden(this.rows.placed));
  }

  get width(): number {
    if (this.cachedWidth !== undefined) return this.cachedWidth;
    const { tracks, edgeTrack, nodeTrack, rows } = this;
    // Count only the tracks that still have a commit or an edge. A side track can lose all its edges to the lane limit,
    // and then nothing is drawn for it.
    const isDrawn = new Uint8Array(tracks.length);
    for (let row = 0; row < rows.count; row++) isDrawn[nodeTrack[rows.order[row]!]!] = 1;
    for (let edge = 0; edge < edgeTrack.length; edge++) if (edgeTrack[edge] !== NONE) isDrawn[edgeTrack[edge]!] = 1;
    return (this.cachedWidth = tracks.reduce(
      (most, { lane }, track) => (isDrawn[track] ? Math.max(most, lane + 1) : most),
      0,
    ));
  }

  get labelledEdges(): number {
    const { graph } = this.selection;
    const isLabelled = (track: number, edge: number): boolean =>
      track === NONE && this.rows.rowOf[graph.child[edge]!]! < this.sweep.row;
    return this.edgeTrack.subarray(0, graph.edges).filter(isLabelled).length;
  }

  laneOf(node: number): number {
    return this.tracks[this.nodeTrack[node]!]!.lane;
  }

  labelledEnds(node: number): LabelledEnds {
    const { graph } = this.selection;
    const { edgeTrack } = this;
    const parents: number[] = [];
    const children: number[] = [];
    for (let edge = graph.firstEdge[node]!; edge < graph.endEdge[node]!; edge++) {
      if (edgeTrack[edge] === NONE) parents.push(graph.parent[edge]!);
    }
    for (let edge = graph.firstEdgeIn[node]!; edge !== NONE; edge = graph.nextEdgeIn[edge]!) {
      if (edgeTrack[edge] === NONE) children.push(graph.child[edge]!);
    }
    return { parents, children };
  }

  /**
   * Whether a row can be drawn, because no commit that arrives later can change it. In a stream, the row and all rows
   * above it must meet two conditions:
   *
   * - The next row has its lane.
   * - None of the row's edges can still be turned into a labelled edge to free a lane. A drawn edge is safe once its
   *   parent has a lane, or if it is on a pin's track.
   */
  isFinal(row: number): boolean {
    if (this.isComplete) return true;
    const { graph } = this.selection;
    const { sweep, rows } = this;
    for (; this.finalRows <= row && this.finalRows + 1 < sweep.row; this.finalRows++) {
      const node = rows.order[this.finalRows]!;
      for (let edge = graph.firstEdge[node]!; edge < graph.endEdge[node]!; edge++) {
        const track = sweep.tracks.edgeTrack[edge]!;
        if (track !== NONE && !this.tracks[track]!.pin && rows.rowOf[graph.parent[edge]!]! >= sweep.row) return false;
      }
    }
    return row < this.finalRows;
  }
}

function maxLanesOf({ maxLanes = DEFAULT_MAX_LANES }: StraightOptions): number {
  return maxLanes === 0 ? Infinity : maxLanes;
}

/**
 * Builds the plan, after deciding how many pins get a lane of their own. Pins that the user named always get one. In a
 * complete graph, all the pins get one if the graph then fits in `maxLanes` with no extra labelled edges. Otherwise the
 * unnamed pins are dropped, last first, until none is left or the pins take at most half of the lanes.
 */
function arrange(selection: Selection, options: StraightOptions, maxLanes: number, span: number): StraightPlan {
  const { graph } = selection;
  const { pins } = new Columns(graph, selection.pins);
  const planOf = (some: readonly Pin[], lanes: number): StraightPlan =>
    new StraightPlan(
      selection,
      some,
      {
        maxLanes: lanes,
        maxSpan: span || Infinity,
        shareLanes: options.shareLanes ?? true,
        reservesFirstColumn: selection.view?.keepsShape === false,
      },
      options,
    );
  const maxPins = Math.max(pins.filter((pin) => pin.named).length, Math.floor(maxLanes / 2));
  if (graph.isComplete && pins.length > maxPins && pins.length <= maxLanes) {
    const plan = planOf(pins, maxLanes);
    if (plan.width <= maxLanes && plan.labelledEdges === (span ? planOf(pins, Infinity).labelledEdges : 0)) return plan;
  }
  return planOf(pins.slice(0, maxPins), maxLanes);
}

/** Builds the straight layout's plan for a selection, after resolving `maxSpan: 'auto'` to a number. */
export function layOutStraight(selection: Selection, options: StraightOptions): StraightPlan {
  const { graph } = selection;
  const maxLanes = maxLanesOf(options);
  let span = options.maxSpan ?? 0;
  if (span === 'auto') {
    const isSmall = graph.isComplete && graph.commits <= SMALL.commits;
    const unlimited = isSmall ? arrange(selection, options, Infinity, 0) : undefined;
    if (unlimited && unlimited.width <= Math.min(SMALL.lanes, maxLanes)) return unlimited;
    span = unlimited && unlimited.width <= SMALL.lanes ? 0 : AUTO_SPAN;
  }
  const plan = arrange(selection, options, maxLanes, span);
  if (graph.isComplete) warnOfOverflow(plan, options);
  return plan;
}

/** Warns if the pins that the user named made the graph wider than `maxLanes`. The plan must be complete. */
export function warnOfOverflow(plan: StraightPlan, options: StraightOptions): void {
  if (plan.width <= maxLanesOf(options)) return;
  options.onWarning?.(
    `the graph takes ${plan.width} lanes, not ${maxLanesOf(options)}, to fit ` +
      `${counted(plan.pins.filter((pin) => pin.named).length, 'named target')}; name fewer, or raise --max-lanes`,
  );
}
