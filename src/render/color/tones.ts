import type { Tone } from '../../select/view/phrases.js';
import { namedStyle, type AnsiStyle } from './palette.js';
import { hexOfIndexed } from './rgb.js';

/**
 * The colour and weight of each tone. Ids and refs have the colours that `git log --decorate` gives them. The tones
 * `good`, `bad` and `open` are for notes, and show at a glance whether a branch still needs attention.
 */
const STYLES: Record<Tone, { readonly hue?: keyof typeof COLOR_INDEXES; readonly weight?: 'bold' | 'dim' }> = {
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

/** The index of each colour name in the terminal's 256-colour table. */
const COLOR_INDEXES = { red: 1, green: 2, yellow: 3, magenta: 5, cyan: 6 };

export const TONES = Object.keys(STYLES) as Tone[];

/** Returns the terminal escape codes for every tone. */
export function ansiToneStyles(): Record<Tone, AnsiStyle> {
  const styles = TONES.map((tone) => [tone, namedStyle([STYLES[tone].weight ?? [], STYLES[tone].hue ?? []].flat())]);
  return Object.fromEntries(styles) as Record<Tone, AnsiStyle>;
}

/** Returns a tone's style for SVG and HTML output, with the colour as `#rrggbb`. */
export function toneStyle(tone: Tone): { color?: string; bold?: boolean; dim?: boolean } {
  const { hue, weight } = STYLES[tone];
  return { color: hue && hexOfIndexed(COLOR_INDEXES[hue]), bold: weight === 'bold', dim: weight === 'dim' };
}
