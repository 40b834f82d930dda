import type { StraightPlan } from '../../layout/straight/plan.js';
import { parsePalette, type Color } from '../color/palette.js';
import { TrackColors } from '../color/track-colors.js';
import type { RenderOptions } from '../options.js';
import { GREY } from './markup.js';

/**
 * Chooses the line colours for SVG or HTML output. `palette` lists the colours, and `tracks` gives each track's index
 * into that list. With colour turned off, the palette is a single grey.
 */
export function laneColors(plan: StraightPlan, options: RenderOptions): { palette: Color[]; tracks: TrackColors } {
  const palette = parsePalette(options.color === false ? GREY : (options.palette ?? 'truecolor'));
  return { palette, tracks: new TrackColors(plan, palette.length) };
}
