import { NONE } from '../../base/collections/adjacency.js';
import { EMPTY, withCapacity } from '../../base/collections/growing.js';
import type { Graph } from '../../history/graph.js';
import { UNPLACED, type Rows } from '../../history/order/rows.js';
import type { Pin } from '../../select/pins.js';

/**
 * An unbroken vertical line in one lane, drawn in one colour. Most tracks hold the commits of a branch and the edges to
 * their parents. Some hold only edges, such as the edge from a merge to a distant second parent.
 */
export interface Track {
  readonly lane: number;
  readonly firstRow: number;
  /** The row on which the track ends, or `UNPLACED` if the layout has not reached its end yet. */
  readonly lastRow: number;
  /** The pin whose commits are on this track, or undefined if the track is not a pinned branch. */
  readonly pin: Pin | undefined;
  /**
   * The index of the earlier track that this track continues, or `NONE`. When the lane limit breaks a branch's line in
   * two, this lets both parts have the same colour.
   */
  readonly resumes: number;
}

/** A track, with the extra state that is needed while commits and edges are still being put on it. */
export interface OpenTrack extends Track {
  /** The track's index in `Tracks.all`. */
  readonly index: number;
  lastRow: number;
  /** The edges on the track that have not reached their parents yet, with the farthest parent first. */
  edges: number[];
  /**
   * The last row on which an edge ended on this track, or entered it from another lane. A junction has room for only
   * one arrow, so no further edge may enter the track on that row.
   */
  junctionRow: number;
  /** True if the track was opened only to carry edges, and no commit has been put on it since. */
  isSideTrack: boolean;
}

/** The edges of every track that has ended. A large plan has 200,000 tracks, so an array for each would add up. */
const NO_EDGES: number[] = [];

/**
 * Records the tracks of a plan and the edges that run along each track. `Sweep` makes the decisions: when to open a
 * track, and in which lane.
 */
export class Tracks {
  /** Every track opened so far, in the order of their first rows. */
  readonly all: OpenTrack[] = [];
  /**
   * For each edge, the index in `all` of its track. `NONE` if the edge is labelled, or if the layout has not reached
   * the edge's child yet.
   */
  edgeTrack = EMPTY;
  /** For each lane, the track that currently occupies it, if any. */
  private readonly inLane: (OpenTrack | undefined)[] = [];
  /**
   * For each node, the index of a track that further edges to the node may join, or `NONE`. All the remaining edges of
   * such a track end at the node.
   */
  private leadingTo = EMPTY;

  constructor(
    private readonly graph: Graph,
    private readonly rows: Rows,
  ) {}

  /** Grows the arrays to match the graph. Call this whenever commits have been added to the graph. */
  catchUp(): void {
    this.edgeTrack = withCapacity(this.edgeTrack, this.graph.edges, NONE);
    this.leadingTo = withCapacity(this.leadingTo, this.graph.capacity, NONE);
  }

  trackOf(edge: number): OpenTrack | undefined {
    const index = this.edgeTrack[edge]!;
    return index === NONE ? undefined : this.all[index];
  }

  parentRow(edge: number): number {
    return this.rows.rowOf[this.graph.parent[edge]!]!;
  }

  farthestRow(track: OpenTrack): number {
    return this.parentRow(track.edges[0]!);
  }

  nearestRow(track: OpenTrack): number {
    return this.parentRow(track.edges[track.edges.length - 1]!);
  }

  /**
   * Returns the track with the edge that reaches furthest down, among the tracks that now occupy a lane and pass
   * `isCandidate`. The leftmost track wins a tie.
   */
  farthestReaching(isCandidate: (track: OpenTrack) => boolean): OpenTrack | undefined {
    let farthest: OpenTrack | undefined;
    for (const track of this.inLane) {
      if (!track || track.edges.length === 0) continue;
      if (farthest && this.farthestRow(track) <= this.farthestRow(farthest)) continue;
      if (isCandidate(track)) farthest = track;
    }
    return farthest;
  }

  /** Starts a track in `lane` at `row`. If another track still occupies the lane, that track ends on the same row. */
  open(lane: number, row: number, pin?: Pin, resumes = NONE): OpenTrack {
    const { all, inLane } = this;
    const evicted = inLane[lane];
    if (evicted) evicted.lastRow = row;
    const track: OpenTrack = {
      lane,
      firstRow: row,
      lastRow: UNPLACED,
      pin,
      resumes,
      index: all.length,
      edges: [],
      junctionRow: NONE,
      isSideTrack: false,
    };
    all.push(track);
    return (inLane[lane] = track);
  }

  close(track: OpenTrack, row: number): void {
    track.lastRow = row;
    track.edges = NO_EDGES;
    this.inLane[track.lane] = undefined;
  }

  /** Puts an edge on a track. The edge's parent must be no farther down than those of the track's other edges. */
  addEdge(track: OpenTrack, edge: number): void {
    track.edges.push(edge);
    this.edgeTrack[edge] = track.index;
  }

  /**
   * Lets later edges to the same parent join this track, through `tryToShare`. Does nothing if the track's remaining
   * edges end at different parents, or if another track has already been offered for that parent.
   */
  offerForSharing({ edges, index }: OpenTrack): void {
    const { parent } = this.graph;
    const end = parent[edges[0]!]!;
    if (end === parent[edges[edges.length - 1]!] && this.leadingTo[end] === NONE) this.leadingTo[end] = index;
  }

  /**
   * Puts an edge that starts on `row` on a track that already leads to the edge's parent. Returns false if there is no
   * such track, or if the track already has a junction on this row.
   */
  tryToShare(edge: number, row: number): boolean {
    const index = this.leadingTo[this.graph.parent[edge]!]!;
    if (index === NONE || this.all[index]!.junctionRow === row) return false;
    this.all[index]!.junctionRow = row;
    this.addEdge(this.all[index]!, edge);
    return true;
  }

  /**
   * Turns every edge of `track` whose parent is below `row` into a labelled edge, so that the lane can be reused. The
   * whole edge is removed from the drawing, including the part above `row`.
   */
  labelEdgesBelow(track: OpenTrack, row: number): void {
    const farthest = this.graph.parent[track.edges[0]!]!;
    if (this.leadingTo[farthest] === track.index) this.leadingTo[farthest] = NONE;
    const below = track.edges.filter((edge) => this.parentRow(edge) > row);
    for (const edge of below) this.edgeTrack[edge] = NONE;
    track.edges.splice(0, below.length);
  }
}
