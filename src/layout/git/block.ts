import { NONE } from '../../base/collections/adjacency.js';
import type { Seating } from './seating.js';
import { runLevel, Slide } from './slide.js';
import { BAR, BAR_END, LEFTWARD, MARK, RIGHTWARD, stroke, UPRIGHT, uprights, type Strokes } from './strokes.js';

/**
 * The rows that one commit owns.
 *
 *     | | |      room rows, in which the right lines make way for a bar
 *     | |  \
 *     | *-. \    the commit's row
 *     |/|\ \ \   the fan row of a merge
 *     | | |/ /   slide rows
 */
export interface Block {
  readonly seating: Seating;
  /** In columns, the same for all its rows. */
  readonly width: number;
  readonly rows: readonly Strokes[];
  /** The index of the commit's row, which is the number of room rows. */
  readonly commitRow: number;
  readonly endsIn: 'commit' | 'fan' | 'slide';
}

/** The line that awaits the commit ends there, so it has no home. It is numbered after those that have. */
export function ownLine({ below }: Seating): number {
  return below.length;
}

/** The left lines, a stroke in the commit's lane, and the right lines moved by `shift` columns. */
function rowOf({ lane, right }: Seating, width: number, own: number, shift: number, shape: number): Strokes {
  const row = uprights(lane, width);
  row[2 * lane] = own;
  for (let at = 0; at < right.length; at++) row[2 * (lane + 1 + at) + shift] = stroke(shape, right[at]!);
  return row;
}

function rowsDownToCommit(seating: Seating, width: number): Strokes[] {
  const { lane, right, seats, spread, tucked } = seating;
  const bar = Math.max(2 * (spread - 1), 0);
  const rows: Strokes[] = [];
  for (let shift = 0; shift < bar && right.length > 0; shift++) {
    rows.push(rowOf(seating, width, stroke(UPRIGHT, ownLine(seating)), shift, shift > 0 ? RIGHTWARD : UPRIGHT));
  }
  const row = rowOf(seating, width, MARK, bar, bar > 0 && !tucked ? RIGHTWARD : UPRIGHT);
  for (let at = 0; at < bar; at++) {
    row[2 * lane + 1 + at] = stroke(at < bar - 1 ? BAR : BAR_END, seats[2 + (at >> 1)] ?? NONE);
  }
  rows.push(row);
  return rows;
}

function fanRow(seating: Seating, width: number): Strokes {
  const { lane, parents, leans, spread, tucked, push } = seating;
  const first = leans ? 1 : 0;
  const slants = spread > 0 && !tucked;
  const own = stroke(UPRIGHT, parents[first]!);
  const row = rowOf(seating, width, own, 2 * push - Number(slants), slants ? RIGHTWARD : UPRIGHT);
  for (let seat = 1; seat <= spread; seat++) row[2 * (lane + seat) - 1] = stroke(RIGHTWARD, parents[first + seat]!);
  if (leans) row[2 * lane - 1] = stroke(LEFTWARD, parents[0]!);
  return row;
}

export function blockOf(seating: Seating): Block {
  const { lane, parents, right, leans, seats, push } = seating;
  const width = 2 * (lane + 1 + right.length + push);
  const rows = rowsDownToCommit(seating, width);
  const commitRow = rows.length - 1;
  const fan = parents.length > 1 ? fanRow(seating, width) : undefined;
  if (fan) rows.push(fan);

  const slide = new Slide(uprights(lane, width));
  if (fan && leans) slide.lay(runLevel(fan, 2 * lane - 1, parents[0]!), parents[0]!);
  for (let at = 0; at < seats.length; at++) if (seats[at] !== NONE) slide.lay(2 * (lane + at), seats[at]!);
  const slides = slide.finish();
  const endsIn = slides.length > 0 ? 'slide' : fan ? 'fan' : 'commit';
  return { seating, width, rows: rows.concat(slides), commitRow, endsIn };
}

/**
 * Lets right lines keep, in a block's first row, the slant that they had in the last row of the block before.
 *
 *     * | | D      *   A
 *     |/ /         |\
 *     * / E        * \   B
 */
export function carrySlants(before: Block, { seating, rows, commitRow }: Block): void {
  const last = before.rows.at(-1)!;
  const shapeIn = (lane: number, home: number): number | false => {
    if (commitRow > 0) return before.endsIn === 'fan' && lane > before.seating.lane && RIGHTWARD;
    if (seating.push === 0) {
      return before.endsIn === 'slide' && last[2 * lane + 1] === stroke(LEFTWARD, lane) && home < lane && LEFTWARD;
    }
    const fanned = before.endsIn === 'fan' && !before.seating.tucked;
    return fanned && last[2 * lane - 1] === stroke(RIGHTWARD, lane) && RIGHTWARD;
  };
  if (before.endsIn === 'commit') return;
  for (let at = 0; at < seating.right.length; at++) {
    const lane = seating.lane + 1 + at;
    const shape = shapeIn(lane, seating.right[at]!);
    if (shape) rows[0]![2 * lane] = stroke(shape, seating.right[at]!);
  }
}
