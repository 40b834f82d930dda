import type { StraightPlan } from '../../layout/straight/plan.js';
import { parsePalette, type Color } from '../color/palette.js';
import { TrackColors } from '../color/track-colors.js';
import type { RenderOptions } from '../options.js';
import { GREY } from './markup.js';

/**
 * Returns the palette for the SVG or the HTML page, and the assignment of a palette index to each track (one unbroken
 * line in a lane). With colour turned off, the palette is a single grey.
 */
export function laneColors(plan: StraightPlan, options: RenderOptions): { palette: Color[]; tracks: TrackColors } {
  const palette = parsePalette(options.color === false ? GREY : (options.palette ?? 'truecolor'));
  return { palette, tracks: new TrackColors(plan, palette.length) };
}
