// The lane sweep of the straight layout. The rows are already in order, and one pass from top to bottom puts every
// commit and every edge on a track: a vertical line that stays in one lane. Tracks never bend, so branches are
// straight.
//
// On each row, the sweep chooses a track for the commit, ends the edges from its children, starts the edges to its
// parents, and frees the lanes of tracks that have no edges left. An edge normally runs down the child's track as far
// as the parent's row. If the parent is in another lane, an arrow on that row connects the two. Here main is pinned:
//
//     commit  parents       no lane limit        --max-lanes 2
//     A       B C           •     A (main)       •   A (main)
//     C       F             ├←•   C              ├←○ C ↓F
//     B       D E           •─│←┐ B              •←┐ B
//     D       E             • │ │ D              • │ D
//     E       F             •─│→┘ E              •→┘ E
//     F                     •→┘   F              ○   F ↑C
//
// 1. A is the tip of a pin, so it opens a track in the pin's column, lane 0. Both of its edges start down that track.
// 2. C starts a new branch, so it opens a track in the leftmost free lane, lane 1. The edge from A ends here with an
//    arrow, and C's edge to F starts down lane 1.
// 3. B continues main's track. Its edge to E cannot use that track, because it would run through D's bullet and be read
//    as an edge from D. So that edge gets a side track, which is a track opened just for edges, in lane 2.
// 4. D, E and F continue main's track. The side track ends at E and C's track ends at F, which frees their lanes.
//
// With only two lanes, step 3 finds no free lane. The sweep then evicts the unpinned track whose parent is farthest
// away, since that track would hold its lane the longest. Here that is C's track, and its edge to F becomes a labelled
// edge: the line is not drawn, and the row at each end names the other end. An edge that is longer than the max span is
// labelled from the start.
//
// The result is only a track number for each node and each edge. row-cursor.ts derives the junctions from those numbers
// later, so labelling an edge never means redoing the rows above.

import { NONE } from '../../base/collections/adjacency.js';
import { EMPTY, withCapacity } from '../../base/collections/growing.js';
import type { Graph } from '../../history/graph.js';
import type { Rows } from '../../history/order/rows.js';
import { Branches } from './branches.js';
import type { Columns } from './columns.js';
import { MaxSpan } from './max-span.js';
import { LanePool } from './lane-pool.js';
import { Tracks, type OpenTrack } from './tracks.js';

export interface LaneRules {
  /**
   * The maximum number of lanes, or `Infinity` for no limit. The graph exceeds it only if pins leave no lane for some
   * commit, or if there are more pins than lanes.
   */
  readonly maxLanes: number;
  /**
   * An edge whose parent is more than this many rows below its child is labelled instead of drawn. `Infinity` means no
   * limit. First-parent edges within a pin's lane are exempt, and so is the edge to the fork point of a pin that has
   * `alwaysDrawsFork`.
   */
  readonly maxSpan: number;
  /**
   * Whether an unpinned branch may free its lane early, by joining another line that leads to the same parent. This
   * applies only if the parent is more than `SHARING_DISTANCE` rows below the branch's last commit.
   */
  readonly shareLanes: boolean;
  /**
   * True if other lines should avoid the first pin's lane even below the pin's last commit, unless no other lane is
   * left. Every view except `--map` sets this, because the pinned branch continues there with hidden commits.
   */
  readonly reservesFirstColumn: boolean;
}

/**
 * The distance in rows beyond which lanes are shared. With `shareLanes`, an unpinned branch whose fork point is more
 * than this many rows below its last commit joins another line to that fork point, if there is one.
 */
const SHARING_DISTANCE = 10;

export class Sweep {
  /** The row that is being given its lanes. Between calls of `advance`, it is the first row that has no lane yet. */
  row = 0;
  /** For each node above `row`, the index in `tracks.all` of the track that the node's bullet is on. */
  nodeTrack = EMPTY;
  readonly tracks: Tracks;
  private readonly maxSpan: MaxSpan;
  private readonly branches: Branches;
  private readonly pool: LanePool;
  /** The tracks that end on the current row. Their lanes become free only from the next row on. */
  private readonly ended: OpenTrack[] = [];
  /**
   * The lane of the previous row's bullet. New tracks avoid this lane if they can, because a bullet directly below
   * another bullet is read as its parent.
   */
  private laneAbove = NONE;

  constructor(
    private readonly graph: Graph,
    private readonly rows: Rows,
    private readonly columns: Columns,
    private readonly rules: LaneRules,
  ) {
    this.tracks = new Tracks(graph, rows);
    this.maxSpan = new MaxSpan(graph, rows, columns, rules.maxSpan);
    this.branches = new Branches(graph, rows, columns, this.maxSpan);
    this.pool = new LanePool(columns, rows, rules.maxLanes, rules.reservesFirstColumn);
  }

  /**
   * Assigns tracks to the commits and edges of as many rows as possible, from the top down. In a stream, it pauses at
   * the first row with an edge that may still turn out to be longer than `maxSpan`.
   */
  advance(): void {
    const { graph, rows } = this;
    this.nodeTrack = withCapacity(this.nodeTrack, graph.capacity);
    this.tracks.catchUp();
    this.branches.catchUp();
    const { isComplete } = rows;
    for (; this.row < rows.count && (isComplete || this.maxSpan.canDecide(this.row)); this.row++) this.sweepRow();
  }

  private sweepRow(): void {
    const node = this.rows.order[this.row]!;
    const own = this.chooseTrack(node);
    own.isSideTrack = false;
    this.nodeTrack[node] = own.index;
    this.endChildEdges(node, own);
    this.startParentEdges(node, own);
    if (own.edges.length === 0) this.ended.push(own);
    while (this.ended.length > 0) {
      const track = this.ended.pop()!;
      this.tracks.close(track, this.row);
      this.pool.release(track.lane);
    }
    this.laneAbove = own.lane;
  }

  /**
   * Chooses the track for a commit's bullet. In order of preference, that is:
   *
   * 1. the track of the child whose branch the commit continues;
   * 2. a new track in the pin's lane, if the commit belongs to a pin;
   * 3. a side track (a track with edges but no commits) that ends at the commit;
   * 4. a new track in the leftmost free lane;
   * 5. any other unpinned track that ends at the commit;
   * 6. a lane that `makeRoom` frees or adds.
   */
  private chooseTrack(node: number): OpenTrack {
    const { tracks, row } = this;
    const branchEdge = this.branches.branchEdgeIn[node]!;
    const inherited = branchEdge === NONE ? undefined : tracks.trackOf(branchEdge);
    if (inherited) return inherited;
    const column = this.columns.of[node]!;
    if (column !== NONE) {
      this.pool.takePinned(column);
      return tracks.open(column, row, this.columns.pins[column]);
    }

    const lastRow = this.branches.lastRowOf(node);
    const sideTrack = this.trackEndingAt(node, lastRow, true);
    if (sideTrack) return sideTrack;
    const resumes = branchEdge === NONE ? NONE : this.nodeTrack[this.graph.child[branchEdge]!]!;
    const lane = this.pool.take(lastRow, this.laneAbove);
    if (lane !== NONE) return tracks.open(lane, row, undefined, resumes);
    return this.trackEndingAt(node, lastRow, false) ?? this.makeRoom(lastRow, resumes);
  }

  /**
   * Finds a track that `node` can continue: the leftmost unpinned track whose remaining edges all end at `node`, and
   * whose lane can be used down to `lastRow`. With `onlySideTracks`, the track must also have no commits on it.
   */
  private trackEndingAt(node: number, lastRow: number, onlySideTracks: boolean): OpenTrack | undefined {
    const { firstEdgeIn, nextEdgeIn } = this.graph;
    let leftmost: OpenTrack | undefined;
    for (let edge = firstEdgeIn[node]!; edge !== NONE; edge = nextEdgeIn[edge]!) {
      const track = this.tracks.trackOf(edge);
      if (!track || (onlySideTracks && !track.isSideTrack) || (leftmost && leftmost.lane < track.lane)) continue;
      if (this.tracks.farthestRow(track) === this.row && this.canTakeOver(track, lastRow)) leftmost = track;
    }
    return leftmost;
  }

  /** Whether another line may use the lane of `track` down to `lastRow`. A pin's track is never taken over. */
  private canTakeOver(track: OpenTrack, lastRow: number): boolean {
    return !track.pin && this.pool.isAvailableUntil(track.lane, lastRow);
  }

  /**
   * Chooses the track that must give up its lane when no lane is free. That is the track with the edge that reaches
   * furthest down. It skips pins' tracks, tracks that pass `isExempt`, and lanes that cannot be used down to `lastRow`.
   */
  private trackToEvict(lastRow: number, isExempt: (track: OpenTrack) => boolean): OpenTrack | undefined {
    return this.tracks.farthestReaching((track) => this.canTakeOver(track, lastRow) && !isExempt(track));
  }

  /**
   * Finds a track for a commit when the lane limit has been reached, usually by turning another track's edges into
   * labelled edges and taking its lane. The lane of the previous row's bullet is tried last, because using it costs an
   * empty row between the two bullets. If pins leave no lane at all, the graph grows beyond the limit.
   */
  private makeRoom(lastRow: number, resumes: number): OpenTrack {
    const { tracks, row } = this;
    let evicted = this.trackToEvict(
      lastRow,
      (track) => track.lane === this.laneAbove && tracks.nearestRow(track) > row,
    );
    let lane = evicted?.lane ?? this.pool.take(lastRow, NONE);
    if (lane === NONE) {
      evicted = this.trackToEvict(lastRow, () => false);
      lane = evicted?.lane ?? this.pool.overflow();
    }
    if (evicted) tracks.labelEdgesBelow(evicted, row);
    // Any edges left on the evicted track end at this commit, so the commit can continue that track.
    return evicted?.edges.length ? evicted : tracks.open(lane, row, undefined, resumes);
  }

  /**
   * Ends the edges that come down to a commit from its children, by taking each edge off its track. A track with no
   * edges left ends on this row, unless it is `own`, the track of the commit's bullet.
   */
  private endChildEdges(node: number, own: OpenTrack): void {
    const { firstEdgeIn, nextEdgeIn } = this.graph;
    for (let edge = firstEdgeIn[node]!; edge !== NONE; edge = nextEdgeIn[edge]!) {
      const track = this.tracks.trackOf(edge);
      if (!track) continue;
      track.edges.pop();
      track.junctionRow = this.row;
      if (track.edges.length > 0) this.tracks.offerForSharing(track);
      else if (track !== own) this.ended.push(track);
    }
  }

  /**
   * Puts the edges from a commit to its parents on tracks. An edge that is too long for `maxSpan`, or for which no lane
   * is left, gets no track and so becomes a labelled edge. `own` is the track of the commit's bullet.
   */
  private startParentEdges(node: number, own: OpenTrack): void {
    const { tracks, row } = this;
    const { firstEdge, endEdge, firstParent } = this.graph;
    const first = firstEdge[node]!;
    const branchContinues = firstParent[node] !== NONE && this.branches.branchEdgeIn[firstParent[node]!] === first;
    if (branchContinues && endEdge[node] === first + 1) {
      tracks.addEdge(own, first);
      tracks.offerForSharing(own);
      return;
    }

    const edges: number[] = [];
    for (let edge = first; edge < endEdge[node]!; edge++) if (!this.maxSpan.isTooLong(edge)) edges.push(edge);
    // Put the farthest parent first. Nearly every merge is already in that order, and checking is faster than `sort`.
    const isSorted =
      edges.length < 2 || (edges.length === 2 && tracks.parentRow(edges[0]!) > tracks.parentRow(edges[1]!));
    if (!isSorted) edges.sort((a, b) => tracks.parentRow(b) - tracks.parentRow(a));

    // The first `diverted` edges do not use the commit's own track. If the branch continues, those are the edges that
    // reach below the first parent. If the branch ends here, they are long edges that can share another track.
    let diverted = 0;
    if (branchContinues) {
      diverted = edges.indexOf(first);
      if (diverted > 0) this.openSideTrack(edges.slice(0, diverted).filter((edge) => !tracks.tryToShare(edge, row)));
    } else if (this.rules.shareLanes && !own.pin) {
      while (
        diverted < edges.length &&
        tracks.parentRow(edges[diverted]!) - row > SHARING_DISTANCE &&
        tracks.tryToShare(edges[diverted]!, row)
      ) {
        diverted++;
      }
    }
    for (let at = diverted; at < edges.length; at++) tracks.addEdge(own, edges[at]!);
    if (own.edges.length > 0) tracks.offerForSharing(own);
  }

  /**
   * Opens a new track for edges of a merge that cannot run down the merge's own lane. `edges` must be sorted with the
   * farthest parent first. If no lane is free, it takes the lane of a track that reaches further down than `edges` do,
   * and labels that track's edges. If there is no such track, `edges` become labelled edges instead.
   */
  private openSideTrack(edges: readonly number[]): void {
    if (edges.length === 0) return;
    const { tracks, row } = this;
    const lastRow = tracks.parentRow(edges[0]!);
    let lane = this.pool.take(lastRow, this.laneAbove);
    if (lane === NONE) lane = this.pool.take(lastRow, NONE);
    if (lane === NONE) {
      const evicted = this.trackToEvict(lastRow, ({ junctionRow }) => junctionRow === row);
      if (!evicted || tracks.farthestRow(evicted) <= lastRow) return;
      tracks.labelEdgesBelow(evicted, row);
      lane = evicted.lane;
    }
    const track = tracks.open(lane, row);
    track.isSideTrack = true;
    track.junctionRow = row;
    for (const edge of edges) tracks.addEdge(track, edge);
    tracks.offerForSharing(track);
  }
}
