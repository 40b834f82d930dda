import { NONE } from '../base/adjacency.js';
import { laneOf, type StraightPlan } from '../layout/straight/plan.js';
import type { RenderOptions } from './options.js';

export interface Point {
  readonly row: number;
  readonly lane: number;
}

/** A straight plan as it is shown, flips applied, for the formats that give coordinates. */
export class View {
  constructor(
    readonly plan: StraightPlan,
    private readonly options: RenderOptions,
  ) {}

  /** The nodes from top to bottom. */
  get nodes(): Int32Array {
    return this.options.flipVertically ? this.plan.order.toReversed() : this.plan.order;
  }

  pointOf(node: number): Point {
    const { rowOf, order } = this.plan;
    const row = this.options.flipVertically ? order.length - 1 - rowOf[node]! : rowOf[node]!;
    return { row, lane: this.shownLane(laneOf(this.plan, node)) };
  }

  /** The edge's ends and corners, from the child to the parent. Empty for a named edge. */
  routeOf(edge: number): Point[] {
    const { graph, edgeTrack, tracks } = this.plan;
    if (edgeTrack[edge] === NONE) return [];
    const lane = this.shownLane(tracks[edgeTrack[edge]!]!.lane);
    const child = this.pointOf(graph.shape.edgeChild[edge]!);
    const parent = this.pointOf(graph.shape.parents.nodes[edge]!);
    const corners = [child, parent].filter((end) => end.lane !== lane).map(({ row }) => ({ row, lane }));
    return [child, ...corners, parent];
  }

  private shownLane(lane: number): number {
    return this.options.flipHorizontally ? this.plan.width - 1 - lane : lane;
  }
}
