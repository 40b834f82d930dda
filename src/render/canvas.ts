import { SPACE, type ByteBuffer } from './byte-buffer.js';
import { BLANK, mirrored } from './charsets.js';
import type { Ink } from './palette.js';

/** The ink of the terminal's default colour. */
export const NO_INK = 0;

const GLYPH_BITS = 5;
const GLYPH_MASK = (1 << GLYPH_BITS) - 1;
const WORD = 4;

/** Short strings as UTF-8 in 32-bit words, so that writing one takes a store or two, and no call into Node. */
class Stamps {
  readonly lengths: Uint8Array;
  readonly words: Int32Array;
  /** The number of words that each stamp has. */
  readonly stride: number;

  constructor(texts: readonly string[]) {
    this.lengths = Uint8Array.from(texts, (text) => Buffer.byteLength(text));
    this.stride = Math.ceil(this.lengths.reduce((longest, length) => Math.max(longest, length), 1) / WORD);
    const bytes = Buffer.alloc(texts.length * this.stride * WORD);
    for (const [index, text] of texts.entries()) bytes.write(text, index * this.stride * WORD);
    this.words = Int32Array.from({ length: bytes.length / WORD }, (_, index) => bytes.readInt32LE(index * WORD));
  }

  /** Returns the offset after the stamp. */
  write(view: DataView, offset: number, index: number): number {
    const length = this.lengths[index]!;
    for (let done = 0, word = index * this.stride; done < length; done += WORD) {
      view.setInt32(offset + done, this.words[word++]!, true);
    }
    return offset + length;
  }
}

/** The graph's part of one line: a glyph and an ink for each character. It lasts from row to row, so few cells change. */
export class Canvas {
  private readonly cells: Int32Array;
  /** Each with a space after it, which most cells have, and which still fits one word. */
  private readonly glyphs: Stamps;
  private readonly opens: Stamps;
  private readonly closes: Stamps;
  /** Inks of one kind replace each other, with no need to close the first. */
  private readonly kinds: Uint8Array;

  /** `inks` are numbered from 1. */
  constructor(
    width: number,
    glyphs: string,
    inks: readonly Ink[],
    private readonly mirror: boolean,
  ) {
    const all = [{ open: '', close: '' }, ...inks];
    this.cells = new Int32Array(width);
    this.glyphs = new Stamps(Array.from(glyphs, (glyph, index) => `${mirror ? glyphs[mirrored(index)]! : glyph} `));
    this.opens = new Stamps(all.map(({ open }) => open));
    this.closes = new Stamps(all.map(({ close }) => close));
    const closers = [...new Set(all.map(({ close }) => close))];
    this.kinds = Uint8Array.from(all, ({ close }) => closers.indexOf(close));
  }

  set(at: number, glyph: number, ink: number): void {
    this.cells[at] = glyph === BLANK ? BLANK : glyph | (ink << GLYPH_BITS);
  }

  isBlank(at: number): boolean {
    return this.cells[at] === BLANK;
  }

  /** Writes the first `width` cells, from the right if the canvas is mirrored, and a space. No colour stays open. */
  writeTo(out: ByteBuffer, width: number): void {
    const { cells, opens, closes, kinds } = this;
    const { lengths, words } = this.glyphs;
    out.reserve((width + 2) * WORD * (1 + opens.stride + closes.stride));
    const { view } = out;
    const step = this.mirror ? -1 : 1;
    const first = this.mirror ? width - 1 : 0;
    let drawn = width;
    while (drawn > 0 && cells[first + (drawn - 1) * step] === BLANK) drawn--;

    let offset = out.length;
    let ink = NO_INK;
    for (let done = 0; done < drawn; done++) {
      const cell = cells[first + done * step]!;
      if (cell !== BLANK && cell >> GLYPH_BITS !== ink) {
        if (kinds[cell >> GLYPH_BITS] !== kinds[ink]) offset = closes.write(view, offset, ink);
        ink = cell >> GLYPH_BITS;
        offset = opens.write(view, offset, ink);
      }
      view.setInt32(offset, words[cell & GLYPH_MASK]!, true);
      offset += lengths[cell & GLYPH_MASK]!;
      if (done + 1 < drawn && cells[first + (done + 1) * step] === BLANK) done++;
      else offset--;
    }
    offset = closes.write(view, offset, ink);
    for (let blank = drawn; blank <= width; blank++) view.setUint8(offset++, SPACE);
    out.length = offset;
  }
}
