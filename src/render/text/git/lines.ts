import { RESET } from '../../../base/color-codes.js';
import { GitRows } from '../../../layout/git/rows.js';
import { BLANK, lineOf, MARK, shapeOf, type Strokes } from '../../../layout/git/strokes.js';
import { dimInk, GIT_PALETTE, parsePalette } from '../../color/palette.js';
import type { RenderOptions } from '../../options.js';
import type { ByteBuffer } from '../byte-buffer.js';
import type { LineSource } from '../line-graph.js';

// One character for each shape of stroke. Upside down, a level run belongs at the top of its cell.
const GLYPHS = { upright: ' |/\\_-.', flipped: " |\\/‾-'", flippedAscii: " |\\/--'" };
const BULLETS: Readonly<Record<string, string | undefined>> = { '-': 'o', '<': '<', '>': '>', '=': '=' };
/** The bytes of a colour code with a weight and two true colours, a glyph and a reset, and some to spare. */
const LONGEST_STROKE = 128;

/** The codes that open each colour of the ring. git joins a weight and a hue into one. */
function ringOf({ palette, gitColors, colorLevel }: RenderOptions): readonly string[] {
  if (palette === undefined && gitColors?.length) return gitColors;
  return parsePalette(palette ?? GIT_PALETTE, colorLevel).map(
    ({ open }) =>
      `\x1b[${open
        .match(/[\d;]+/g)!
        .reverse()
        .join(';')}m`,
  );
}

/** The graph's lines of git's layout. */
export class GitLines implements LineSource {
  private readonly rows = new GitRows();
  /** The bytes of each shape: plain, dimmed, then in each colour of the ring. */
  private readonly stamps: Buffer[][];
  private readonly dim: string;
  private bullet = '*';

  constructor(options: RenderOptions) {
    const flipped = options.charset === 'ascii' ? GLYPHS.flippedAscii : GLYPHS.flipped;
    const glyphs = Array.from(options.flipVertically ? flipped : GLYPHS.upright);
    this.dim = options.color ? dimInk().open : '';
    const inked = (open: string): Buffer[] => glyphs.map((glyph) => Buffer.from(open + glyph + RESET));
    this.stamps = [
      glyphs.map((glyph) => Buffer.from(glyph)),
      ...(options.color ? [this.dim, ...ringOf(options)].map(inked) : []),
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

  /** Commits are known by any numbers. */
  start(commit: number, parents: readonly number[], mark: string | undefined, dimmed: boolean): void {
    const bullet = BULLETS[mark ?? ''] ?? '*';
    this.bullet = dimmed && this.dim ? this.dim + bullet + RESET : bullet;
    this.rows.start(commit, parents, dimmed);
  }

  writeNext(out: ByteBuffer): void {
    this.write(out, this.rows.next());
  }

  writeApproach(out: ByteBuffer): void {
    this.write(out, this.rows.separator());
  }

  /** The lines that come down to the commit, for text that stands above it once the graph is turned over. */
  writeIncoming(out: ByteBuffer): void {
    this.write(out, this.rows.incoming());
  }

  private write(out: ByteBuffer, row: Strokes): void {
    const { stamps } = this;
    const plain = stamps[0]!;
    const hues = stamps.length - 2;
    out.reserve(row.length * LONGEST_STROKE);
    const { bytes } = out;
    let { length } = out;
    for (let column = 0; column < row.length; column++) {
      const cell = row[column]!;
      if (cell === MARK) {
        length += bytes.write(this.bullet, length);
        continue;
      }
      const line = hues > 0 && cell !== BLANK ? this.rows.line(lineOf(cell)) : undefined;
      const stamp = (line ? stamps[line.dimmed ? 1 : 2 + (line.hue % hues)]! : plain)[shapeOf(cell)]!;
      for (let at = 0; at < stamp.length; at++) bytes[length++] = stamp[at]!;
    }
    out.length = length;
  }
}
