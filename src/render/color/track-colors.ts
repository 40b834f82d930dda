import { NONE } from '../../base/adjacency.js';
import type { Track } from '../../layout/straight/lanes.js';
import type { StraightPlan } from '../../layout/straight/plan.js';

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

function colorPins(pinned: readonly Track[], count: number): number[] {
  const colors: number[] = [];
  for (const { pin } of pinned) {
    const color = colorOfName(pin!.name, count);
    // Beside its own colour a pin takes another, which is no trunk's where that can be helped.
    const last = count - 1;
    colors.push(color !== colors.at(-1) ? color : color === last ? last - 1 : last);
  }
  return colors;
}

/** Gives each track one of `count` colours, so that tracks side by side always differ. */
export function colorTracks({ tracks }: StraightPlan, count: number): Int32Array {
  if (count < ENOUGH) return Int32Array.from(tracks, ({ lane }) => lane % count);
  const pinned = tracks.filter(({ pin }) => pin).sort((a, b) => a.lane - b.lane);
  const pinColors = colorPins(pinned, count);
  // Other lines leave the first pins' colours alone, as far as the palette allows.
  const reserved = new Set(pinColors.slice(0, count - ENOUGH));
  const spare = Array.from({ length: count }, (_, color) => color).filter((color) => !reserved.has(color));

  const colors = new Int32Array(tracks.length);
  const latest: number[] = [];
  let turn = 0;
  /** Whether a track would ever run beside this colour in that lane. Tracks that start later look out for themselves. */
  const meets = (track: Track, lane: number, color: number): boolean => {
    const pin = pinned[lane];
    if (pin && pinColors[lane] === color && pin.firstRow <= track.lastRow && pin.lastRow >= track.firstRow) return true;
    const other = latest[lane] ?? NONE;
    return other !== NONE && colors[other] === color && tracks[other]!.lastRow >= track.firstRow;
  };
  const suits = (track: Track, color: number): boolean =>
    !meets(track, track.lane - 1, color) && !meets(track, track.lane + 1, color);
  const choose = (track: Track): number => {
    if (track.pin) return pinColors[track.lane]!;
    if (track.resumes !== NONE && suits(track, colors[track.resumes]!)) return colors[track.resumes]!;
    for (let tries = 0; tries < spare.length + count; tries++) {
      const color = tries < spare.length ? spare[turn++ % spare.length]! : tries - spare.length;
      if (suits(track, color)) return color;
    }
    return spare[0]!;
  };
  for (let index = 0; index < tracks.length; index++) {
    colors[index] = choose(tracks[index]!);
    latest[tracks[index]!.lane] = index;
  }
  return colors;
}
