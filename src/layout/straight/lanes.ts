import { lookUp, NONE } from '../../base/adjacency.js';
import type { Pin, Shape } from '../../select/graph.js';
import { findBranches, type Branches } from './branches.js';
import { LanePool } from './lane-pool.js';

/** One unbroken stay of a line in a lane: a branch with its edges, or a side entry. It has one colour. */
export interface Track {
  readonly lane: number;
  readonly firstRow: number;
  /** `NONE` for a side entry whose edges all came to be named, so that nothing of it is drawn. */
  lastRow: number;
  /** The pin whose branch this is. */
  readonly pin: Pin | undefined;
  /** The track of the same branch above, where a named edge broke the line; or `NONE`. */
  readonly resumes: number;
}

/** Where each node and edge runs. */
export interface Lanes {
  /** In the order of their first rows. */
  readonly tracks: readonly Track[];
  readonly nodeTrack: Int32Array;
  /** `NONE` for a named edge. */
  readonly edgeTrack: Int32Array;
}

export interface LaneRules {
  readonly budget: number;
  readonly share: boolean;
}

/** What a lane holds during the sweep. */
interface Line {
  readonly lane: number;
  readonly track: number;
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
 * Sweeps down the rows, and gives every commit and edge a lane.
 *
 *     •←┐    A commit's own lane carries its edges, and each parent taps it with an arrow.
 *     ├←│─•  Where the first parent stands in that lane, parents below it need a side entry.
 *     • │ │
 */
class Sweep {
  readonly tracks: Track[] = [];
  readonly nodeTrack: Int32Array;
  readonly edgeTrack: Int32Array;
  private readonly branches: Branches;
  private readonly pool: LanePool;
  private readonly lines: (Line | undefined)[] = [];
  /** For the row of a parent, a line that leads to it and to no other. */
  private readonly leadingTo: (Line | undefined)[];
  /** The row of each edge's parent. */
  private readonly endRow: Int32Array;
  /** The lanes that end on this row. They are free from the next one on. */
  private readonly ended: number[] = [];
  private row = 0;
  /** A bullet right below another is its parent, so a new line keeps out of the lane of the row above. */
  private laneAbove = NONE;

  constructor(
    private readonly shape: Shape,
    private readonly pins: readonly Pin[],
    private readonly order: Int32Array,
    rowOf: Int32Array,
    private readonly rules: LaneRules,
  ) {
    this.branches = findBranches(shape, pins, order, rowOf);
    this.pool = new LanePool(
      pins.map(({ node }) => rowOf[node]!),
      rules.budget,
    );
    this.nodeTrack = new Int32Array(shape.size);
    this.edgeTrack = new Int32Array(shape.edgeChild.length).fill(NONE);
    this.leadingTo = new Array<Line | undefined>(shape.size).fill(undefined);
    this.endRow = lookUp(shape.parents.nodes, rowOf);
  }

  run(): void {
    for (; this.row < this.order.length; this.row++) {
      const node = this.order[this.row]!;
      const own = this.standOn(node);
      own.isSideEntry = false;
      this.nodeTrack[node] = own.track;
      this.tracks[own.track]!.lastRow = this.row;
      this.arrive(node, own);
      this.depart(node, own);
      if (own.edges.length === 0) this.ended.push(own.lane);
      while (this.ended.length > 0) {
        const lane = this.ended.pop()!;
        this.lines[lane] = undefined;
        this.pool.release(lane);
      }
      this.laneAbove = own.lane;
    }
  }

  private lineOf(edge: number): Line | undefined {
    const track = this.edgeTrack[edge]!;
    return track === NONE ? undefined : this.lines[this.tracks[track]!.lane];
  }

  private farthestRow(line: Line): number {
    return this.endRow[line.edges[0]!]!;
  }

  private nearestRow(line: Line): number {
    return this.endRow[line.edges[line.edges.length - 1]!]!;
  }

  private open(lane: number, pin?: Pin, resumes = NONE): Line {
    const track = this.tracks.push({ lane, firstRow: this.row, lastRow: NONE, pin, resumes }) - 1;
    return (this.lines[lane] = { lane, track, edges: [], junctionRow: NONE, isSideEntry: false });
  }

  /** The line that a commit's bullet stands on. */
  private standOn(node: number): Line {
    const { column, heir, lastRow } = this.branches;
    const child = heir[node]!;
    const inherited = child === NONE ? undefined : this.lineOf(this.shape.parents.start(child));
    if (inherited) return inherited;
    if (column[node] !== NONE) {
      this.pool.takePinned(column[node]!);
      return this.open(column[node]!, this.pins[column[node]!]);
    }

    const arriving = this.arrivingAt(node);
    const sideEntry = arriving.find(({ isSideEntry }) => isSideEntry);
    if (sideEntry) return sideEntry;
    const resumes = child === NONE ? NONE : this.nodeTrack[child]!;
    const lane = this.pool.take(lastRow[node]!, this.laneAbove);
    return lane === NONE
      ? (arriving[0] ?? this.makeRoom(lastRow[node]!, resumes))
      : this.open(lane, undefined, resumes);
  }

  /** The lines that end at a commit and could carry its branch on, from left to right. */
  private arrivingAt(node: number): Line[] {
    const lines: Line[] = [];
    const { edgesIn } = this.shape;
    for (let at = edgesIn.start(node); at < edgesIn.end(node); at++) {
      const line = this.lineOf(edgesIn.nodes[at]!);
      if (line && this.farthestRow(line) === this.row && this.canHost(line, this.branches.lastRow[node]!)) {
        lines.push(line);
      }
    }
    return lines.sort((a, b) => a.lane - b.lane);
  }

  private canHost(line: Line, lastRow: number): boolean {
    return !this.tracks[line.track]!.pin && this.pool.lasts(line.lane, lastRow);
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
    if (this.leadingTo[this.farthestRow(line)] === line) this.leadingTo[this.farthestRow(line)] = undefined;
    const below = line.edges.filter((edge) => this.endRow[edge]! > this.row);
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
    const { edgesIn } = this.shape;
    for (let at = edgesIn.start(node); at < edgesIn.end(node); at++) {
      const line = this.lineOf(edgesIn.nodes[at]!);
      if (!line) continue;
      line.edges.pop();
      line.junctionRow = this.tracks[line.track]!.lastRow = this.row;
      if (line.edges.length > 0) this.offer(line);
      else if (line !== own) this.ended.push(line.lane);
    }
    this.leadingTo[this.row] = undefined;
  }

  /** Lets other children share a line, once it leads to only one parent. */
  private offer(line: Line): void {
    const row = this.farthestRow(line);
    if (row === this.nearestRow(line)) this.leadingTo[row] ??= line;
  }

  private carry(line: Line, edge: number): void {
    line.edges.push(edge);
    this.edgeTrack[edge] = line.track;
  }

  /** Puts an edge on a line that already leads to its parent, if there is one. */
  private join(edge: number): boolean {
    const line = this.leadingTo[this.endRow[edge]!];
    if (!line || line.junctionRow === this.row) return false;
    line.junctionRow = this.row;
    this.carry(line, edge);
    return true;
  }

  /** Starts the edges from a commit to its parents, the farthest first. */
  private depart(node: number, own: Line): void {
    const { parents, firstParent } = this.shape;
    const edges: number[] = [];
    for (let edge = parents.start(node); edge < parents.end(node); edge++) edges.push(edge);
    // Nearly every merge has its first parent farthest, and `sort` is slow to find that out.
    const isSorted = edges.length < 2 || (edges.length === 2 && this.endRow[edges[0]!]! > this.endRow[edges[1]!]!);
    if (!isSorted) edges.sort((a, b) => this.endRow[b]! - this.endRow[a]!);

    let beyond = 0;
    if (firstParent[node] !== NONE && this.branches.heir[firstParent[node]!] === node) {
      beyond = edges.indexOf(parents.start(node));
      if (beyond > 0) this.enterFromSide(edges.slice(0, beyond).filter((edge) => !this.join(edge)));
    } else if (this.rules.share && !this.tracks[own.track]!.pin) {
      const isFar = (edge: number): boolean => this.endRow[edge]! - this.row > SHARING_DISTANCE;
      while (beyond < edges.length && isFar(edges[beyond]!) && this.join(edges[beyond]!)) beyond++;
    }
    for (let at = beyond; at < edges.length; at++) this.carry(own, edges[at]!);
    if (own.edges.length > 0) this.offer(own);
  }

  /** Opens one lane for these edges. They stay named if they are the weakest. */
  private enterFromSide(edges: readonly number[]): void {
    if (edges.length === 0) return;
    const lastRow = this.endRow[edges[0]!]!;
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

/** With the rows fixed, gives each pin its column, and every other line the leftmost free lane. */
export function assignLanes(
  shape: Shape,
  pins: readonly Pin[],
  order: Int32Array,
  rowOf: Int32Array,
  rules: LaneRules,
): Lanes {
  const sweep = new Sweep(shape, pins, order, rowOf, rules);
  sweep.run();
  const { tracks, nodeTrack, edgeTrack } = sweep;
  return { tracks, nodeTrack, edgeTrack };
}
