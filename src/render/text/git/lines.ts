import { RESET } from '../../../base/color-codes.js';
import { GitRows } from '../../../layout/git/rows.js';
import { BLANK, lineOf, BULLET, shapeOf, type Strokes } from '../../../layout/git/strokes.js';
import { dimStyle, GIT_PALETTE, parsePalette } from '../../color/palette.js';
import type { RenderOptions } from '../../options.js';
import type { ByteBuffer } from '../byte-buffer.js';
import type { LineSource } from '../line-graph.js';

// The character for each shape in git's layout, indexed by the shape's number. When the graph is upside down, the
// slashes swap, and the horizontal `_` has to move to the top of its cell.
const GLYPHS = { upright: ' |/\\_-.', flipped: " |\\/‾-'", flippedAscii: " |\\/--'" };
/** The character to draw instead of `*` for each mark that git can give a commit, such as `-` for `--boundary`. */
const BULLETS: Readonly<Record<string, string | undefined>> = { '-': 'o', '<': '<', '>': '>', '=': '=' };
/**
 * An upper bound on the bytes written for one character of the graph. It allows for a colour code with an attribute and
 * two true colours, the character itself and a reset code, with some to spare.
 */
const MAX_CELL_BYTES = 128;

/**
 * Returns the escape code of each colour that the graph's lines cycle through. `--palette` takes precedence over git's
 * `log.graphColors`. chalk writes `bold red` as two codes, which are merged here into `ESC[1;31m`, as git prints it.
 */
function lineColorCodes({ palette, gitColors, colorLevel }: RenderOptions): readonly string[] {
  if (palette === undefined && gitColors?.length) return gitColors;
  return parsePalette(palette ?? GIT_PALETTE, colorLevel).map(
    ({ open }) =>
      `\x1b[${open
        .match(/[\d;]+/g)!
        .reverse()
        .join(';')}m`,
  );
}

/** Produces the graph's part of each output line for git's layout, by turning the layout's shapes into characters. */
export class GitLines implements LineSource {
  private readonly rows = new GitRows();
  /**
   * The UTF-8 bytes, with any colour codes, for each character that lines are drawn with, such as `|` or `/`. The first
   * index is the style: 0 for plain and, if colour is on, 1 for dimmed and 2 onwards for the line colours. The second
   * index is the character's shape number, from `shapeOf`.
   */
  private readonly encodedShapes: Buffer[][];
  private readonly dim: string;
  private bullet = '*';

  constructor(options: RenderOptions) {
    const flipped = options.charset === 'ascii' ? GLYPHS.flippedAscii : GLYPHS.flipped;
    const glyphs = Array.from(options.flipVertically ? flipped : GLYPHS.upright);
    this.dim = options.color ? dimStyle().open : '';
    const encodeInStyle = (open: string): Buffer[] => glyphs.map((glyph) => Buffer.from(open + glyph + RESET));
    this.encodedShapes = [
      glyphs.map((glyph) => Buffer.from(glyph)),
      ...(options.color ? [this.dim, ...lineColorCodes(options)].map(encodeInStyle) : []),
    ];
  }

  get width(): number {
    return this.rows.width;
  }

  get isFinished(): boolean {
    return this.rows.isFinished;
  }

  get isAtCommit(): boolean {
    return this.rows.isAtCommit;
  }

  /**
   * Advances the graph to `commit`. `commit` and `parents` may be any numbers, as long as each commit has its own.
   * `mark` is a mark such as `<` or `-`, which changes the `*` that is drawn for the commit.
   */
  start(commit: number, parents: readonly number[], mark: string | undefined, dimmed: boolean): void {
    const bullet = BULLETS[mark ?? ''] ?? '*';
    this.bullet = dimmed && this.dim ? this.dim + bullet + RESET : bullet;
    this.rows.start(commit, parents, dimmed);
  }

  writeNext(out: ByteBuffer): void {
    this.write(out, this.rows.next());
  }

  writeLineAboveCommit(out: ByteBuffer): void {
    this.write(out, this.rows.separator());
  }

  /**
   * Writes the lanes that lead down to the commit, as straight lines. When the graph is upside down, these lanes are
   * printed beside the second and later lines of the commit's text.
   */
  writeIncoming(out: ByteBuffer): void {
    this.write(out, this.rows.incoming());
  }

  private write(out: ByteBuffer, row: Strokes): void {
    const { encodedShapes } = this;
    const plain = encodedShapes[0]!;
    const colorCount = encodedShapes.length - 2;
    out.reserve(row.length * MAX_CELL_BYTES);
    const { bytes } = out;
    let { length } = out;
    for (let column = 0; column < row.length; column++) {
      const cell = row[column]!;
      if (cell === BULLET) {
        length += bytes.write(this.bullet, length);
        continue;
      }
      const line = colorCount > 0 && cell !== BLANK ? this.rows.line(lineOf(cell)) : undefined;
      const encoded = (line ? encodedShapes[line.dimmed ? 1 : 2 + (line.colorIndex % colorCount)]! : plain)[
        shapeOf(cell)
      ]!;
      for (let at = 0; at < encoded.length; at++) bytes[length++] = encoded[at]!;
    }
    out.length = length;
  }
}
