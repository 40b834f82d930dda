import { RESET } from '../../base/color-codes.js';
import type { Tone } from '../../select/view/wording/phrases.js';
import type { RenderOptions } from '../options.js';
import { combinedStyle, type AnsiStyle } from './palette.js';
import { hexOfIndexed } from './rgb.js';

/**
 * The colour and weight of each tone. Ids and refs have the hues that `git log --decorate` gives them. The tones
 * `good`, `bad` and `open` are for notes, and show at a glance whether a branch still needs attention.
 */
const STYLES: Record<Tone, { readonly hue?: keyof typeof HUES; readonly weight?: 'bold' | 'dim' }> = {
  id: { hue: 'yellow' },
  head: { hue: 'cyan', weight: 'bold' },
  branch: { hue: 'green', weight: 'bold' },
  remote: { hue: 'red', weight: 'bold' },
  tag: { hue: 'yellow', weight: 'bold' },
  other: { hue: 'magenta', weight: 'bold' },
  good: { hue: 'green' },
  bad: { hue: 'red' },
  open: { hue: 'magenta' },
  count: { hue: 'cyan' },
  faint: { weight: 'dim' },
};

/**
 * How each hue is shown. We cannot know whether a terminal's background is light or dark, and its own yellow, green and
 * cyan are often too pale to read on white.
 *
 * - `shade` is for a terminal with 256 colours or more. It is an index into their table, to a colour of medium
 *   brightness that has a contrast of at least 3:1 with both light and dark backgrounds.
 * - `basic` is for a terminal with 16 colours. Yellow is the palest of those, so blue takes its place.
 * - `picture` is for SVG and HTML. It is an index for `hexOfIndexed`.
 */
const HUES = {
  red: { shade: 167, basic: 'red', picture: 1 },
  green: { shade: 28, basic: 'green', picture: 2 },
  yellow: { shade: 136, basic: 'blueBright', picture: 3 },
  magenta: { shade: 133, basic: 'magenta', picture: 5 },
  cyan: { shade: 31, basic: 'cyan', picture: 6 },
} as const;

export const TONES = Object.keys(STYLES) as Tone[];

type ToneOptions = Pick<RenderOptions, 'colorLevel' | 'toneColors'>;

function ansiStyleOf(tone: Tone, { colorLevel, toneColors }: ToneOptions): AnsiStyle {
  const configured = toneColors?.[tone];
  // The code for git's colour `normal` is empty, and needs no reset.
  if (configured !== undefined) return { open: configured, close: configured && RESET };
  const { hue, weight } = STYLES[tone];
  const color = hue && HUES[hue][colorLevel === 1 ? 'basic' : 'shade'];
  return combinedStyle([weight, color].filter((part) => part !== undefined));
}

/**
 * Returns the terminal escape codes for every tone: the user's own colour from `options.toneColors`, or else our
 * default for `options.colorLevel`. The caller decides whether to use colour at all.
 */
export function ansiToneStyles(options: ToneOptions = {}): Record<Tone, AnsiStyle> {
  return Object.fromEntries(TONES.map((tone) => [tone, ansiStyleOf(tone, options)])) as Record<Tone, AnsiStyle>;
}

/** Returns a tone's style for SVG and HTML output, with the colour as `#rrggbb`. */
export function toneStyle(tone: Tone): { color?: string; bold?: boolean; dim?: boolean } {
  const { hue, weight } = STYLES[tone];
  return { color: hue && hexOfIndexed(HUES[hue].picture), bold: weight === 'bold', dim: weight === 'dim' };
}
