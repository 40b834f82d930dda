import { NONE } from '../base/collections/adjacency.js';
import type { StraightPlan } from '../layout/straight/plan.js';
import type { RenderOptions } from './options.js';

export interface Point {
  readonly row: number;
  readonly lane: number;
}

/** A complete straight plan as it is shown, flips applied, for the formats that give coordinates. */
export class Coordinates {
  /** From top to bottom. */
  readonly nodes: Int32Array;

  constructor(
    private readonly plan: StraightPlan,
    private readonly options: RenderOptions,
  ) {
    const order = plan.rows.placed;
    this.nodes = options.flipVertically ? order.toReversed() : order;
  }

  rowOf(node: number): number {
    const { rowOf, count } = this.plan.rows;
    return this.options.flipVertically ? count - 1 - rowOf[node]! : rowOf[node]!;
  }

  pointOf(node: number): Point {
    return { row: this.rowOf(node), lane: this.shownLane(this.plan.laneOf(node)) };
  }

  /** The lane that an edge runs down, if it is drawn. */
  laneOf(edge: number): number {
    const { edgeTrack, tracks } = this.plan;
    return this.shownLane(tracks[edgeTrack[edge]!]!.lane);
  }

  /** The edge's ends and corners, from the child to the parent. Empty for a named edge. */
  routeOf(edge: number): Point[] {
    const { selection, edgeTrack } = this.plan;
    if (edgeTrack[edge] === NONE) return [];
    const lane = this.laneOf(edge);
    const child = this.pointOf(selection.graph.child[edge]!);
    const parent = this.pointOf(selection.graph.parent[edge]!);
    const corners = [child, parent].filter((end) => end.lane !== lane).map(({ row }) => ({ row, lane }));
    return [child, ...corners, parent];
  }

  private shownLane(lane: number): number {
    return this.options.flipHorizontally ? this.plan.width - 1 - lane : lane;
  }
}
