import type { Signs } from '../rows/wording.js';
import type { RenderOptions } from '../options.js';

/**
 * The bit that is set in a glyph number if the glyph's line touches the top of its character cell.
 *
 * A glyph number identifies one character of the graph. For a line, it is a combination of `UP`, `DOWN`, `LEFT` and
 * `RIGHT`. For example, `UP | LEFT` is `┘`. Other glyphs, such as `•`, are numbered from 16.
 */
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
  /**
   * The characters that the graph is drawn with, indexed by glyph number. For example, index `UP | LEFT` holds `┘`. No
   * line touches only one side of a character cell, so an index such as `UP` alone holds a space.
   */
  readonly glyphs: string;
}

const UNICODE_SIGNS: Signs = { placeholder: '[…]', toParent: '↓', toChild: '↑', ellipsis: '…' };

const CHARSETS_BY_NAME: Record<NonNullable<RenderOptions['charset']>, Charset> = {
  unicode: { glyphs: '   │ ┘┐┤ └┌├─┴┬┼•○┊←→', ...UNICODE_SIGNS },
  rounded: { glyphs: '   │ ╯╮┤ ╰╭├─┴┬┼•○┊←→', ...UNICODE_SIGNS },
  heavy: { glyphs: '   ┃ ┛┓┫ ┗┏┣━┻┳╋•○┋←→', ...UNICODE_SIGNS },
  // ASCII has three junction characters: ' where a lane ends, . where a lane starts, and + where a lane continues. Left
  // and right forms are not needed, because the horizontal line next to the junction shows which side it joins.
  ascii: { glyphs: "   | '.+ '.+-'.+*o:<>", placeholder: '[...]', toParent: 'v', toChild: '^', ellipsis: '...' },
};

export function charsetOf(name: RenderOptions['charset']): Charset {
  return CHARSETS_BY_NAME[name ?? 'unicode'];
}

/** Returns the left-to-right mirror image of a glyph. For example, `┘` becomes `└`, and `←` becomes `→`. */
export function mirrored(glyph: number): number {
  if (glyph >= ARROW_LEFT) return ARROW_LEFT + ARROW_RIGHT - glyph;
  if (glyph >= BULLET) return glyph;
  return (glyph & VERTICAL) | (glyph & LEFT ? RIGHT : 0) | (glyph & RIGHT ? LEFT : 0);
}
