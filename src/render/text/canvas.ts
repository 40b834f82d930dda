import { SPACE, type ByteBuffer } from './byte-buffer.js';
import { BLANK, mirrored } from './charsets.js';
import type { Ink } from '../color/palette.js';

/** The ink of the terminal's default colour. */
export const NO_INK = 0;

const GLYPH_BITS = 5;
const GLYPH_MASK = (1 << GLYPH_BITS) - 1;
const WORD = 4;

/** Short strings as UTF-8 in 32-bit words, so that writing one takes a store or two, and no call into Node. */
class Stamps {
  /** The bytes that each stamp has room for. */
  readonly size: number;
  private readonly lengths: Uint8Array;
  private readonly words: Int32Array;

  constructor(texts: readonly string[]) {
    this.lengths = Uint8Array.from(texts, (text) => Buffer.byteLength(text));
    this.size = WORD * Math.ceil(Math.max(1, ...new Set(this.lengths)) / WORD);
    const bytes = Buffer.alloc(texts.length * this.size);
    for (const [index, text] of texts.entries()) bytes.write(text, (index + 1) * this.size - this.lengths[index]!);
    this.words = Int32Array.from({ length: bytes.length / WORD }, (_, index) => bytes.readInt32LE(index * WORD));
  }

  /** Writes a stamp that ends at `end`, and returns its start. Up to three bytes before that are spoilt. */
  prepend(view: DataView, end: number, index: number): number {
    const start = end - this.lengths[index]!;
    let word = ((index + 1) * this.size) >> 2;
    for (let at = end; at > start; at -= WORD) view.setInt32(at - WORD, this.words[--word]!, true);
    return start;
  }
}

/**
 * The graph's part of one line: a glyph and an ink for each character.
 *
 * It lasts from row to row, and in a wide graph the changes are mostly on the left. So the line is encoded from right
 * to left, and kept: the next one starts again at its rightmost change.
 */
export class Canvas {
  private readonly cells: Int32Array;
  private readonly glyphs: Stamps;
  private readonly opens: Stamps;
  private readonly closes: Stamps;
  /** Inks of one kind replace each other, with no need to close the first. */
  private readonly kinds: Uint8Array;

  private readonly bytes: Uint8Array;
  private readonly view: DataView;
  /** For each cell, where its bytes start, and the ink that has to be opened before them. */
  private readonly starts: Int32Array;
  private readonly owedInks: Int32Array;
  /** The cells from this one on have not changed since they were encoded. */
  private unchanged = 0;
  /** The cells from this one on are blank. */
  private drawn = 0;

  /** `inks` are numbered from 1. */
  constructor(
    width: number,
    glyphs: string,
    inks: readonly Ink[],
    private readonly mirror: boolean,
  ) {
    const all = [{ open: '', close: '' }, ...inks];
    const closers = [...new Set(all.map(({ close }) => close))];
    this.cells = new Int32Array(width);
    this.glyphs = new Stamps(Array.from(glyphs, (glyph, index) => (mirror ? glyphs[mirrored(index)]! : glyph)));
    this.opens = new Stamps(all.map(({ open }) => open));
    this.closes = new Stamps(all.map(({ close }) => close));
    this.kinds = Uint8Array.from(all, ({ close }) => closers.indexOf(close));
    this.bytes = new Uint8Array((width + 1) * (this.glyphs.size + this.opens.size + this.closes.size));
    this.view = new DataView(this.bytes.buffer);
    this.starts = new Int32Array(width + 1).fill(this.bytes.length);
    this.owedInks = new Int32Array(width + 1);
  }

  set(at: number, glyph: number, ink: number): void {
    const place = this.placeOf(at);
    const cell = glyph === BLANK ? BLANK : glyph | (ink << GLYPH_BITS);
    if (this.cells[place] === cell) return;
    this.cells[place] = cell;
    this.unchanged = Math.max(this.unchanged, place + 1);
  }

  isBlank(at: number): boolean {
    return this.cells[this.placeOf(at)] === BLANK;
  }

  /** Writes the line, padded with spaces to `width` characters. No colour stays open. */
  writeTo(out: ByteBuffer, width: number): void {
    const start = this.encode();
    const length = this.bytes.length - start;
    out.reserve(length + width);
    out.bytes.set(this.bytes.subarray(start), out.length);
    out.length += length;
    for (let at = this.drawn; at < width; at++) out.bytes[out.length++] = SPACE;
  }

  private placeOf(at: number): number {
    return this.mirror ? this.cells.length - 1 - at : at;
  }

  /** Returns where the line starts in `bytes`. */
  private encode(): number {
    const { cells, view, starts, owedInks, kinds } = this;
    let at = this.unchanged;
    if (at >= this.drawn) {
      while (at > 0 && cells[at - 1] === BLANK) at--;
      this.drawn = at;
      starts[at] = this.bytes.length;
      owedInks[at] = NO_INK;
    }
    let start = starts[at]!;
    let owed = owedInks[at]!;
    while (--at >= 0) {
      const cell = cells[at]!;
      const ink = cell >> GLYPH_BITS;
      if (cell !== BLANK && ink !== owed) {
        start = this.opens.prepend(view, start, owed);
        if (kinds[ink] !== kinds[owed]) start = this.closes.prepend(view, start, ink);
        owed = ink;
      }
      starts[at] = start = this.glyphs.prepend(view, start, cell & GLYPH_MASK);
      owedInks[at] = owed;
    }
    this.unchanged = 0;
    return this.opens.prepend(view, start, owed);
  }
}
