import { NONE } from '../../base/adjacency.js';
import { laneOf, type StraightPlan } from './plan.js';

/** Where a row's horizontal run meets a lane. */
export interface Junction {
  readonly lane: number;
  readonly track: number;
  /** The row's commit is the parent here, so the arrow points away from it. */
  readonly fromParent: boolean;
  /** Whether the lane comes from the row shown before. */
  readonly above: boolean;
  /** Whether the lane goes on to the row shown next. */
  below: boolean;
  /** Whether an edge of this junction is highlighted. */
  lit: boolean;
}

/** One commit's row. The lanes that merely pass through are the cursor's. */
export interface Row {
  readonly node: number;
  readonly lane: number;
  /** From left to right. */
  readonly junctions: readonly Junction[];
  /** Whether any of the commit's edges is named. */
  readonly named: boolean;
}

/** Steps through the rows of a plan, from either end, and knows which lanes are live after each. */
export class RowCursor {
  /** How many rows have been given. */
  private index = 0;
  /** For each lane, how many edges run down it, and how many of those are highlighted. */
  private readonly edges: Int32Array;
  private readonly litEdges: Int32Array;
  private readonly tracks: Int32Array;
  /** The junction that each lane has on the present row. */
  private readonly junctionAt: (Junction | undefined)[] = [];

  constructor(
    private readonly plan: StraightPlan,
    private readonly oldestFirst: boolean,
  ) {
    this.edges = new Int32Array(plan.width);
    this.litEdges = new Int32Array(plan.width);
    this.tracks = new Int32Array(plan.width);
  }

  /** The node of the next row, or of the one `skip` rows after it, if there is one. */
  peek(skip = 0): number | undefined {
    const { order } = this.plan;
    const index = this.index + skip;
    return order[this.oldestFirst ? order.length - 1 - index : index];
  }

  next(): Row | undefined {
    const node = this.peek();
    if (node === undefined) return undefined;
    this.index++;
    const { parents, edgesIn } = this.plan.graph.shape;
    const row = { node, lane: laneOf(this.plan, node), junctions: [] as Junction[], named: false };
    for (let at = edgesIn.start(node); at < edgesIn.end(node); at++) this.meet(row, edgesIn.nodes[at]!, true);
    for (let edge = parents.start(node); edge < parents.end(node); edge++) this.meet(row, edge, false);
    for (const junction of row.junctions) {
      junction.below = this.edges[junction.lane]! > 0;
      this.junctionAt[junction.lane] = undefined;
    }
    if (row.junctions.length > 1) row.junctions.sort((a, b) => a.lane - b.lane);
    return row;
  }

  /** The track that runs on in a lane after the present row, or `NONE`. */
  trackIn(lane: number): number {
    return this.edges[lane]! > 0 ? this.tracks[lane]! : NONE;
  }

  isLit(lane: number): boolean {
    return this.litEdges[lane]! > 0;
  }

  /** Whether the next bullet would sit right below this row's with no edge between them, and so imply one. */
  needsGapAfter({ lane }: Row): boolean {
    const next = this.peek();
    return next !== undefined && this.edges[lane] === 0 && laneOf(this.plan, next) === lane;
  }

  private meet(row: { lane: number; junctions: Junction[]; named: boolean }, edge: number, fromParent: boolean): void {
    const { tracks, edgeTrack, graph } = this.plan;
    const track = edgeTrack[edge]!;
    if (track === NONE) {
      row.named = true;
      return;
    }
    const { lane } = tracks[track]!;
    const lit = graph.lit?.[graph.shape.edgeChild[edge]!] !== 0;
    if (lane !== row.lane) {
      const junction = this.junctionAt[lane] ?? {
        lane,
        track,
        fromParent,
        above: this.edges[lane]! > 0,
        below: false,
        lit,
      };
      if (!this.junctionAt[lane]) row.junctions.push((this.junctionAt[lane] = junction));
      junction.lit ||= lit;
    }
    const change = fromParent === this.oldestFirst ? 1 : -1;
    this.edges[lane]! += change;
    if (lit) this.litEdges[lane]! += change;
    this.tracks[lane] = track;
  }
}
