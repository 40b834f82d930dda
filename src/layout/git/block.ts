import { NONE } from '../../base/collections/adjacency.js';
import type { Transition } from './transition.js';
import { drawHorizontalRun, Slide } from './slide.js';
import { BAR, BAR_END, LEFTWARD, BULLET, RIGHTWARD, stroke, VERTICAL, verticalRow, type Strokes } from './strokes.js';

/**
 * Returns the number that identifies the line which comes down to a commit from its children. Every other line is
 * identified by its index in `Transition.below`. This line ends at the commit and is not in that list, so it takes the
 * next unused number.
 */
export function incomingLine({ below }: Transition): number {
  return below.length;
}

/**
 * Builds one row of a commit's graph, from left to right:
 *
 * - a `|` for each line on the left of the commit;
 * - the character `own` in the commit's lane, as packed by `stroke`;
 * - each line on the right of the commit, drawn as `shape` and moved right by `shift` character columns.
 */
function rowOf({ lane, right }: Transition, width: number, own: number, shift: number, shape: number): Strokes {
  const row = verticalRow(lane, width);
  row[2 * lane] = own;
  for (let at = 0; at < right.length; at++) row[2 * (lane + 1 + at) + shift] = stroke(shape, right[at]!);
  return row;
}

/** Returns the length in characters of an octopus merge's `-.` bar, or 0 for any other commit. */
function barLength({ extraLanes }: Transition): number {
  return Math.max(2 * (extraLanes - 1), 0);
}

/** Builds a row in which the lines on the right have moved `shift` columns out of the way of an octopus merge's bar. */
function roomRow(transition: Transition, width: number, shift: number): Strokes {
  const own = stroke(VERTICAL, incomingLine(transition));
  return rowOf(transition, width, own, shift, shift > 0 ? RIGHTWARD : VERTICAL);
}

function bulletRow(transition: Transition, width: number): Strokes {
  const { lane, destinations, joinsNeighbour } = transition;
  const bar = barLength(transition);
  const row = rowOf(transition, width, BULLET, bar, bar > 0 && !joinsNeighbour ? RIGHTWARD : VERTICAL);
  for (let at = 0; at < bar; at++) {
    row[2 * lane + 1 + at] = stroke(at < bar - 1 ? BAR : BAR_END, destinations[2 + (at >> 1)] ?? NONE);
  }
  return row;
}

function fanRow(transition: Transition, width: number): Strokes {
  const { lane, parents, joinsLeft, extraLanes, joinsNeighbour, rightShift } = transition;
  const first = joinsLeft ? 1 : 0;
  const slants = extraLanes > 0 && !joinsNeighbour;
  const own = stroke(VERTICAL, parents[first]!);
  const row = rowOf(transition, width, own, 2 * rightShift - Number(slants), slants ? RIGHTWARD : VERTICAL);
  for (let extra = 1; extra <= extraLanes; extra++) {
    row[2 * (lane + extra) - 1] = stroke(RIGHTWARD, parents[first + extra]!);
  }
  if (joinsLeft) row[2 * lane - 1] = stroke(LEFTWARD, parents[0]!);
  return row;
}

/**
 * The rows of the graph that belong to one commit.
 *
 *     | | |      room rows, in which the lines on the right make way for an octopus merge's bar
 *     | |  \
 *     | *-. \    the commit's row
 *     |/|\ \ \   the fan row, in which the lines to the parents of a merge spread out
 *     | | |/ /   slide rows, in which lines move left to close gaps or to join other lines
 *
 * The rows are built one at a time. In a view, a commit can have thousands of parents. Its block is then thousands of
 * rows high and thousands of columns wide, and would not fit in memory as a whole.
 */
export class Block {
  /** The width of each of the block's rows, in character columns. */
  readonly width: number;
  /** The index of the row with the commit's bullet. It is 0 unless rows above make room for an octopus merge. */
  readonly commitRow: number;
  /** How many rows `take` has returned. */
  taken = 0;
  /** The row that `take` returned last. */
  lastRow: Strokes | undefined;
  private readonly fan: Strokes | undefined;
  private readonly slide: Slide;
  /** The row that `take` will return next. It is built in advance, so that we know when the block is finished. */
  private upcoming: Strokes | undefined;

  constructor(readonly transition: Transition) {
    const { lane, parents, right, joinsLeft, destinations, rightShift } = transition;
    this.width = 2 * (lane + 1 + right.length + rightShift);
    this.commitRow = right.length > 0 ? barLength(transition) : 0;
    this.fan = parents.length > 1 ? fanRow(transition, this.width) : undefined;
    this.slide = new Slide(lane, this.width);
    if (this.fan && joinsLeft) this.slide.addPath(drawHorizontalRun(this.fan, 2 * lane - 1, parents[0]!), parents[0]!);
    for (let at = 0; at < destinations.length; at++) {
      if (destinations[at] !== NONE) this.slide.addPath(2 * (lane + at), destinations[at]!);
    }
    this.upcoming = this.buildRow();
  }

  get isFinished(): boolean {
    return this.upcoming === undefined;
  }

  /**
   * Which kind of row came last in a finished block: the row with the `commit`, the row in which a merge's lines `fan`
   * out to its parents, or a row in which lines `slide` left.
   */
  get endsIn(): 'commit' | 'fan' | 'slide' {
    if (this.taken === this.commitRow + 1) return 'commit';
    return this.lastRow === this.fan ? 'fan' : 'slide';
  }

  /** Returns the next row, or undefined if the block is finished. */
  take(): Strokes | undefined {
    if (!this.upcoming) return undefined;
    this.lastRow = this.upcoming;
    this.taken++;
    this.upcoming = this.buildRow();
    return this.lastRow;
  }

  private buildRow(): Strokes | undefined {
    const { transition, width, taken, commitRow, fan } = this;
    if (taken < commitRow) return roomRow(transition, width, taken);
    if (taken === commitRow) return bulletRow(transition, width);
    return fan && taken === commitRow + 1 ? fan : this.slide.nextRow();
  }
}

/**
 * Keeps lines slanting from one commit's rows into the next commit's, as git does. If a line on the right of the commit
 * is `/` or `\` in the last row of `before`, its `|` in the next row may be replaced by the same slant. This changes
 * `first`, the first row of the second block, in place. The rows of E and B show the effect:
 *
 *     * | | D      *   A
 *     |/ /         |\
 *     * / E        * \   B
 */
export function carrySlants(before: Block, { transition, commitRow }: Block, first: Strokes): void {
  const { endsIn } = before;
  const last = before.lastRow!;
  const shapeIn = (lane: number, destination: number): number | false => {
    if (commitRow > 0) return endsIn === 'fan' && lane > before.transition.lane && RIGHTWARD;
    if (transition.rightShift === 0) {
      return endsIn === 'slide' && last[2 * lane + 1] === stroke(LEFTWARD, lane) && destination < lane && LEFTWARD;
    }
    const fanned = endsIn === 'fan' && !before.transition.joinsNeighbour;
    return fanned && last[2 * lane - 1] === stroke(RIGHTWARD, lane) && RIGHTWARD;
  };
  if (endsIn === 'commit') return;
  for (let at = 0; at < transition.right.length; at++) {
    const lane = transition.lane + 1 + at;
    const shape = shapeIn(lane, transition.right[at]!);
    if (shape) first[2 * lane] = stroke(shape, transition.right[at]!);
  }
}
