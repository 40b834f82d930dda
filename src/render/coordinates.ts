import { NONE } from '../base/collections/adjacency.js';
import type { StraightPlan } from '../layout/straight/plan.js';
import type { RenderOptions } from './options.js';

export interface Point {
  readonly row: number;
  readonly lane: number;
}

/**
 * Gives the positions of the commits and edges of a complete plan, for JSON, SVG and HTML. The positions are those in
 * the output, after `flipVertically` and `flipHorizontally` have been applied.
 */
export class Coordinates {
  /** The nodes of all the rows, placeholders included, from the top of the output to the bottom. */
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

  /** Returns the lane that an edge runs along. The edge must be drawn as a line, not labelled. */
  laneOf(edge: number): number {
    const { edgeTrack, tracks } = this.plan;
    return this.shownLane(tracks[edgeTrack[edge]!]!.lane);
  }

  /**
   * Returns the ends and corners of an edge's line, from the child to the parent. Empty for a labelled edge, which has
   * no line.
   */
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
