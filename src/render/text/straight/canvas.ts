import { EMPTY, withCapacity } from '../../../base/collections/growing.js';
import { SPACE, type ByteBuffer } from '../byte-buffer.js';
import { BLANK, mirrored } from '../charsets.js';
import type { AnsiStyle } from '../../color/palette.js';

/** The style number that stands for the terminal's default colour. */
export const NO_STYLE = 0;

/**
 * The number of low bits that say which character a cell of the canvas shows. A cell is one integer, and its higher
 * bits hold the style number.
 */
const GLYPH_BITS = 5;
const GLYPH_MASK = (1 << GLYPH_BITS) - 1;
const WORD_BYTES = 4;
/** The most bytes to copy in a loop. Up to this size, a loop is faster than creating a subarray to copy from. */
const MAX_LOOP_COPY_BYTES = 48;

/**
 * A table of short strings, encoded as UTF-8 in advance and stored in 32-bit words. Writing such a string takes only an
 * integer store or two, which is much faster than a call to `Buffer.write`.
 */
class PackedStrings {
  /** The number of bytes that each string is given in `words`, a multiple of 4. A shorter string is padded in front. */
  readonly slotSize: number;
  readonly lengths: Uint8Array;
  readonly words: Int32Array;

  constructor(texts: readonly string[]) {
    this.lengths = Uint8Array.from(texts, (text) => Buffer.byteLength(text));
    this.slotSize = WORD_BYTES * Math.ceil(Math.max(1, ...new Set(this.lengths)) / WORD_BYTES);
    const bytes = Buffer.alloc(texts.length * this.slotSize);
    for (const [index, text] of texts.entries()) bytes.write(text, (index + 1) * this.slotSize - this.lengths[index]!);
    this.words = Int32Array.from({ length: bytes.length / WORD_BYTES }, (_, index) =>
      bytes.readInt32LE(index * WORD_BYTES),
    );
  }

  /**
   * Writes string number `index` into `view` so that it ends at offset `end`, and returns the offset at which it
   * starts. It writes four bytes at a time, so up to three bytes before that start are overwritten too.
   */
  prepend(view: DataView, end: number, index: number): number {
    const start = end - this.lengths[index]!;
    let word = ((index + 1) * this.slotSize) >> 2;
    for (let at = end; at > start; at -= WORD_BYTES) view.setInt32(at - WORD_BYTES, this.words[--word]!, true);
    return start;
  }
}

/**
 * The graph's part of one output line, as an array of cells. Each cell is one character, with a glyph and a style.
 *
 * The same canvas is reused for every row, and in a wide graph most changes between rows are near the left edge. The
 * canvas therefore encodes its cells as bytes from right to left, and keeps those bytes. For the next line, it only has
 * to encode the cells from the rightmost change leftwards.
 */
export class Canvas {
  private cells = EMPTY;
  private readonly glyphs: PackedStrings;
  private readonly opens: PackedStrings;
  private readonly closes: PackedStrings;
  /**
   * For each style, a number that identifies the escape code that switches the style off. Styles with the same number,
   * such as two foreground colours, replace each other, so no such code is needed between them.
   */
  private readonly closeCodeIds: Uint8Array;
  /**
   * For each style, 1 if it changes the background and so is visible on a space. Any other style can stay switched on
   * across blank cells, which saves escape codes.
   */
  private readonly hasBackground: Uint8Array;

  /** The line as UTF-8 with escape codes. It is stored at the end of this array, and grows towards the front. */
  private bytes = new Uint8Array(0);
  private view = new DataView(this.bytes.buffer);
  /** For each cell, the offset in `bytes` at which the cell's encoding starts. */
  private starts = EMPTY;
  /**
   * For each cell, the style that must already be switched on where the cell's bytes start. The escape code for that
   * style is written further left, so encoding needs this value to resume from the cell.
   */
  private pendingStyles = EMPTY;
  /** The index from which no cell has changed since the line was last converted to bytes. */
  private unchangedFrom = 0;
  /**
   * The index at which the trailing blank cells started when the line was last converted to bytes. Those cells take no
   * space in `bytes`.
   */
  private blankFrom = 0;

  /**
   * Creates a blank canvas. `glyphs` has the character for each glyph number. `styles[0]` becomes style number 1,
   * because number 0 is `NO_STYLE`. To mirror the graph left to right, pass its full width in cells as `mirrorWidth`.
   * That width cannot grow later, because every position is measured from the right edge.
   */
  constructor(
    glyphs: string,
    styles: readonly AnsiStyle[],
    private readonly mirrorWidth: number | undefined,
  ) {
    const all: AnsiStyle[] = [{ open: '', close: '' }, ...styles];
    const closers = [...new Set(all.map(({ close }) => close))];
    this.glyphs = new PackedStrings(Array.from(glyphs, (_, index) => glyphs[mirrorWidth ? mirrored(index) : index]!));
    this.opens = new PackedStrings(all.map(({ open }) => open));
    this.closes = new PackedStrings(all.map(({ close }) => close));
    this.closeCodeIds = Uint8Array.from(all, ({ close }) => closers.indexOf(close));
    this.hasBackground = Uint8Array.from(all, ({ hasBackground }) => Number(hasBackground === true));
    this.widenTo(Math.max(mirrorWidth ?? 0, 1));
  }

  widenTo(width: number): void {
    if (width <= this.cells.length) return;
    this.cells = withCapacity(this.cells, width);
    const { length } = this.cells;
    this.bytes = new Uint8Array((length + 1) * (this.glyphs.slotSize + this.opens.slotSize + this.closes.slotSize));
    this.view = new DataView(this.bytes.buffer);
    this.starts = new Int32Array(length + 1);
    this.pendingStyles = new Int32Array(length + 1);
    this.unchangedFrom = length;
  }

  set(at: number, glyph: number, style: number): void {
    this.put(this.cellIndexOf(at), glyph === BLANK ? BLANK : glyph | (style << GLYPH_BITS));
  }

  /** Puts `glyph` in every blank cell strictly between positions `from` and `to`. */
  fillBlanks(glyph: number, style: number, from: number, to: number): void {
    const { cells } = this;
    const cell = glyph | (style << GLYPH_BITS);
    const end = Math.max(this.cellIndexOf(from), this.cellIndexOf(to));
    for (let cellIndex = end - (to - from) + 1; cellIndex < end; cellIndex++) {
      if (cells[cellIndex] === BLANK) cells[cellIndex] = cell;
    }
    this.unchangedFrom = Math.max(this.unchangedFrom, end);
  }

  /** Blanks every cell strictly between positions `from` and `to`, except the cells that hold `glyph`. */
  keepOnly(glyph: number, from: number, to: number): void {
    const { cells } = this;
    const end = Math.max(this.cellIndexOf(from), this.cellIndexOf(to));
    for (let cellIndex = end - (to - from) + 1; cellIndex < end; cellIndex++) {
      if ((cells[cellIndex]! & GLYPH_MASK) !== glyph) cells[cellIndex] = BLANK;
    }
    this.unchangedFrom = Math.max(this.unchangedFrom, end);
  }

  /** Saves the cell at position `at`, and returns a function that restores the saved cell. */
  saveCell(at: number): () => void {
    const cellIndex = this.cellIndexOf(at);
    const cell = this.cells[cellIndex]!;
    return () => {
      this.put(cellIndex, cell);
    };
  }

  /** Appends the line to `out`, padded with spaces to `width` characters. Every colour is closed by the line's end. */
  writeTo(out: ByteBuffer, width: number): void {
    const start = this.encode();
    const length = this.bytes.length - start;
    out.reserve(length + width);
    const { bytes } = out;
    let end = out.length + length;
    if (length > MAX_LOOP_COPY_BYTES) bytes.set(this.bytes.subarray(start), out.length);
    else for (let at = 0; at < length; at++) bytes[out.length + at] = this.bytes[start + at]!;
    for (let at = this.blankFrom; at < width; at++) bytes[end++] = SPACE;
    out.length = end;
  }

  /** Converts a position in the graph to an index into `cells`. The two differ only when the graph is mirrored. */
  private cellIndexOf(at: number): number {
    return this.mirrorWidth ? this.mirrorWidth - 1 - at : at;
  }

  private put(cellIndex: number, cell: number): void {
    if (this.cells[cellIndex] === cell) return;
    this.cells[cellIndex] = cell;
    this.unchangedFrom = Math.max(this.unchangedFrom, cellIndex + 1);
  }

  /**
   * Updates `bytes`, the line as UTF-8 with escape codes, and returns the offset at which the line starts. The cells to
   * the right of the rightmost change keep their bytes from the previous call.
   */
  private encode(): number {
    const { cells, view, starts, pendingStyles, closeCodeIds } = this;
    let at = this.unchangedFrom;
    if (at >= this.blankFrom) {
      while (at > 0 && cells[at - 1] === BLANK) at--;
      this.blankFrom = at;
      starts[at] = this.bytes.length;
      pendingStyles[at] = NO_STYLE;
    }
    let start = starts[at]!;
    let pendingStyle = pendingStyles[at]!;
    const { words, lengths } = this.glyphs;
    while (--at >= 0) {
      const cell = cells[at]!;
      const style = cell >> GLYPH_BITS;
      if (style !== pendingStyle && (cell !== BLANK || this.hasBackground[pendingStyle])) {
        start = this.opens.prepend(view, start, pendingStyle);
        if (closeCodeIds[style] !== closeCodeIds[pendingStyle]) start = this.closes.prepend(view, start, style);
        pendingStyle = style;
      }
      // This is the innermost loop of a wide drawing. Every glyph fits in one word, so store that word directly instead
      // of calling `prepend`.
      view.setInt32(start - WORD_BYTES, words[cell & GLYPH_MASK]!, true);
      starts[at] = start -= lengths[cell & GLYPH_MASK]!;
      pendingStyles[at] = pendingStyle;
    }
    this.unchangedFrom = 0;
    return this.opens.prepend(view, start, pendingStyle);
  }
}
