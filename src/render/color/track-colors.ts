import { NONE } from '../../base/collections/adjacency.js';
import { UNPLACED } from '../../history/order/rows.js';
import type { StraightPlan } from '../../layout/straight/plan.js';
import type { Track } from '../../layout/straight/tracks.js';
import type { Pin } from '../../select/pins.js';

/** The usual names of long-lived branches have fixed colours, given here as indexes into the palette. */
const TRUNK_COLORS = new Map([
  ['main', 0],
  ['master', 0],
  ['trunk', 0],
  ['HEAD', 0],
  ['develop', 1],
]);
const TRUNK_COLOR_COUNT = 2;
/** With at least three colours, a line can always differ from both its left and its right neighbour. */
const MIN_COLORS = 3;

/**
 * Chooses a palette index for a pinned branch from its name alone, so that the branch has the same colour in every run.
 * Names that are not in `TRUNK_COLORS` are hashed onto the rest of the palette's `count` colours.
 */
function colorOfName(name: string, count: number): number {
  let hash = 0;
  for (let at = 0; at < name.length; at++) hash = (hash * 31 + name.charCodeAt(at)) % 65521;
  return TRUNK_COLORS.get(name) ?? TRUNK_COLOR_COUNT + (hash % (count - TRUNK_COLOR_COUNT));
}

/** Returns the palette index of each pinned branch, from left to right. */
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
 * Assigns each track an index into a palette of `count` colours, so that tracks that run side by side have different
 * colours. A track is one unbroken run of a line in one lane. Tracks are coloured on demand, from the top down.
 */
export class TrackColors {
  private readonly colors: number[] = [];
  private readonly pinColors: number[];
  /**
   * The colours that unpinned tracks try first. The colours of the leftmost pins are left out, as many of them as can
   * be reserved while at least three colours remain.
   */
  private readonly unreservedColors: number[];
  /** For each lane, the index of the track in that lane that was coloured most recently. */
  private readonly latestTrackInLane: number[] = [];
  /** Counts through `unreservedColors`, so that new tracks take those colours in rotation. */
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
   * Whether the neighbouring `lane` shows `color` on any row that `track` covers. An unpinned track that starts lower
   * down is ignored, because it will avoid this track's colour when its own colour is chosen. A pin's colour is fixed,
   * so a pin whose tip is lower down has to be checked now.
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
