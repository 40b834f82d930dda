import { Stroke, StrokeLine, type Lane } from './strokes.js';

/** Which lane's line stands at each character position. Several positions may hold the same lane, until they meet. */
type Positions = readonly (Lane | undefined)[];

/** A line is home in its column, or one cell to the right, from where its slant ends in that column. */
function isSettled(positions: Positions): boolean {
  return positions.every((lane, at) => !lane || lane.index === at >> 1);
}

/**
 * Moves every line that is not home one cell to the left, or two where it crosses another. The first that has far
 * to go runs level instead, and so gets home on the next line:
 *
 *     | |_|/
 *     |/| |
 */
function slide(positions: Positions, width: number): [StrokeLine, Positions] {
  const moved = new Array<Lane | undefined>(positions.length);
  let runner: { lane: Lane; from: number } | undefined;
  for (let at = 0; at < positions.length; at++) {
    const lane = positions[at];
    if (!lane) continue;
    const isHome = at === 2 * lane.index;
    const neighbour = moved[at - 1];
    const to = isHome ? at : neighbour && neighbour !== lane ? at - 2 : at - 1;
    moved[to] = lane;
    if (isHome || neighbour === lane || runner) continue;
    runner = { lane, from: to };
    for (let level = 2 * lane.index + 3; level < at - 2; level += 2) moved[level] = lane;
  }

  const line = new StrokeLine(Math.max(width, positions.length - 1));
  let isRunning = false;
  for (let at = 0; at < moved.length; at++) {
    const lane = moved[at];
    if (!lane) continue;
    if (at === 2 * lane.index) {
      line.set(at, Stroke.straight, lane);
    } else if (lane === runner?.lane && at !== runner.from) {
      line.set(at, Stroke.level, lane);
      isRunning = true;
      // Only the left end of a level run goes on down.
      if (at !== 2 * lane.index + 3) moved[at] = undefined;
    } else {
      line.set(at, Stroke.left, lane);
      if (isRunning && at <= runner!.from) moved[at] = undefined;
    }
  }
  return [line, moved];
}

/** The lines that bring every lane back into its own column. */
export function settle(start: Positions, width: number): StrokeLine[] {
  const lines: StrokeLine[] = [];
  for (let positions = start; !isSettled(positions);) {
    const [line, moved] = slide(positions, width);
    lines.push(line);
    positions = moved;
  }
  return lines;
}
