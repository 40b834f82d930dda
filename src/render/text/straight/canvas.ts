import { EMPTY, withRoom } from '../../../base/collections/growing.js';
import { SPACE, type ByteBuffer } from '../byte-buffer.js';
import { BLANK, mirrored } from '../charsets.js';
import type { Ink } from '../../color/palette.js';

/** The ink of the terminal's default colour. */
export const NO_INK = 0;

const GLYPH_BITS = 5;
const GLYPH_MASK = (1 << GLYPH_BITS) - 1;
const WORD = 4;
/** Up to this many, a loop copies bytes sooner than a view of them is made. */
const FEW_BYTES = 48;

/** Short strings as UTF-8 in 32-bit words, so that writing one takes a store or two, and no call into Node. */
class Stamps {
  /** The bytes that each stamp has room for. */
  readonly size: number;
  readonly lengths: Uint8Array;
  readonly words: Int32Array;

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
  private cells = EMPTY;
  private readonly glyphs: Stamps;
  private readonly opens: Stamps;
  private readonly closes: Stamps;
  /** Inks of one kind replace each other, with no need to close the first. */
  private readonly kinds: Uint8Array;
  /** Other inks may be opened early, across blanks. */
  private readonly hasBackground: Uint8Array;

  private bytes = new Uint8Array(0);
  private view = new DataView(this.bytes.buffer);
  /** For each cell, where its bytes start, and the ink that has to be opened before them. */
  private starts = EMPTY;
  private owedInks = EMPTY;
  /** The cells from this one on have not changed since they were encoded. */
  private unchanged = 0;
  /** The cells from this one on are blank. */
  private drawn = 0;

  /** `inks` are numbered from 1. A mirrored canvas needs its whole width at once. */
  constructor(
    glyphs: string,
    inks: readonly Ink[],
    private readonly mirrorWidth: number | undefined,
  ) {
    const all: Ink[] = [{ open: '', close: '' }, ...inks];
    const closers = [...new Set(all.map(({ close }) => close))];
    this.glyphs = new Stamps(Array.from(glyphs, (_, index) => glyphs[mirrorWidth ? mirrored(index) : index]!));
    this.opens = new Stamps(all.map(({ open }) => open));
    this.closes = new Stamps(all.map(({ close }) => close));
    this.kinds = Uint8Array.from(all, ({ close }) => closers.indexOf(close));
    this.hasBackground = Uint8Array.from(all, ({ hasBackground }) => Number(hasBackground === true));
    this.widenTo(Math.max(mirrorWidth ?? 0, 1));
  }

  widenTo(width: number): void {
    if (width <= this.cells.length) return;
    this.cells = withRoom(this.cells, width);
    const { length } = this.cells;
    this.bytes = new Uint8Array((length + 1) * (this.glyphs.size + this.opens.size + this.closes.size));
    this.view = new DataView(this.bytes.buffer);
    this.starts = new Int32Array(length + 1);
    this.owedInks = new Int32Array(length + 1);
    this.unchanged = length;
  }

  set(at: number, glyph: number, ink: number): void {
    this.put(this.placeOf(at), glyph === BLANK ? BLANK : glyph | (ink << GLYPH_BITS));
  }

  /** Puts a glyph in the blank cells between two others. */
  fillBlanks(glyph: number, ink: number, from: number, to: number): void {
    const { cells } = this;
    const cell = glyph | (ink << GLYPH_BITS);
    const end = Math.max(this.placeOf(from), this.placeOf(to));
    for (let place = end - (to - from) + 1; place < end; place++) if (cells[place] === BLANK) cells[place] = cell;
    this.unchanged = Math.max(this.unchanged, end);
  }

  /** Blanks the cells between two others, except those with this glyph. */
  keepOnly(glyph: number, from: number, to: number): void {
    const { cells } = this;
    const end = Math.max(this.placeOf(from), this.placeOf(to));
    for (let place = end - (to - from) + 1; place < end; place++) {
      if ((cells[place]! & GLYPH_MASK) !== glyph) cells[place] = BLANK;
    }
    this.unchanged = Math.max(this.unchanged, end);
  }

  /** Gives a function that puts a cell back as it is now. */
  remember(at: number): () => void {
    const place = this.placeOf(at);
    const cell = this.cells[place]!;
    return () => {
      this.put(place, cell);
    };
  }

  /** Writes the line, padded with spaces to `width` characters. No colour stays open. */
  writeTo(out: ByteBuffer, width: number): void {
    const start = this.encode();
    const length = this.bytes.length - start;
    out.reserve(length + width);
    const { bytes } = out;
    let end = out.length + length;
    if (length > FEW_BYTES) bytes.set(this.bytes.subarray(start), out.length);
    else for (let at = 0; at < length; at++) bytes[out.length + at] = this.bytes[start + at]!;
    for (let at = this.drawn; at < width; at++) bytes[end++] = SPACE;
    out.length = end;
  }

  private placeOf(at: number): number {
    return this.mirrorWidth ? this.mirrorWidth - 1 - at : at;
  }

  private put(place: number, cell: number): void {
    if (this.cells[place] === cell) return;
    this.cells[place] = cell;
    this.unchanged = Math.max(this.unchanged, place + 1);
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
    const { words, lengths } = this.glyphs;
    while (--at >= 0) {
      const cell = cells[at]!;
      const ink = cell >> GLYPH_BITS;
      if (ink !== owed && (cell !== BLANK || this.hasBackground[owed])) {
        start = this.opens.prepend(view, start, owed);
        if (kinds[ink] !== kinds[owed]) start = this.closes.prepend(view, start, ink);
        owed = ink;
      }
      // Every glyph fits one word. This is the innermost loop of a wide drawing.
      view.setInt32(start - WORD, words[cell & GLYPH_MASK]!, true);
      starts[at] = start -= lengths[cell & GLYPH_MASK]!;
      owedInks[at] = owed;
    }
    this.unchanged = 0;
    return this.opens.prepend(view, start, owed);
  }
}
