import type { StraightPlan } from '../../layout/straight/plan.js';
import { parsePalette, type Color } from '../color/palette.js';
import { TrackColors } from '../color/track-colors.js';
import type { RenderOptions } from '../options.js';
import { GREY } from './markup.js';

/** A picture's colours, and which of them each track has. */
export function laneColors(plan: StraightPlan, options: RenderOptions): { palette: Color[]; tracks: TrackColors } {
  const palette = parsePalette(options.color === false ? GREY : (options.palette ?? 'truecolor'));
  return { palette, tracks: new TrackColors(plan, palette.length) };
}
