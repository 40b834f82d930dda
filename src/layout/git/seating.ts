import { NONE } from '../../base/collections/adjacency.js';

/** A line leads down to one awaited commit. */
export interface Line {
  readonly awaits: number;
  /** Its place in the ring of colours, counted without end. */
  readonly hue: number;
  /** Only commits that a highlight dims lead into it. */
  readonly dimmed: boolean;
}

/** Where the lines stand round one commit. Below it, a line is known by its lane there, which is its home. */
export interface Seating {
  readonly lane: number;
  readonly isTip: boolean;
  readonly below: readonly Line[];
  /** The home of each parent, and of each line right of the commit. */
  readonly parents: readonly number[];
  readonly right: readonly number[];
  /** A line on the left already awaits the first parent of this merge. */
  readonly leans: boolean;
  /** The home of each lane from the commit's on, once the parents have spread out. A root leaves `NONE` in its own. */
  readonly seats: readonly number[];
  /** How many lanes the parents take beyond the commit's own. */
  readonly spread: number;
  /** Two neighbouring seats led to the same commit, and became one. */
  readonly tucked: boolean;
  /** By how many lanes the lines on the right give way. */
  readonly push: number;
}

function laneAwaiting(lines: readonly Line[], commit: number): number {
  for (let lane = 0; lane < lines.length; lane++) if (lines[lane]!.awaits === commit) return lane;
  return NONE;
}

/** The lines between two commits, which fill the lanes from the left with no holes. */
export class Lines {
  private lines: readonly Line[] = [];
  private hue = -1;

  /** Moves below a commit: the left lines stay, its parents follow, then the right lines. */
  pass(commit: number, parentCommits: readonly number[], dimmed: boolean): Seating {
    const above = this.lines;
    const awaited = laneAwaiting(above, commit);
    const isTip = awaited === NONE;
    const lane = isTip ? above.length : awaited;
    const isMerge = parentCommits.length > 1;

    const below = above.slice(0, lane);
    const right = new Array<number>(Math.max(above.length - lane - 1, 0)).fill(NONE);
    const parents = parentCommits.map((awaits) => {
      if (isMerge || isTip) this.hue++;
      let home = laneAwaiting(below, awaits);
      if (home === NONE) {
        const from = laneAwaiting(above, awaits);
        home = below.push(from > lane ? above[from]! : { awaits, hue: this.hue, dimmed }) - 1;
        if (from > lane) right[from - lane - 1] = home;
      }
      if (below[home]!.dimmed && !dimmed) below[home] = { ...below[home]!, dimmed };
      return home;
    });
    for (let at = 0; at < right.length; at++) if (right[at] === NONE) right[at] = below.push(above[lane + 1 + at]!) - 1;
    this.lines = below;

    const leans = isMerge && parents[0]! < lane;
    const seated = parents.length === 0 ? [NONE] : parents.slice(leans ? 1 : 0);
    const seats = seated.concat(right);
    const spread = seated.length - 1;
    // Left of the first seat stands the nearest left line, which is at home.
    const twin = spread > 0 ? seats.findIndex((home, at) => home === (at > 0 ? seats[at - 1] : lane - 1)) : NONE;
    const tucked = twin !== NONE;
    if (tucked) seats.splice(twin, 1);
    return { lane, isTip, below, parents, right, leans, seats, spread, tucked, push: spread - Number(tucked) };
  }
}
