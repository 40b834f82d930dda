import { NONE } from '../../base/collections/adjacency.js';
import type { Warn } from '../../base/errors.js';
import type { Pin } from '../../select/pins.js';
import type { Selection } from '../../select/selection.js';
import type { HiddenAt } from '../../select/views/hidden.js';
import { ArrivalOrder } from '../../history/order/arrival.js';
import { DepthFirstOrder } from '../order/depth-first.js';
import type { RowOrder, Rows } from '../../history/order/rows.js';
import { type NamedEnds, type Plan } from '../plan.js';
import { Columns } from './columns.js';
import { Sweep, type LaneRules, type Track } from './sweep.js';

/** How to arrange rows and lanes. */
export interface StraightOptions {
  /** Keep the input's order of commits, instead of putting each merged branch below its merge. */
  readonly mingle?: boolean;
  /** Start the heads in the opposite vertical order. */
  readonly flipHeads?: boolean;
  /** Let edges to the same distant parent share a lane. Default: true. */
  readonly shareLanes?: boolean;
  /** Name the edges that would need more lanes than this; 0 means no limit. Default: 1,000. */
  readonly maxLanes?: number;
  /**
   * Name the edges whose parent is more than this many rows below; 0 means no limit. `auto` is 0 for a small and narrow
   * history, and otherwise 30. Default: `auto` in a stream and in a picture, and otherwise 0.
   */
  readonly maxSpan?: number | 'auto';
  /** Called with each remark on doubtful input or options. Default: they are dropped. */
  readonly onWarning?: Warn;
}

const DEFAULT_MAX_LANES = 1000;
/** `auto` draws a history whole if it has no more commits and lanes than these. */
const SMALL = { commits: 2000, lanes: 8 };
const AUTO_SPAN = 30;

/** A row and a lane for every node, and a lane for every edge that is not named. In a stream it grows. */
export class StraightPlan implements Plan {
  readonly rows: Rows;
  readonly pins: readonly Pin[];
  readonly tracks: readonly Track[];
  private readonly order: RowOrder;
  private readonly columns: Columns;
  private readonly sweep: Sweep;
  private finalRows = 0;
  private counted: HiddenAt | undefined;
  private lanes: number | undefined;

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
    this.tracks = this.sweep.tracks;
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

  get nodeTrack(): Int32Array {
    return this.sweep.nodeTrack;
  }

  /** `NONE` for a named edge. */
  get edgeTrack(): Int32Array {
    return this.sweep.edgeTrack;
  }

  get hidden(): HiddenAt | undefined {
    return (this.counted ??= this.selection.view?.countHidden(this.rows.placed));
  }

  get width(): number {
    if (this.lanes !== undefined) return this.lanes;
    const { tracks, edgeTrack, nodeTrack, rows } = this;
    // A side entry whose edges all came to be named has a track, but nothing of it is drawn.
    const isDrawn = new Uint8Array(tracks.length);
    for (let row = 0; row < rows.count; row++) isDrawn[nodeTrack[rows.order[row]!]!] = 1;
    for (let edge = 0; edge < edgeTrack.length; edge++) if (edgeTrack[edge] !== NONE) isDrawn[edgeTrack[edge]!] = 1;
    return (this.lanes = tracks.reduce(
      (most, { lane }, track) => (isDrawn[track] ? Math.max(most, lane + 1) : most),
      0,
    ));
  }

  get namedEdges(): number {
    const { graph } = this.selection;
    const isNamed = (track: number, edge: number): boolean =>
      track === NONE && this.rows.rowOf[graph.child[edge]!]! < this.sweep.row;
    return this.edgeTrack.subarray(0, graph.edges).filter(isNamed).length;
  }

  laneOf(node: number): number {
    return this.tracks[this.nodeTrack[node]!]!.lane;
  }

  namedEnds(node: number): NamedEnds {
    const { graph } = this.selection;
    const { edgeTrack } = this.sweep;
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

  /** Whether a row can be drawn: the next has its lane, and the budget can no longer name any of its edges. */
  isFinal(row: number): boolean {
    if (this.isComplete) return true;
    const { graph } = this.selection;
    const { sweep, rows } = this;
    for (; this.finalRows <= row && this.finalRows + 1 < sweep.row; this.finalRows++) {
      const node = rows.order[this.finalRows]!;
      for (let edge = graph.firstEdge[node]!; edge < graph.endEdge[node]!; edge++) {
        const track = sweep.edgeTrack[edge]!;
        if (track !== NONE && !this.tracks[track]!.pin && rows.rowOf[graph.parent[edge]!]! >= sweep.row) return false;
      }
    }
    return row < this.finalRows;
  }
}

function budgetOf({ maxLanes = DEFAULT_MAX_LANES }: StraightOptions): number {
  return maxLanes === 0 ? Infinity : maxLanes;
}

/** Pins that nobody named may fill the budget only if that costs no edge. Otherwise they get half of it. */
function arrange(selection: Selection, options: StraightOptions, budget: number, span: number): StraightPlan {
  const { graph } = selection;
  const { pins } = new Columns(graph, selection.pins);
  const planOf = (some: readonly Pin[], lanes: number): StraightPlan =>
    new StraightPlan(
      selection,
      some,
      {
        budget: lanes,
        span: span || Infinity,
        share: options.shareLanes ?? true,
        guardsTrunk: selection.view !== undefined && selection.view.name !== 'map',
      },
      options,
    );
  const affordable = Math.max(pins.filter((pin) => pin.named).length, Math.floor(budget / 2));
  if (graph.isComplete && pins.length > affordable && pins.length <= budget) {
    const plan = planOf(pins, budget);
    if (plan.width <= budget && plan.namedEdges === (span ? planOf(pins, Infinity).namedEdges : 0)) return plan;
  }
  return planOf(pins.slice(0, affordable), budget);
}

export function layOutStraight(selection: Selection, options: StraightOptions): StraightPlan {
  const { graph } = selection;
  const budget = budgetOf(options);
  let span = options.maxSpan ?? 0;
  if (span === 'auto') {
    const isSmall = graph.isComplete && graph.commits <= SMALL.commits;
    const whole = isSmall ? arrange(selection, options, Infinity, 0) : undefined;
    if (whole && whole.width <= Math.min(SMALL.lanes, budget)) return whole;
    span = whole && whole.width <= SMALL.lanes ? 0 : AUTO_SPAN;
  }
  const plan = arrange(selection, options, budget, span);
  if (graph.isComplete) warnOfOverflow(plan, options);
  return plan;
}

/** Call it once the plan is complete. */
export function warnOfOverflow(plan: StraightPlan, options: StraightOptions): void {
  if (plan.width <= budgetOf(options)) return;
  options.onWarning?.(
    `the graph takes ${plan.width} lanes, not ${budgetOf(options)}, since ` +
      `${plan.pins.filter((pin) => pin.named).length} named branches keep their columns; name fewer, or raise --max-lanes`,
  );
}
