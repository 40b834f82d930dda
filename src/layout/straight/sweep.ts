import { NONE } from '../../base/collections/adjacency.js';
import { EMPTY, withRoom } from '../../base/collections/growing.js';
import type { Graph } from '../../history/graph.js';
import type { Pin } from '../../select/pins.js';
import { UNPLACED, type Rows } from '../../history/order/rows.js';
import { Branches } from './branches.js';
import type { Columns } from './columns.js';
import { Horizon } from './horizon.js';
import { LanePool } from './lane-pool.js';

/** One unbroken stay of a line in a lane: a branch with its edges, or a side entry. It has one colour. */
export interface Track {
  readonly lane: number;
  readonly firstRow: number;
  /** `UNPLACED` while it goes on. */
  readonly lastRow: number;
  /** The pin whose branch this is. */
  readonly pin: Pin | undefined;
  /** The track of the same branch above, where the budget broke the line; or `NONE`. */
  readonly resumes: number;
}

export interface LaneRules {
  /** The most lanes, and the most rows that an edge may cross. Either may be infinite. */
  readonly budget: number;
  readonly span: number;
  readonly share: boolean;
  /** The first pin's column stays empty below its last commit too, since hidden commits go on there. */
  readonly guardsTrunk: boolean;
}

/** A track while the sweep is on it. */
interface Line extends Track {
  readonly track: number;
  lastRow: number;
  /** The edges still running down it, the farthest parent's first. */
  readonly edges: number[];
  /** The last row on which it met an arrow. A junction has room for only one. */
  junctionRow: number;
  /** It started as a side entry, and no commit stands on it yet. */
  isSideEntry: boolean;
}

/** A parent farther away than this is worth reaching by a lane that already leads there. */
const SHARING_DISTANCE = 10;

/**
 * Sweeps down the rows, and gives each pin its column, and every other line the leftmost free lane.
 * It suspends at a row until the horizon sees below it.
 *
 *     •←┐    A commit's own lane carries its edges, and each parent taps it with an arrow.
 *     ├←│─•  Where the first parent stands in that lane, parents below it need a side entry.
 *     • │ │
 */
export class Sweep {
  /** The next row to sweep. */
  row = 0;
  nodeTrack = EMPTY;
  /** `NONE` for a named edge. */
  edgeTrack = EMPTY;
  /** In the order of their first rows. */
  readonly tracks: Line[] = [];
  private readonly horizon: Horizon;
  private readonly branches: Branches;
  private readonly pool: LanePool;
  private readonly lines: (Line | undefined)[] = [];
  /** For each node, a track that leads to it and to no other. */
  private leadingTo = EMPTY;
  /** The lines that end on this row. Their lanes are free from the next one on. */
  private readonly ended: Line[] = [];
  /** A bullet right below another is its parent, so a new line keeps out of the lane of the row above. */
  private laneAbove = NONE;

  constructor(
    private readonly graph: Graph,
    private readonly rows: Rows,
    private readonly columns: Columns,
    private readonly rules: LaneRules,
  ) {
    this.horizon = new Horizon(graph, rows, columns, rules.span);
    this.branches = new Branches(graph, rows, columns, this.horizon);
    this.pool = new LanePool(columns, rows, rules.budget, rules.guardsTrunk);
  }

  advance(): void {
    const { graph, rows } = this;
    this.nodeTrack = withRoom(this.nodeTrack, graph.capacity);
    this.edgeTrack = withRoom(this.edgeTrack, graph.edges, NONE);
    this.leadingTo = withRoom(this.leadingTo, graph.capacity, NONE);
    this.branches.catchUp();
    const { isComplete } = rows;
    for (; this.row < rows.count && (isComplete || this.horizon.seesBelow(this.row)); this.row++) this.sweepRow();
  }

  private sweepRow(): void {
    const node = this.rows.order[this.row]!;
    const own = this.standOn(node);
    own.isSideEntry = false;
    this.nodeTrack[node] = own.track;
    this.arrive(node, own);
    this.depart(node, own);
    if (own.edges.length === 0) this.ended.push(own);
    while (this.ended.length > 0) {
      const line = this.ended.pop()!;
      line.lastRow = this.row;
      this.lines[line.lane] = undefined;
      this.pool.release(line.lane);
    }
    this.laneAbove = own.lane;
  }

  private lineOf(edge: number): Line | undefined {
    const track = this.edgeTrack[edge]!;
    return track === NONE ? undefined : this.tracks[track];
  }

  private endRow(edge: number): number {
    return this.rows.rowOf[this.graph.parent[edge]!]!;
  }

  private farthestRow(line: Line): number {
    return this.endRow(line.edges[0]!);
  }

  private nearestRow(line: Line): number {
    return this.endRow(line.edges[line.edges.length - 1]!);
  }

  private open(lane: number, pin?: Pin, resumes = NONE): Line {
    const { tracks, lines, row } = this;
    const evicted = lines[lane];
    if (evicted) evicted.lastRow = row;
    const line: Line = {
      lane,
      firstRow: row,
      lastRow: UNPLACED,
      pin,
      resumes,
      track: tracks.length,
      edges: [],
      junctionRow: NONE,
      isSideEntry: false,
    };
    tracks.push(line);
    return (lines[lane] = line);
  }

  /** The line that a commit's bullet stands on. */
  private standOn(node: number): Line {
    const heirEdge = this.branches.heirEdge[node]!;
    const inherited = heirEdge === NONE ? undefined : this.lineOf(heirEdge);
    if (inherited) return inherited;
    const column = this.columns.of[node]!;
    if (column !== NONE) {
      this.pool.takePinned(column);
      return this.open(column, this.columns.pins[column]);
    }

    const lastRow = this.branches.lastRowOf(node);
    const sideEntry = this.arrivingAt(node, lastRow, true);
    if (sideEntry) return sideEntry;
    const resumes = heirEdge === NONE ? NONE : this.nodeTrack[this.graph.child[heirEdge]!]!;
    const lane = this.pool.take(lastRow, this.laneAbove);
    if (lane !== NONE) return this.open(lane, undefined, resumes);
    return this.arrivingAt(node, lastRow, false) ?? this.makeRoom(lastRow, resumes);
  }

  /** The leftmost line that ends at a commit and could carry its branch on. */
  private arrivingAt(node: number, lastRow: number, onlySideEntries: boolean): Line | undefined {
    const { firstEdgeIn, nextEdgeIn } = this.graph;
    let leftmost: Line | undefined;
    for (let edge = firstEdgeIn[node]!; edge !== NONE; edge = nextEdgeIn[edge]!) {
      const line = this.lineOf(edge);
      if (!line || (onlySideEntries && !line.isSideEntry) || (leftmost && leftmost.lane < line.lane)) continue;
      if (this.farthestRow(line) === this.row && this.canHost(line, lastRow)) leftmost = line;
    }
    return leftmost;
  }

  private canHost(line: Line, lastRow: number): boolean {
    return !line.pin && this.pool.lasts(line.lane, lastRow);
  }

  /** The line that gives way when the budget is spent: the one whose parent is farthest away. */
  private weakest(lastRow: number, spare: (line: Line) => boolean): Line | undefined {
    let weakest: Line | undefined;
    for (const line of this.lines) {
      if (!line || line.edges.length === 0 || (weakest && this.farthestRow(line) <= this.farthestRow(weakest))) {
        continue;
      }
      if (this.canHost(line, lastRow) && !spare(line)) weakest = line;
    }
    return weakest;
  }

  /** Names the edges of a line that end below this row. */
  private cut(line: Line): void {
    const farthest = this.graph.parent[line.edges[0]!]!;
    if (this.leadingTo[farthest] === line.track) this.leadingTo[farthest] = NONE;
    const below = line.edges.filter((edge) => this.endRow(edge) > this.row);
    for (const edge of below) this.edgeTrack[edge] = NONE;
    line.edges.splice(0, below.length);
  }

  /** Finds a line for a commit when no lane is free. The lane of the row above comes last: it needs an empty row. */
  private makeRoom(lastRow: number, resumes: number): Line {
    let line = this.weakest(lastRow, (other) => other.lane === this.laneAbove && this.nearestRow(other) > this.row);
    let lane = line?.lane ?? this.pool.take(lastRow, NONE);
    if (lane === NONE) {
      line = this.weakest(lastRow, () => false);
      lane = line?.lane ?? this.pool.overflow();
    }
    if (line) this.cut(line);
    return line?.edges.length ? line : this.open(lane, undefined, resumes);
  }

  /** Ends the edges that come down to a commit. */
  private arrive(node: number, own: Line): void {
    const { firstEdgeIn, nextEdgeIn } = this.graph;
    for (let edge = firstEdgeIn[node]!; edge !== NONE; edge = nextEdgeIn[edge]!) {
      const line = this.lineOf(edge);
      if (!line) continue;
      line.edges.pop();
      line.junctionRow = this.row;
      if (line.edges.length > 0) this.offer(line);
      else if (line !== own) this.ended.push(line);
    }
  }

  /** Lets other children share a line, once it leads to only one parent. */
  private offer({ edges, track }: Line): void {
    const { parent } = this.graph;
    const end = parent[edges[0]!]!;
    if (end === parent[edges[edges.length - 1]!] && this.leadingTo[end] === NONE) this.leadingTo[end] = track;
  }

  private carry(line: Line, edge: number): void {
    line.edges.push(edge);
    this.edgeTrack[edge] = line.track;
  }

  /** Puts an edge on a line that already leads to its parent, if there is one. */
  private join(edge: number): boolean {
    const track = this.leadingTo[this.graph.parent[edge]!]!;
    if (track === NONE || this.tracks[track]!.junctionRow === this.row) return false;
    this.tracks[track]!.junctionRow = this.row;
    this.carry(this.tracks[track]!, edge);
    return true;
  }

  /** Starts the edges from a commit to its parents within the horizon, the farthest first. */
  private depart(node: number, own: Line): void {
    const { firstEdge, endEdge, firstParent } = this.graph;
    const first = firstEdge[node]!;
    const continues = firstParent[node] !== NONE && this.branches.heirEdge[firstParent[node]!] === first;
    if (continues && endEdge[node] === first + 1) {
      this.carry(own, first);
      this.offer(own);
      return;
    }

    const edges: number[] = [];
    for (let edge = first; edge < endEdge[node]!; edge++) if (!this.horizon.hides(edge)) edges.push(edge);
    // Nearly every merge has its first parent farthest, and `sort` is slow to find that out.
    const isSorted = edges.length < 2 || (edges.length === 2 && this.endRow(edges[0]!) > this.endRow(edges[1]!));
    if (!isSorted) edges.sort((a, b) => this.endRow(b) - this.endRow(a));

    let beyond = 0;
    if (continues) {
      beyond = edges.indexOf(first);
      if (beyond > 0) this.enterFromSide(edges.slice(0, beyond).filter((edge) => !this.join(edge)));
    } else if (this.rules.share && !own.pin) {
      while (
        beyond < edges.length &&
        this.endRow(edges[beyond]!) - this.row > SHARING_DISTANCE &&
        this.join(edges[beyond]!)
      ) {
        beyond++;
      }
    }
    for (let at = beyond; at < edges.length; at++) this.carry(own, edges[at]!);
    if (own.edges.length > 0) this.offer(own);
  }

  /** Opens one lane for these edges. They stay named if they are the weakest. */
  private enterFromSide(edges: readonly number[]): void {
    if (edges.length === 0) return;
    const lastRow = this.endRow(edges[0]!);
    let lane = this.pool.take(lastRow, this.laneAbove);
    if (lane === NONE) lane = this.pool.take(lastRow, NONE);
    if (lane === NONE) {
      const rival = this.weakest(lastRow, ({ junctionRow }) => junctionRow === this.row);
      if (!rival || this.farthestRow(rival) <= lastRow) return;
      this.cut(rival);
      lane = rival.lane;
    }
    const line = this.open(lane);
    line.isSideEntry = true;
    line.junctionRow = this.row;
    for (const edge of edges) this.carry(line, edge);
    this.offer(line);
  }
}
