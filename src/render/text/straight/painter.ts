import type { StraightPlan } from '../../../layout/straight/plan.js';
import type { Junction, Lane, Row } from '../../../layout/straight/row-cursor.js';
import { isDimmed } from '../../../select/selection.js';
import { dimStyle, headStyle, parsePalette } from '../../color/palette.js';
import { TrackColors } from '../../color/track-colors.js';
import type { RenderOptions } from '../../options.js';
import type { ByteBuffer } from '../byte-buffer.js';
import * as glyphs from '../charsets.js';
import { Canvas, NO_STYLE } from './canvas.js';

// The canvas numbers its styles: no style, dim, each palette colour, and then each palette colour's `HEAD` variant.
const DIM_STYLE = 1;
const FIRST_COLOR_STYLE = 2;

/**
 * Paints the graph's part of each output line onto a canvas. A line is either a commit's row, with its bullet and
 * junctions, or a padding line, which only continues the lanes. Lane `n` is drawn in cell `2 * n`, and the cells
 * between lanes hold arrows and horizontal lines.
 */
export class RowPainter {
  private readonly canvas: Canvas;
  /** The colour of each track, or undefined when colour is off. */
  private readonly colors: TrackColors | undefined;
  /** The amount to add to a colour's style number to get its bold, inverse variant, which marks the `HEAD` commit. */
  private readonly headOffset: number;
  /** The commit's row that is on the canvas now, or undefined if the canvas shows only the lanes that continue. */
  private painted: Row | undefined;

  constructor(
    private readonly plan: StraightPlan,
    options: RenderOptions,
  ) {
    const palette = options.color ? parsePalette(options.palette, options.colorLevel) : undefined;
    const styles = palette ? [dimStyle(), ...palette, ...palette.map(headStyle)] : [];
    const mirrorWidth = options.flipHorizontally ? Math.max(2 * plan.width - 1, 0) : undefined;
    this.canvas = new Canvas(glyphs.charsetOf(options.charset).glyphs, styles, mirrorWidth);
    this.colors = palette && new TrackColors(plan, palette.length);
    this.headOffset = palette?.length ?? 0;
  }

  paintRow(row: Row): void {
    this.paintPadding();
    const { lane, junctions } = row;
    this.canvas.widenTo(2 * row.width - 1);
    this.canvas.set(
      2 * lane,
      row.hasLabelledEdge ? glyphs.HOLLOW_BULLET : glyphs.BULLET,
      this.colors ? this.bulletStyle(row) : NO_STYLE,
    );
    for (let index = 0; index < junctions.length; index++) {
      const junction = junctions[index]!;
      const side = junction.lane > lane ? 1 : -1;
      const [before, after] = [index - side, index + side];
      const inner = before >= 0 && before < junctions.length ? junctions[before]!.lane : lane;
      this.paintJunction(
        junction,
        side,
        Math.sign(inner - lane) === side ? inner : lane,
        after >= 0 && after < junctions.length,
      );
    }
    this.painted = row;
  }

  /**
   * Prepares a line to go between commits, such as `│ │`. Erases everything on the canvas except the lanes that
   * continue below the last painted row.
   */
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

  /**
   * Appends the painted line to `out`, padded to two characters for each of `lanes` lanes. That width includes the
   * space before the commit's text.
   */
  write(out: ByteBuffer, lanes: number): void {
    this.canvas.writeTo(out, 2 * lanes);
  }

  /**
   * Writes a line that only continues the lanes, with the lane of `row` dotted to show that commits are hidden there.
   */
  writeDotted(out: ByteBuffer, lanes: number, row: Row): void {
    const { canvas } = this;
    this.paintPadding();
    canvas.widenTo(2 * row.width - 1);
    const restore = canvas.saveCell(2 * row.lane);
    canvas.set(2 * row.lane, glyphs.DOTTED, this.styleOf(row.track, !isDimmed(this.plan.selection, row.node)));
    this.write(out, lanes);
    restore();
  }

  private bulletStyle({ node, track }: Row): number {
    const { selection } = this.plan;
    if (isDimmed(selection, node)) return DIM_STYLE;
    return this.styleOf(track, true) + (selection.isHead(node) ? this.headOffset : 0);
  }

  /**
   * Returns the canvas's style number for a track: its colour if `highlighted` is true, and otherwise the dim style.
   * With colour off, it is always `NO_STYLE`.
   */
  private styleOf(track: number, highlighted: boolean): number {
    if (!this.colors) return NO_STYLE;
    return highlighted ? FIRST_COLOR_STYLE + this.colors.colorOf(track) : DIM_STYLE;
  }

  private paintLane({ lane, track, below, highlightedBelow: litBelow }: Lane): void {
    this.canvas.set(2 * lane, below ? glyphs.VERTICAL : glyphs.BLANK, below ? this.styleOf(track, litBelow) : NO_STYLE);
  }

  /**
   * Paints a junction, its arrow, and the piece of horizontal line that leads from it towards the commit's `•`.
   *
   * The piece ends at lane `inner`, which holds the next junction or the commit itself. `side` is 1 if the junction is
   * to the right of the commit, and -1 if it is to the left. `continuesOutward` is true if the horizontal line also
   * goes on to a junction farther from the commit.
   */
  private paintJunction(junction: Junction, side: number, inner: number, continuesOutward: boolean): void {
    const { canvas } = this;
    const { lane, track, highlighted, above, below } = junction;
    const style = this.styleOf(track, highlighted);
    const sides = continuesOutward ? glyphs.HORIZONTAL : side > 0 ? glyphs.LEFT : glyphs.RIGHT;
    const glyph = sides | (above ? glyphs.UP : 0) | (below ? glyphs.DOWN : 0);
    canvas.set(2 * lane, glyph, this.styleOf(track, highlighted || junction.highlightedBelow));
    canvas.set(2 * lane - side, junction.fromParent === side > 0 ? glyphs.ARROW_RIGHT : glyphs.ARROW_LEFT, style);
    canvas.fillBlanks(glyphs.HORIZONTAL, style, 2 * Math.min(lane, inner), 2 * Math.max(lane, inner));
  }
}
