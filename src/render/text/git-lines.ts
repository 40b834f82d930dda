import { RESET } from '../../base/color-codes.js';
import { GitRows } from '../../layout/git/rows.js';
import { lineOf, MARK, shapeOf, type Strokes } from '../../layout/git/strokes.js';
import { UsageError } from '../../base/errors.js';
import { ByteBuffer } from './byte-buffer.js';
import type { GraphCommit, LineSource } from './line-graph.js';
import type { RenderOptions } from '../options.js';
import { dimInk, GIT_PALETTE, parsePalette } from '../color/palette.js';

export class GitLines implements LineSource {
  private readonly rows = new GitRows();
  private readonly numbers = new Map<string, number>();
  private readonly drawn = new Set<string>();
  private readonly out = new ByteBuffer();
  private readonly glyphs: string;
  private readonly inks: string[] | undefined;
  private commit!: GraphCommit;

  constructor(options: RenderOptions) {
    this.glyphs = options.flipVertically ? " |\\/‾-'" : ' |/\\_-.';
    this.inks = options.color
      ? parsePalette(options.palette ?? GIT_PALETTE, options.colorLevel).map(
          ({ open }) =>
            `\x1b[${open
              .match(/[\d;]+/g)!
              .reverse()
              .join(';')}m`,
        )
      : undefined;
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

  start(commit: GraphCommit): void {
    const { id, parents, dimmed = false } = commit;
    if (this.drawn.has(id)) throw new UsageError(`commit ${id} is given twice; give each commit once`);
    const early = parents.find((parent) => parent === id || this.drawn.has(parent));
    if (early !== undefined) {
      throw new UsageError(`commit ${id} comes after its parent ${early}; give commits in topological order`);
    }
    this.drawn.add(id);
    this.commit = commit;
    const numberOf = (key: string): number =>
      this.numbers.get(key) ?? this.numbers.set(key, this.numbers.size).size - 1;
    this.rows.start(numberOf(id), parents.map(numberOf), dimmed);
  }

  next(): string {
    return this.text(this.rows.next());
  }

  approach(): string {
    return this.text(this.rows.separator());
  }

  incoming(): string {
    return this.text(this.rows.incoming());
  }

  private text(row: Strokes): string {
    const { mark = '', dimmed } = this.commit;
    for (const cell of row) {
      const isMark = shapeOf(cell) === MARK;
      const glyph = isMark ? ({ '-': 'o', '<': '<', '>': '>' }[mark] ?? '*') : this.glyphs[shapeOf(cell)]!;
      const line = this.rows.line(lineOf(cell));
      const isDim = isMark ? dimmed : line?.dimmed;
      const ink = this.inks && (isDim ? dimInk().open : line && this.inks[line.hue % this.inks.length]);
      this.out.write(ink ? ink + glyph + RESET : glyph);
    }
    return this.out.take().toString();
  }
}
