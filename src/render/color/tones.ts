import type { Tone } from '../rows/phrases.js';
import { inkNamed, type Ink } from './palette.js';
import { hexOfIndexed } from './rgb.js';

/** The refs have git's own colours. A verdict's says whether anything is left to do. */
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

/** Their numbers in the table of 256. */
const HUES = { red: 1, green: 2, yellow: 3, magenta: 5, cyan: 6 };

export const TONES = Object.keys(STYLES) as Tone[];

export function toneInks(): Record<Tone, Ink> {
  const inks = TONES.map((tone) => [tone, inkNamed([STYLES[tone].weight ?? [], STYLES[tone].hue ?? []].flat())]);
  return Object.fromEntries(inks) as Record<Tone, Ink>;
}

/** A tone in a picture. */
export function toneStyle(tone: Tone): { color?: string; bold?: boolean; dim?: boolean } {
  const { hue, weight } = STYLES[tone];
  return { color: hue && hexOfIndexed(HUES[hue]), bold: weight === 'bold', dim: weight === 'dim' };
}
