import { NONE } from '../../base/collections/adjacency.js';
import { EMPTY, withCapacity } from '../../base/collections/growing.js';
import type { StraightPlan } from './plan.js';

/**
 * The state of one lane at the bottom of a row. In the fields, "below" means towards the next row that is printed, even
 * when the oldest commit is printed first.
 */
export interface Lane {
  readonly lane: number;
  readonly track: number;
  /** True if a line continues in this lane to the next row. */
  below: boolean;
  /** True if an edge that continues in this lane to the next row is highlighted, meaning that it is not dimmed. */
  highlightedBelow: boolean;
}

/** A point where the horizontal line from a row's bullet meets another lane, such as the `┘` in `•→┘`. */
export interface Junction extends Lane {
  /**
   * True if the edges at this junction come from children of the row's commit, and false if they lead to its parents.
   * Arrows point from parent to child, so when this is true the arrow points away from the bullet.
   */
  readonly fromParent: boolean;
  /** True if a line comes into this lane from the previous row. */
  readonly above: boolean;
  /** True if any edge that joins the row's commit at this junction is highlighted, meaning that it is not dimmed. */
  highlighted: boolean;
}

/**
 * One commit's row of the graph. The fields inherited from `Lane` describe the lane of the commit's bullet. Every lane
 * that has neither the bullet nor a junction passes through the row unchanged.
 */
export interface Row extends Lane {
  readonly node: number;
  /** The row's junctions, from left to right. */
  junctions: readonly Junction[];
  /** True if the commit has a labelled edge, to a parent or from a child. */
  hasLabelledEdge: boolean;
  /** The number of lanes from the left edge to the rightmost lane that is in use on this row. */
  width: number;
  /**
   * True if an empty row must follow, because the next bullet is in the same lane but is not connected to this commit.
   * Without the gap, the two bullets would be read as child and parent.
   */
  needsGap: boolean;
  isLast: boolean;
}

const NO_JUNCTIONS: readonly Junction[] = [];

/**
 * Steps through the rows of a plan, and works out each row's junctions from the tracks of the commit's edges. It starts
 * from the plan's first row or, with `oldestFirst`, from its last. `oldestFirst` needs a complete plan.
 */
export class RowCursor {
  /** How many rows `next` has returned. */
  private index = 0;
  /** For each lane, the number of edges that are currently running along it. */
  private edges = EMPTY;
  /** For each lane, how many of the edges running along it are highlighted, meaning that they are not dimmed. */
  private highlightedEdges = EMPTY;
  /** One more than the rightmost lane that currently has an edge, or 0 if no lane has an edge. */
  private lanesInUse = 0;
  /** For each lane, its junction on the row being built, if any. Several edges can share one junction. */
  private readonly junctionAt: (Junction | undefined)[] = [];

  constructor(
    private readonly plan: StraightPlan,
    private readonly oldestFirst: boolean,
  ) {}

  get isDone(): boolean {
    return this.index === this.plan.rows.count && this.plan.isComplete;
  }

  /** Returns the next row. Returns undefined after the last row, or if a stream's next row could still change. */
  next(): Row | undefined {
    const { plan } = this;
    if (this.index === plan.rows.count || !plan.isFinal(this.index)) return undefined;
    const node = this.nodeAt(this.index++);
    const { graph } = plan.selection;
    const track = plan.nodeTrack[node]!;
    const { lane } = plan.tracks[track]!;
    const isLast = this.index === plan.rows.count;
    const width = Math.max(this.lanesInUse, lane + 1);
    const row: Row = {
      lane,
      track,
      below: false,
      highlightedBelow: false,
      node,
      junctions: NO_JUNCTIONS,
      hasLabelledEdge: false,
      width,
      needsGap: false,
      isLast,
    };
    this.makeRoom(lane);
    for (let edge = graph.firstEdgeIn[node]!; edge !== NONE; edge = graph.nextEdgeIn[edge]!) {
      this.addEdge(row, edge, true);
    }
    for (let edge = graph.firstEdge[node]!; edge < graph.endEdge[node]!; edge++) this.addEdge(row, edge, false);

    const junctions = row.junctions as Junction[];
    this.recordEdgesBelow(row);
    for (let at = 0; at < junctions.length; at++) {
      this.recordEdgesBelow(junctions[at]!);
      this.junctionAt[junctions[at]!.lane] = undefined;
    }
    if (junctions.length > 1) junctions.sort((a, b) => a.lane - b.lane);
    this.lanesInUse = row.width;
    while (this.lanesInUse > 0 && this.edges[this.lanesInUse - 1] === 0) this.lanesInUse--;
    row.needsGap = !row.below && !isLast && plan.laneOf(this.nodeAt(this.index)) === lane;
    return row;
  }

  private nodeAt(index: number): number {
    const { order, count } = this.plan.rows;
    return order[this.oldestFirst ? count - 1 - index : index]!;
  }

  private makeRoom(lane: number): void {
    if (lane < this.edges.length) return;
    this.edges = withCapacity(this.edges, lane + 1);
    this.highlightedEdges = withCapacity(this.highlightedEdges, lane + 1);
    while (this.junctionAt.length < this.edges.length) this.junctionAt.push(undefined);
  }

  /** Records in `lane` whether any edges continue along it to the next row. */
  private recordEdgesBelow(lane: Lane): void {
    lane.below = this.edges[lane.lane]! > 0;
    lane.highlightedBelow = this.highlightedEdges[lane.lane]! > 0;
  }

  /**
   * Adds one of the commit's edges to its row: creates a junction if the edge runs in another lane than the bullet's,
   * and counts the edge as starting or ending in that lane.
   */
  private addEdge(row: Row, edge: number, fromParent: boolean): void {
    const { tracks, edgeTrack, selection } = this.plan;
    const track = edgeTrack[edge]!;
    if (track === NONE) {
      row.hasLabelledEdge = true;
      return;
    }
    const { lane } = tracks[track]!;
    const lit = selection.highlighted?.[selection.graph.child[edge]!] !== 0;
    if (lane !== row.lane) {
      this.makeRoom(lane);
      let junction = this.junctionAt[lane];
      if (!junction) {
        junction = {
          lane,
          track,
          below: false,
          highlightedBelow: false,
          fromParent,
          above: this.edges[lane]! > 0,
          highlighted: lit,
        };
        this.junctionAt[lane] = junction;
        if (row.junctions === NO_JUNCTIONS) row.junctions = [junction];
        else (row.junctions as Junction[]).push(junction);
        row.width = Math.max(row.width, lane + 1);
      }
      junction.highlighted ||= lit;
    }
    const change = fromParent === this.oldestFirst ? 1 : -1;
    this.edges[lane]! += change;
    if (lit) this.highlightedEdges[lane]! += change;
  }
}
