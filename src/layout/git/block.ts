import { NONE } from '../../base/collections/adjacency.js';
import type { Transition } from './transition.js';
import { drawHorizontalRun, Slide } from './slide.js';
import { BAR, BAR_END, LEFTWARD, BULLET, RIGHTWARD, stroke, VERTICAL, verticalRow, type Strokes } from './strokes.js';

/**
 * The rows of the graph that belong to one commit.
 *
 *     | | |      room rows, in which the lines on the right make way for an octopus merge's bar
 *     | |  \
 *     | *-. \    the commit's row
 *     |/|\ \ \   the fan row, in which the lines to the parents of a merge spread out
 *     | | |/ /   slide rows, in which lines move left to close gaps or to join other lines
 */
export interface Block {
  readonly transition: Transition;
  /** The width of each of the block's rows, in character columns. */
  readonly width: number;
  readonly rows: readonly Strokes[];
  /** The index in `rows` of the row with the commit's bullet. It equals the number of room rows. */
  readonly commitRow: number;
  /** Which kind of row comes last in the block. */
  readonly endsIn: 'commit' | 'fan' | 'slide';
}

/**
 * The number by which strokes refer to the line that comes down to the commit. Every other line is numbered by its
 * index in `below`. This line ends at the commit and is not in `below`, so it takes the next unused number.
 */
export function incomingLine({ below }: Transition): number {
  return below.length;
}

/**
 * Builds a row from three parts: a `|` for each line on the left of the commit, the stroke `own` in the commit's lane,
 * and the lines on the right, which are drawn with `shape` and moved right by `shift` columns.
 */
function rowOf({ lane, right }: Transition, width: number, own: number, shift: number, shape: number): Strokes {
  const row = verticalRow(lane, width);
  row[2 * lane] = own;
  for (let at = 0; at < right.length; at++) row[2 * (lane + 1 + at) + shift] = stroke(shape, right[at]!);
  return row;
}

/** Builds the room rows, if any are needed, and the commit's row. */
function rowsDownToCommit(transition: Transition, width: number): Strokes[] {
  const { lane, right, destinations, extraLanes, joinsNeighbour } = transition;
  const bar = Math.max(2 * (extraLanes - 1), 0);
  const rows: Strokes[] = [];
  for (let shift = 0; shift < bar && right.length > 0; shift++) {
    rows.push(
      rowOf(transition, width, stroke(VERTICAL, incomingLine(transition)), shift, shift > 0 ? RIGHTWARD : VERTICAL),
    );
  }
  const row = rowOf(transition, width, BULLET, bar, bar > 0 && !joinsNeighbour ? RIGHTWARD : VERTICAL);
  for (let at = 0; at < bar; at++) {
    row[2 * lane + 1 + at] = stroke(at < bar - 1 ? BAR : BAR_END, destinations[2 + (at >> 1)] ?? NONE);
  }
  rows.push(row);
  return rows;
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

export function blockOf(transition: Transition): Block {
  const { lane, parents, right, joinsLeft, destinations, rightShift } = transition;
  const width = 2 * (lane + 1 + right.length + rightShift);
  const rows = rowsDownToCommit(transition, width);
  const commitRow = rows.length - 1;
  const fan = parents.length > 1 ? fanRow(transition, width) : undefined;
  if (fan) rows.push(fan);

  const slide = new Slide(verticalRow(lane, width));
  if (fan && joinsLeft) slide.addPath(drawHorizontalRun(fan, 2 * lane - 1, parents[0]!), parents[0]!);
  for (let at = 0; at < destinations.length; at++) {
    if (destinations[at] !== NONE) slide.addPath(2 * (lane + at), destinations[at]!);
  }
  const slides = slide.finish();
  const endsIn = slides.length > 0 ? 'slide' : fan ? 'fan' : 'commit';
  return { transition, width, rows: rows.concat(slides), commitRow, endsIn };
}

/**
 * Redraws a `|` on the right of the commit, in the first row of a block, as `/` or `\` where the same line was already
 * slanting that way in the last row of the previous block, `before`. git does this, as in the rows of E and B here:
 *
 *     * | | D      *   A
 *     |/ /         |\
 *     * / E        * \   B
 */
export function carrySlants(before: Block, { transition, rows, commitRow }: Block): void {
  const last = before.rows.at(-1)!;
  const shapeIn = (lane: number, destination: number): number | false => {
    if (commitRow > 0) return before.endsIn === 'fan' && lane > before.transition.lane && RIGHTWARD;
    if (transition.rightShift === 0) {
      return (
        before.endsIn === 'slide' && last[2 * lane + 1] === stroke(LEFTWARD, lane) && destination < lane && LEFTWARD
      );
    }
    const fanned = before.endsIn === 'fan' && !before.transition.joinsNeighbour;
    return fanned && last[2 * lane - 1] === stroke(RIGHTWARD, lane) && RIGHTWARD;
  };
  if (before.endsIn === 'commit') return;
  for (let at = 0; at < transition.right.length; at++) {
    const lane = transition.lane + 1 + at;
    const shape = shapeIn(lane, transition.right[at]!);
    if (shape) rows[0]![2 * lane] = stroke(shape, transition.right[at]!);
  }
}
