import type { StraightPlan } from '../../../layout/straight/plan.js';
import type { Junction, Lane, Row } from '../../../layout/straight/row-cursor.js';
import { isDimmed } from '../../../select/selection.js';
import { dimInk, headInk, parsePalette } from '../../color/palette.js';
import { TrackColors } from '../../color/track-colors.js';
import type { RenderOptions } from '../../options.js';
import type { ByteBuffer } from '../byte-buffer.js';
import * as glyphs from '../charsets.js';
import { Canvas, NO_INK } from './canvas.js';

const DIM_INK = 1;
const FIRST_COLOR_INK = 2;

/** Paints the graph's part of each line: a commit's row, or the padding below it. */
export class RowPainter {
  private readonly canvas: Canvas;
  /** Undefined when there is no colour. */
  private readonly colors: TrackColors | undefined;
  /** Each colour has a second ink, this much higher, for the bullet of `HEAD`. */
  private readonly headOffset: number;
  /** The row on the canvas, or undefined if that holds only the lanes that go on. */
  private painted: Row | undefined;

  constructor(
    private readonly plan: StraightPlan,
    options: RenderOptions,
  ) {
    const palette = options.color ? parsePalette(options.palette, options.colorLevel) : undefined;
    const inks = palette ? [dimInk(), ...palette, ...palette.map(headInk)] : [];
    const mirrorWidth = options.flipHorizontally ? Math.max(2 * plan.width - 1, 0) : undefined;
    this.canvas = new Canvas(glyphs.charsetOf(options.charset).glyphs, inks, mirrorWidth);
    this.colors = palette && new TrackColors(plan, palette.length);
    this.headOffset = palette?.length ?? 0;
  }

  paintRow(row: Row): void {
    this.paintPadding();
    const { lane, junctions } = row;
    this.canvas.widenTo(2 * row.width - 1);
    this.canvas.set(
      2 * lane,
      row.named ? glyphs.HOLLOW_BULLET : glyphs.BULLET,
      this.colors ? this.bulletInk(row) : NO_INK,
    );
    for (let index = 0; index < junctions.length; index++) {
      const junction = junctions[index]!;
      const side = junction.lane > lane ? 1 : -1;
      const [before, after] = [index - side, index + side];
      const inner = before >= 0 && before < junctions.length ? junctions[before]!.lane : lane;
      this.paintRun(
        junction,
        side,
        Math.sign(inner - lane) === side ? inner : lane,
        after >= 0 && after < junctions.length,
      );
    }
    this.painted = row;
  }

  /** Leaves only the lanes that go on below the present row. */
  paintPadding(): void {
    const row = this.painted;
    if (!row) return;
    this.painted = undefined;
    const { junctions } = row;
    this.paintLane(row);
    if (junctions.length === 0) return;
    for (let at = 0; at < junctions.length; at++) this.paintLane(junctions[at]!);
    const first = Math.min(row.lane, junctions[0]!.lane);
    const last = Math.max(row.lane, junctions[junctions.length - 1]!.lane);
    this.canvas.keepOnly(glyphs.VERTICAL, 2 * first, 2 * last);
  }

  /** Writes the lanes as they stand, `lanes` wide, and the space before the text. */
  write(out: ByteBuffer, lanes: number): void {
    this.canvas.writeTo(out, 2 * lanes);
  }

  /** Writes the padding, with a row's own lane dotted for the commits that are hidden there. */
  writeDotted(out: ByteBuffer, lanes: number, row: Row): void {
    const { canvas } = this;
    this.paintPadding();
    canvas.widenTo(2 * row.width - 1);
    const restore = canvas.remember(2 * row.lane);
    canvas.set(2 * row.lane, glyphs.DOTTED, this.inkOf(row.track, !isDimmed(this.plan.selection, row.node)));
    this.write(out, lanes);
    restore();
  }

  private bulletInk({ node, track }: Row): number {
    const { selection } = this.plan;
    if (isDimmed(selection, node)) return DIM_INK;
    return this.inkOf(track, true) + (selection.isHead(node) ? this.headOffset : 0);
  }

  private inkOf(track: number, lit: boolean): number {
    if (!this.colors) return NO_INK;
    return lit ? FIRST_COLOR_INK + this.colors.of(track) : DIM_INK;
  }

  private paintLane({ lane, track, below, litBelow }: Lane): void {
    this.canvas.set(2 * lane, below ? glyphs.VERTICAL : glyphs.BLANK, below ? this.inkOf(track, litBelow) : NO_INK);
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
    canvas.set(2 * lane, glyph, this.inkOf(track, lit || junction.litBelow));
    canvas.set(2 * lane - side, junction.fromParent === side > 0 ? glyphs.ARROW_RIGHT : glyphs.ARROW_LEFT, ink);
    canvas.fillBlanks(glyphs.HORIZONTAL, ink, 2 * Math.min(lane, inner), 2 * Math.max(lane, inner));
  }
}
