import { invert, NONE } from '../../base/adjacency.js';
import type { Graph, Pin } from '../../select/graph.js';
import type { Warn } from '../../base/errors.js';
import { claimColumns } from './branches.js';
import { assignLanes, type Lanes } from './lanes.js';
import { depthFirstOrder, inputOrder } from './row-order.js';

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
  /** Called with each remark on doubtful input or options. Default: they are dropped. */
  readonly onWarning?: Warn;
}

/** A graph with a row and a lane for every node, and a lane for every edge that is not named. */
export interface StraightPlan extends Lanes {
  readonly kind: 'straight';
  readonly graph: Graph;
  /** The node of each row. */
  readonly order: Int32Array;
  readonly rowOf: Int32Array;
  /** The number of lanes. */
  readonly width: number;
}

const DEFAULT_MAX_LANES = 1000;

function arrange(graph: Graph, pins: readonly Pin[], budget: number, options: StraightOptions): StraightPlan {
  const { shape } = graph;
  const flip = options.flipHeads ?? false;
  const order = options.mingle ? inputOrder(shape, flip) : depthFirstOrder(shape, graph.pins, pins, flip);
  const rowOf = invert(order, shape.size);
  const lanes = assignLanes(shape, pins, order, rowOf, { budget, share: options.shareLanes ?? true });
  const drawn = lanes.tracks.filter(({ lastRow }) => lastRow !== NONE);
  const width = drawn.reduce((widest, { lane }) => Math.max(widest, lane + 1), 0);
  return { kind: 'straight', graph, order, rowOf, width, ...lanes };
}

export function layOutStraight(graph: Graph, options: StraightOptions): StraightPlan {
  const budget = options.maxLanes === 0 ? Infinity : (options.maxLanes ?? DEFAULT_MAX_LANES);
  const { pins } = claimColumns(graph.shape, graph.pins);

  // Pins that nobody named may fill the budget only if that costs no edge. Otherwise they get half of it.
  const named = pins.filter((pin) => pin.named).length;
  const affordable = Math.max(named, Math.floor(budget / 2));
  if (pins.length > affordable && pins.length <= budget) {
    const plan = arrange(graph, pins, budget, options);
    if (plan.width <= budget && !plan.edgeTrack.includes(NONE)) return plan;
  }
  const plan = arrange(graph, pins.slice(0, affordable), budget, options);
  if (plan.width > budget) {
    options.onWarning?.(
      `the graph takes ${plan.width} lanes, not ${budget}, since ${named} named branches keep their columns; ` +
        'name fewer, or raise --max-lanes',
    );
  }
  return plan;
}

/** The lane of a node's bullet. */
export function laneOf({ tracks, nodeTrack }: StraightPlan, node: number): number {
  return tracks[nodeTrack[node]!]!.lane;
}

/** How many lanes each row spans. */
export function rowWidths({ tracks, order }: StraightPlan): Int32Array {
  const widths = new Int32Array(order.length);
  // From left to right, so that the rightmost track of a row has the last word.
  for (const { lane, firstRow, lastRow } of tracks.toSorted((a, b) => a.lane - b.lane)) {
    widths.fill(lane + 1, firstRow, lastRow + 1);
  }
  return widths;
}
