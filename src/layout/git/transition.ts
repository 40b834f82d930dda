import { NONE } from '../../base/collections/adjacency.js';

/** A line of the graph, which runs down from one or more children to a parent that has not been drawn yet. */
export interface Line {
  /** The commit at which the line will end. */
  readonly parent: number;
  /** The line's position in the cycle of colours. It is not wrapped, so take it modulo the number of colours. */
  readonly colorIndex: number;
  /** True if every child that the line comes from is dimmed by `--highlight`. */
  readonly dimmed: boolean;
}

/**
 * How one commit changes the lines of the graph: the line that leads to the commit ends, lines to its parents begin,
 * and the lines on its right move over.
 *
 * A line's destination is the lane that it occupies once all those moves are done, just above the next commit. The
 * destination is also the line's index in `below`, so the fields here use it to identify the line.
 */
export interface Transition {
  /** The lane of the commit's bullet. */
  readonly lane: number;
  /** True if no line leads down to the commit, which then takes a new lane on the far right. */
  readonly isTip: boolean;
  /** The lines that continue below the commit, from left to right. */
  readonly below: readonly Line[];
  /** For each parent, in parent order, the lane that the line to that parent ends up in before the next commit. */
  readonly parents: readonly number[];
  /**
   * For each line that passes on the right of the commit, from left to right, the lane that the line ends up in before
   * the next commit.
   */
  readonly right: readonly number[];
  /**
   * True for a merge whose first parent already has a line on the left. The merge then joins that line, and its own
   * lane goes to the second parent:
   *
   *     | * |
   *     |/| |
   */
  readonly joinsLeft: boolean;
  /**
   * The lane that each line will end up in before the next commit. Entry `i` is for the line that is `i` lanes right of
   * the commit, after a merge's lines have spread out and before any line slides left. A root commit leaves its own
   * lane empty, so its entry 0 is `NONE`.
   */
  readonly destinations: readonly number[];
  /**
   * How many lanes to the right of the commit's own lane the lines to its parents spread into. For example, this is 1
   * for a merge drawn as `|\`, and 0 for a commit that is not a merge.
   */
  readonly extraLanes: number;
  /**
   * True if spreading out a merge's lines put two lines to the same commit side by side, so that they were joined:
   *
   *     * |
   *     |\|
   */
  readonly joinsNeighbour: boolean;
  /** How many lanes the lines on the right of the commit move over to make room for its parents. */
  readonly rightShift: number;
}

function laneLeadingTo(lines: readonly Line[], commit: number): number {
  for (let lane = 0; lane < lines.length; lane++) if (lines[lane]!.parent === commit) return lane;
  return NONE;
}

/** The lines that run between the last commit drawn and the next. They fill the lanes from the left, with no gaps. */
export class Lines {
  private lines: readonly Line[] = [];
  private colorIndex = -1;

  /**
   * Updates the lines for the next commit, and describes the change. The new order is: the lines on the left of the
   * commit, then the lines to its parents, then the remaining lines from its right. A parent that already has a line
   * does not get a second one.
   */
  addCommit(commit: number, parentCommits: readonly number[], dimmed: boolean): Transition {
    const above = this.lines;
    const incoming = laneLeadingTo(above, commit);
    const isTip = incoming === NONE;
    const lane = isTip ? above.length : incoming;
    const isMerge = parentCommits.length > 1;

    const below = above.slice(0, lane);
    const right = new Array<number>(Math.max(above.length - lane - 1, 0)).fill(NONE);
    const parents = parentCommits.map((parent) => {
      if (isMerge || isTip) this.colorIndex++;
      let destination = laneLeadingTo(below, parent);
      if (destination === NONE) {
        const from = laneLeadingTo(above, parent);
        destination = below.push(from > lane ? above[from]! : { parent, colorIndex: this.colorIndex, dimmed }) - 1;
        if (from > lane) right[from - lane - 1] = destination;
      }
      if (below[destination]!.dimmed && !dimmed) below[destination] = { ...below[destination]!, dimmed };
      return destination;
    });
    for (let at = 0; at < right.length; at++) if (right[at] === NONE) right[at] = below.push(above[lane + 1 + at]!) - 1;
    this.lines = below;

    const joinsLeft = isMerge && parents[0]! < lane;
    const fannedOut = parents.length === 0 ? [NONE] : parents.slice(joinsLeft ? 1 : 0);
    const destinations = fannedOut.concat(right);
    const extraLanes = fannedOut.length - 1;
    // Look for two neighbouring lines with the same destination. The first line's neighbour is in `lane - 1`, and that
    // lane is also the neighbour's destination, because lines on the left of the commit never move.
    const duplicate =
      extraLanes > 0
        ? destinations.findIndex((destination, at) => destination === (at > 0 ? destinations[at - 1] : lane - 1))
        : NONE;
    const joinsNeighbour = duplicate !== NONE;
    if (joinsNeighbour) destinations.splice(duplicate, 1);
    return {
      lane,
      isTip,
      below,
      parents,
      right,
      joinsLeft,
      destinations,
      extraLanes,
      joinsNeighbour,
      rightShift: extraLanes - Number(joinsNeighbour),
    };
  }
}
