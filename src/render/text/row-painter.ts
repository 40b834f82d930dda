import { NONE } from '../../base/adjacency.js';
import { RowCursor, type Junction, type Row } from '../../layout/straight/row-cursor.js';
import type { StraightPlan } from '../../layout/straight/plan.js';
import type { ByteBuffer } from './byte-buffer.js';
import { Canvas, NO_INK } from './canvas.js';
import * as glyphs from './charsets.js';
import { colorTracks } from '../color/track-colors.js';
import { isDimmed } from '../labels.js';
import type { RenderOptions } from '../options.js';
import { dimInk, parsePalette } from '../color/palette.js';

const DIM_INK = 1;
const FIRST_COLOR_INK = 2;

/** Paints the graph's part of each line: a commit's row, or the padding below it. */
export class RowPainter {
  readonly cursor: RowCursor;
  private readonly canvas: Canvas;
  /** Undefined when there is no colour. */
  private readonly trackColors: Int32Array | undefined;
  /** The row on the canvas, or undefined if that holds only the lanes that go on. */
  private painted: Row | undefined;

  constructor(
    private readonly plan: StraightPlan,
    options: RenderOptions,
  ) {
    const palette = options.color ? parsePalette(options.palette, options.colorLevel) : undefined;
    const inks = palette ? [dimInk(), ...palette] : [];
    const charset = glyphs.charsetOf(options.charset);
    this.cursor = new RowCursor(plan, options.flipVertically ?? false);
    this.canvas = new Canvas(Math.max(2 * plan.width - 1, 0), charset.glyphs, inks, options.flipHorizontally ?? false);
    this.trackColors = palette && colorTracks(plan, palette.length);
  }

  /** Moves to the next row and paints it. */
  nextRow(): Row | undefined {
    this.paintPadding();
    const row = this.cursor.next();
    if (!row) return undefined;
    const { lane, junctions } = row;
    const ink = this.trackColors && isDimmed(this.plan.graph, row.node) ? DIM_INK : NO_INK;
    this.canvas.set(2 * lane, row.named ? glyphs.HOLLOW_BULLET : glyphs.BULLET, ink);
    const has = (index: number): boolean => index >= 0 && index < junctions.length;
    for (let index = 0; index < junctions.length; index++) {
      const junction = junctions[index]!;
      const side = Math.sign(junction.lane - lane);
      const inner = has(index - side) ? junctions[index - side]!.lane : lane;
      this.paintRun(junction, side, Math.sign(inner - lane) === side ? inner : lane, has(index + side));
    }
    this.painted = row;
    return row;
  }

  /** Leaves only the lanes that go on below the present row. */
  paintPadding(): void {
    const row = this.painted;
    if (!row) return;
    this.painted = undefined;
    let first = row.lane;
    let last = row.lane;
    this.paintLane(row.lane);
    for (const { lane } of row.junctions) {
      this.paintLane(lane);
      first = Math.min(first, lane);
      last = Math.max(last, lane);
    }
    for (let lane = first; lane < last; lane++) {
      this.canvas.set(2 * lane + 1, glyphs.BLANK, NO_INK);
      if (this.cursor.trackIn(lane) === NONE) this.canvas.set(2 * lane, glyphs.BLANK, NO_INK);
    }
  }

  /** Writes what is painted, `lanes` wide, and the space before the text. */
  write(out: ByteBuffer, lanes: number): void {
    this.canvas.writeTo(out, 2 * lanes);
  }

  private inkOf(track: number, lit: boolean): number {
    if (!this.trackColors) return NO_INK;
    return lit ? FIRST_COLOR_INK + this.trackColors[track]! : DIM_INK;
  }

  private paintLane(lane: number): void {
    const track = this.cursor.trackIn(lane);
    if (track === NONE) this.canvas.set(2 * lane, glyphs.BLANK, NO_INK);
    else this.canvas.set(2 * lane, glyphs.VERTICAL, this.inkOf(track, this.cursor.isLit(lane)));
  }

  /**
   * Paints a junction, and the run from it to the next junction or the bullet, in lane `inner`.
   * `side` is 1 right of the bullet and -1 left of it; `passes` says that the run goes on outwards.
   */
  private paintRun(junction: Junction, side: number, inner: number, passes: boolean): void {
    const { canvas } = this;
    const { lane, track, lit, above, below } = junction;
    const ink = this.inkOf(track, lit);
    const sides = passes ? glyphs.HORIZONTAL : side > 0 ? glyphs.LEFT : glyphs.RIGHT;
    const glyph = sides | (above ? glyphs.UP : 0) | (below ? glyphs.DOWN : 0);
    canvas.set(2 * lane, glyph, this.inkOf(track, lit || this.cursor.isLit(lane)));
    canvas.set(2 * lane - side, junction.fromParent === side > 0 ? glyphs.ARROW_RIGHT : glyphs.ARROW_LEFT, ink);
    for (let at = 2 * (lane - side); at !== 2 * inner; at -= side) {
      if (canvas.isBlank(at)) canvas.set(at, glyphs.HORIZONTAL, ink);
    }
  }
}
