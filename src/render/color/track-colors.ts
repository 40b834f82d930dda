import { NONE } from '../../base/collections/adjacency.js';
import { UNPLACED } from '../../history/order/rows.js';
import type { StraightPlan } from '../../layout/straight/plan.js';
import type { Track } from '../../layout/straight/tracks.js';
import type { Pin } from '../../select/pins.js';

/** The fixed palette index for each usual name of a long-lived branch. For example, `main` gets colour 0. */
const TRUNK_COLORS = new Map([
  ['main', 0],
  ['master', 0],
  ['trunk', 0],
  ['HEAD', 0],
  ['develop', 1],
]);
const TRUNK_COLOR_COUNT = 2;
/**
 * The smallest palette with which a line can always differ from both its left and its right neighbour. With fewer
 * colours, the lane alone decides a line's colour.
 */
const MIN_COLORS = 3;

/**
 * Chooses a palette index for a pinned branch from its name alone, so that its colour is the same in every drawing.
 * `count` is the size of the palette. Indexes 0 and 1 are kept for names such as `main` and `develop`, and any other
 * name is hashed onto the remaining indexes.
 */
function colorOfName(name: string, count: number): number {
  let hash = 0;
  for (let at = 0; at < name.length; at++) hash = (hash * 31 + name.charCodeAt(at)) % 65521;
  return TRUNK_COLORS.get(name) ?? TRUNK_COLOR_COUNT + (hash % (count - TRUNK_COLOR_COUNT));
}

/** Returns an index into a palette of `count` colours for each pin, from left to right. Adjacent pins differ. */
function colorPins(pins: readonly Pin[], count: number): number[] {
  const colors: number[] = [];
  for (const { name } of pins) {
    const color = colorOfName(name, count);
    // If the pin to the left already has this colour, use one from the end of the palette, where it is least likely to
    // be one of `TRUNK_COLORS`.
    const last = count - 1;
    colors.push(color !== colors.at(-1) ? color : color === last ? last - 1 : last);
  }
  return colors;
}

/**
 * Assigns each track an index into a palette of `count` colours. Where possible, tracks that run side by side get
 * different colours. Tracks are coloured on demand, from the top down.
 */
export class TrackColors {
  private readonly colors: number[] = [];
  private readonly pinColors: number[];
  /**
   * The palette indexes that are tried first for a track that is not a pin. They exclude the colours of the leftmost
   * pins, up to `count - 3` pins, so that at least three indexes remain.
   */
  private readonly unreservedColors: number[];
  /** For each lane, the index of the track in that lane that was coloured most recently. */
  private readonly latestTrackInLane: number[] = [];
  /** The position in `unreservedColors`, modulo its length, of the next colour to try for a new track. */
  private rotation = 0;

  constructor(
    private readonly plan: StraightPlan,
    private readonly count: number,
  ) {
    this.pinColors = count < MIN_COLORS ? [] : colorPins(plan.pins, count);
    const reserved = new Set(this.pinColors.slice(0, count - MIN_COLORS));
    this.unreservedColors = Array.from({ length: count }, (_, color) => color).filter((color) => !reserved.has(color));
  }

  /** Returns the palette index of a track, first colouring any earlier tracks that have no colour yet. */
  colorOf(track: number): number {
    const { colors } = this;
    while (colors.length <= track) {
      const next = this.plan.tracks[colors.length]!;
      this.latestTrackInLane[next.lane] = colors.push(this.choose(next)) - 1;
    }
    return colors[track]!;
  }

  private choose(track: Track): number {
    const { unreservedColors, count } = this;
    if (count < MIN_COLORS) return track.lane % count;
    if (track.pin) return this.pinColors[track.lane]!;
    // A branch whose line was interrupted by the lane limit keeps its earlier colour if it can.
    if (track.resumes !== NONE && this.differsFromNeighbours(track, this.colors[track.resumes]!)) {
      return this.colors[track.resumes]!;
    }
    // Try the unreserved colours in rotation, and then every colour of the palette.
    for (let tries = 0; tries < unreservedColors.length + count; tries++) {
      const color =
        tries < unreservedColors.length
          ? unreservedColors[this.rotation++ % unreservedColors.length]!
          : tries - unreservedColors.length;
      if (this.differsFromNeighbours(track, color)) return color;
    }
    return unreservedColors[0]!;
  }

  private differsFromNeighbours(track: Track, color: number): boolean {
    return (
      (track.lane === 0 || !this.laneHasColor(track, track.lane - 1, color)) &&
      !this.laneHasColor(track, track.lane + 1, color)
    );
  }

  /**
   * Whether `lane`, which is next to the lane of `track`, has a line in `color` on any row that `track` covers.
   *
   * A line that starts below the top of `track` counts only if it is a pin, because a pin's colour is fixed. Any other
   * such line is coloured later, and avoids the colour of `track` then.
   */
  private laneHasColor(track: Track, lane: number, color: number): boolean {
    const { plan } = this;
    if (this.pinColors[lane] === color) {
      const tipRow = plan.rows.rowOf[plan.pins[lane]!.node] ?? UNPLACED;
      if (tipRow >= track.firstRow && Math.min(tipRow, plan.rows.count) <= track.lastRow) return true;
    }
    const other = this.latestTrackInLane[lane] ?? NONE;
    return other !== NONE && this.colors[other] === color && plan.tracks[other]!.lastRow >= track.firstRow;
  }
}
