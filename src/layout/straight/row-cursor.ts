import { NONE } from '../../base/collections/adjacency.js';
import { EMPTY, withRoom } from '../../base/collections/growing.js';
import type { StraightPlan } from './plan.js';

/** A lane as a row leaves it. */
export interface Lane {
  readonly lane: number;
  readonly track: number;
  /** Whether it goes on to the row shown next, and whether any edge that does so is highlighted. */
  below: boolean;
  litBelow: boolean;
}

/** Where a row's horizontal run meets a lane. */
export interface Junction extends Lane {
  /** The row's commit is the parent here, so the arrow points away from it. */
  readonly fromParent: boolean;
  /** Whether the lane comes from the row shown before. */
  readonly above: boolean;
  /** Whether an edge of this junction is highlighted. */
  lit: boolean;
}

/** One commit's row, and the lane of its bullet. Lanes that it does not mention pass through unchanged. */
export interface Row extends Lane {
  readonly node: number;
  /** From left to right. */
  junctions: readonly Junction[];
  /** Whether any of the commit's edges is named. */
  named: boolean;
  /** How many lanes it spans. */
  width: number;
  /** The next bullet would sit right below this one with no edge between them, and so imply one. */
  needsGap: boolean;
  isLast: boolean;
}

const NO_JUNCTIONS: readonly Junction[] = [];

/** Steps through the rows of a plan, from either end. Oldest first, the plan must be complete. */
export class RowCursor {
  /** How many rows have been given. */
  private index = 0;
  /** For each lane, how many edges run down it, and how many of those are highlighted. */
  private edges = EMPTY;
  private litEdges = EMPTY;
  /** No lane from this one on has an edge. */
  private live = 0;
  /** The junction that each lane has on the present row. */
  private readonly junctionAt: (Junction | undefined)[] = [];

  constructor(
    private readonly plan: StraightPlan,
    private readonly oldestFirst: boolean,
  ) {}

  get isDone(): boolean {
    return this.index === this.plan.rows.count && this.plan.isComplete;
  }

  /** The next row, or undefined if there is none so far. */
  next(): Row | undefined {
    const { plan } = this;
    if (this.index === plan.rows.count || !plan.isFinal(this.index)) return undefined;
    const node = this.nodeAt(this.index++);
    const { graph } = plan.selection;
    const track = plan.nodeTrack[node]!;
    const { lane } = plan.tracks[track]!;
    const isLast = this.index === plan.rows.count;
    const width = Math.max(this.live, lane + 1);
    const row: Row = {
      lane,
      track,
      below: false,
      litBelow: false,
      node,
      junctions: NO_JUNCTIONS,
      named: false,
      width,
      needsGap: false,
      isLast,
    };
    this.makeRoom(lane);
    for (let edge = graph.firstEdgeIn[node]!; edge !== NONE; edge = graph.nextEdgeIn[edge]!) this.meet(row, edge, true);
    for (let edge = graph.firstEdge[node]!; edge < graph.endEdge[node]!; edge++) this.meet(row, edge, false);

    const junctions = row.junctions as Junction[];
    this.leave(row);
    for (let at = 0; at < junctions.length; at++) {
      this.leave(junctions[at]!);
      this.junctionAt[junctions[at]!.lane] = undefined;
    }
    if (junctions.length > 1) junctions.sort((a, b) => a.lane - b.lane);
    this.live = row.width;
    while (this.live > 0 && this.edges[this.live - 1] === 0) this.live--;
    row.needsGap = !row.below && !isLast && plan.laneOf(this.nodeAt(this.index)) === lane;
    return row;
  }

  private nodeAt(index: number): number {
    const { order, count } = this.plan.rows;
    return order[this.oldestFirst ? count - 1 - index : index]!;
  }

  private makeRoom(lane: number): void {
    if (lane < this.edges.length) return;
    this.edges = withRoom(this.edges, lane + 1);
    this.litEdges = withRoom(this.litEdges, lane + 1);
    while (this.junctionAt.length < this.edges.length) this.junctionAt.push(undefined);
  }

  private leave(lane: Lane): void {
    lane.below = this.edges[lane.lane]! > 0;
    lane.litBelow = this.litEdges[lane.lane]! > 0;
  }

  private meet(row: Row, edge: number, fromParent: boolean): void {
    const { tracks, edgeTrack, selection } = this.plan;
    const track = edgeTrack[edge]!;
    if (track === NONE) {
      row.named = true;
      return;
    }
    const { lane } = tracks[track]!;
    const lit = selection.lit?.[selection.graph.child[edge]!] !== 0;
    if (lane !== row.lane) {
      this.makeRoom(lane);
      let junction = this.junctionAt[lane];
      if (!junction) {
        junction = { lane, track, below: false, litBelow: false, fromParent, above: this.edges[lane]! > 0, lit };
        this.junctionAt[lane] = junction;
        if (row.junctions === NO_JUNCTIONS) row.junctions = [junction];
        else (row.junctions as Junction[]).push(junction);
        row.width = Math.max(row.width, lane + 1);
      }
      junction.lit ||= lit;
    }
    const change = fromParent === this.oldestFirst ? 1 : -1;
    this.edges[lane]! += change;
    if (lit) this.litEdges[lane]! += change;
  }
}
