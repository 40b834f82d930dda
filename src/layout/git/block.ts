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
  /**
   * The index in `rows` of the row with the commit's bullet. It is 0 unless rows above make room for an octopus merge.
   */
  readonly commitRow: number;
  /**
   * Which kind of row comes last in the block: the row with the `commit`, the row in which a merge's lines `fan` out to
   * its parents, or a row in which lines `slide` left.
   */
  readonly endsIn: 'commit' | 'fan' | 'slide';
}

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

/**
 * Builds the row with the commit's bullet. For an octopus merge, it first builds any rows that are needed to move the
 * lines on the right out of the way of the merge's `*-.` bar.
 */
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
 * Keeps lines slanting from one commit's rows into the next commit's, as git does. If a line on the right of the commit
 * is `/` or `\` in the last row of `before`, its `|` in the next row may be replaced by the same slant. This changes
 * the first row of the second block in place. The rows of E and B show the effect:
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
