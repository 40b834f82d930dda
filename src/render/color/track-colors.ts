import { NONE } from '../../base/collections/adjacency.js';
import { UNPLACED } from '../../history/order/rows.js';
import type { StraightPlan } from '../../layout/straight/plan.js';
import type { Track } from '../../layout/straight/sweep.js';
import type { Pin } from '../../select/pins.js';

const TRUNK_COLORS = new Map([
  ['main', 0],
  ['master', 0],
  ['trunk', 0],
  ['HEAD', 0],
  ['develop', 1],
]);
const TRUNK_COLOR_COUNT = 2;
/** With three colours, a line can always differ from both its neighbours. */
const ENOUGH = 3;

/** A pin's colour comes from its name alone, so that it is the same in every run. */
function colorOfName(name: string, count: number): number {
  let hash = 0;
  for (let at = 0; at < name.length; at++) hash = (hash * 31 + name.charCodeAt(at)) % 65521;
  return TRUNK_COLORS.get(name) ?? TRUNK_COLOR_COUNT + (hash % (count - TRUNK_COLOR_COUNT));
}

function colorPins(pins: readonly Pin[], count: number): number[] {
  const colors: number[] = [];
  for (const { name } of pins) {
    const color = colorOfName(name, count);
    // Beside its own colour a pin takes another, which is no trunk's where that can be helped.
    const last = count - 1;
    colors.push(color !== colors.at(-1) ? color : color === last ? last - 1 : last);
  }
  return colors;
}

/** Gives each track one of `count` colours, from the top down, so that tracks side by side always differ. */
export class TrackColors {
  private readonly colors: number[] = [];
  private readonly pinColors: number[];
  /** The colours for other lines, which leave those of the first pins alone as far as the palette allows. */
  private readonly spare: number[];
  /** For each lane, the last track that got a colour. */
  private readonly latest: number[] = [];
  private turn = 0;

  constructor(
    private readonly plan: StraightPlan,
    private readonly count: number,
  ) {
    this.pinColors = count < ENOUGH ? [] : colorPins(plan.pins, count);
    const reserved = new Set(this.pinColors.slice(0, count - ENOUGH));
    this.spare = Array.from({ length: count }, (_, color) => color).filter((color) => !reserved.has(color));
  }

  of(track: number): number {
    const { colors } = this;
    while (colors.length <= track) {
      const next = this.plan.tracks[colors.length]!;
      this.latest[next.lane] = colors.push(this.choose(next)) - 1;
    }
    return colors[track]!;
  }

  private choose(track: Track): number {
    const { spare, count } = this;
    if (count < ENOUGH) return track.lane % count;
    if (track.pin) return this.pinColors[track.lane]!;
    if (track.resumes !== NONE && this.suits(track, this.colors[track.resumes]!)) return this.colors[track.resumes]!;
    for (let tries = 0; tries < spare.length + count; tries++) {
      const color = tries < spare.length ? spare[this.turn++ % spare.length]! : tries - spare.length;
      if (this.suits(track, color)) return color;
    }
    return spare[0]!;
  }

  private suits(track: Track, color: number): boolean {
    return (track.lane === 0 || !this.meets(track, track.lane - 1, color)) && !this.meets(track, track.lane + 1, color);
  }

  /** Whether a track would run beside this colour in that lane. Tracks that start later look out for themselves, but pins do not. */
  private meets(track: Track, lane: number, color: number): boolean {
    const { plan } = this;
    if (this.pinColors[lane] === color) {
      const tipRow = plan.rows.rowOf[plan.pins[lane]!.node] ?? UNPLACED;
      if (tipRow >= track.firstRow && Math.min(tipRow, plan.rows.count) <= track.lastRow) return true;
    }
    const other = this.latest[lane] ?? NONE;
    return other !== NONE && this.colors[other] === color && plan.tracks[other]!.lastRow >= track.firstRow;
  }
}
