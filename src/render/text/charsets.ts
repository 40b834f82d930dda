import type { Signs } from '../rows/wording.js';
import type { RenderOptions } from '../options.js';

/** A line glyph is the sum of the sides of its cell that it touches. */
export const UP = 1;
export const DOWN = 2;
export const LEFT = 4;
export const RIGHT = 8;

export const BLANK = 0;
export const VERTICAL = UP | DOWN;
export const HORIZONTAL = LEFT | RIGHT;
export const BULLET = 16;
export const HOLLOW_BULLET = 17;
export const DOTTED = 18;
export const ARROW_LEFT = 19;
export const ARROW_RIGHT = 20;

interface Charset extends Signs {
  /** One character for each glyph, in the order of their numbers. Lines that touch one side only never occur. */
  readonly glyphs: string;
}

const UNICODE_SIGNS: Signs = { placeholder: '[…]', toParent: '↓', toChild: '↑', ellipsis: '…' };

const TABLE: Record<NonNullable<RenderOptions['charset']>, Charset> = {
  unicode: { glyphs: '   │ ┘┐┤ └┌├─┴┬┼•○┊←→', ...UNICODE_SIGNS },
  rounded: { glyphs: '   │ ╯╮┤ ╰╭├─┴┬┼•○┊←→', ...UNICODE_SIGNS },
  heavy: { glyphs: '   ┃ ┛┓┫ ┗┏┣━┻┳╋•○┋←→', ...UNICODE_SIGNS },
  // A lane ends at ', starts at . and goes on at +. The run shows the side, so no more is needed.
  ascii: { glyphs: "   | '.+ '.+-'.+*o:<>", placeholder: '[...]', toParent: 'v', toChild: '^', ellipsis: '...' },
};

export function charsetOf(name: RenderOptions['charset']): Charset {
  return TABLE[name ?? 'unicode'];
}

/** The glyph as a mirror shows it. */
export function mirrored(glyph: number): number {
  if (glyph >= ARROW_LEFT) return ARROW_LEFT + ARROW_RIGHT - glyph;
  if (glyph >= BULLET) return glyph;
  return (glyph & VERTICAL) | (glyph & LEFT ? RIGHT : 0) | (glyph & RIGHT ? LEFT : 0);
}
