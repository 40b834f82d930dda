// How tall each row is. That has to be known without drawing it, and the font's cells make that possible.
import { CHARACTER_WIDTH, LANE_WIDTH, laneX, MARGIN } from '../picture/geometry.js';
import { labelText } from '../rows/labels.js';
import { LEAD, plainOf, SUBJECT, type PageData } from './data.js';

/** As on a terminal: names and notes may leave a subject this many cells, and the author needs a screen of this many. */
const LEAST_SUBJECT = 30;
const WIDE_SCREEN = 100;
/** The graph takes at most this share of the page's width, and its lanes move closer to stay within that. */
const GRAPH_SHARE = 0.28;
export const AUTHOR_CELLS = 20;
export const AGE_CELLS = 6;
const LABEL_CELLS = 2;
/** About how many cells of a subject's lines stay empty, since they break between words. */
const WRAP_LOSS = 8;

const WIDE = /[\u2e80-\ud7a3\uf900-\uffe6]/g;

function cellsOf(text: string): number {
  return text.length + (text.match(WIDE)?.length ?? 0);
}

/** How many lines words of these widths take. One that is wider than a line is broken anywhere. */
function linesFor(widths: readonly number[], room: number): number {
  let lines = 0;
  let used = Infinity;
  for (const width of widths) {
    if (used + 1 + width <= room) used += 1 + width;
    else [lines, used] = [lines + Math.max(Math.ceil(width / room), 1), width > room ? Infinity : width];
  }
  return lines;
}

export class Metrics {
  /** The most pixels that the graph and its margin take. */
  readonly graphRoom: number;
  readonly showsAuthor: boolean;
  /** For each row, how many lines stand above it, and one entry more. */
  readonly tops: Int32Array;
  /** The cells between the graph and the columns. */
  private readonly room: number;

  /** `width` is in pixels. */
  constructor(
    private readonly data: PageData,
    width: number,
  ) {
    const { lanes, authors } = data.shared;
    this.graphRoom = Math.min(laneX(lanes, LANE_WIDTH), width * GRAPH_SHARE);
    this.showsAuthor = authors.length > 1 && width / CHARACTER_WIDTH >= WIDE_SCREEN;
    const columns = (this.showsAuthor ? AUTHOR_CELLS : 0) + (data.hasTimes ? AGE_CELLS : 0);
    this.room = Math.max(Math.floor((width - this.graphRoom - MARGIN) / CHARACTER_WIDTH) - columns, 1);
    this.tops = new Int32Array(data.rows.length + 1);
    for (let index = 0; index < data.rows.length; index++) {
      this.tops[index + 1] =
        this.tops[index]! + this.ownLines(index) + Number(data.extrasOf(index).count !== undefined);
    }
  }

  /**
   * The lines of a row's names and of its subject, or undefined if they share one.
   * A subject gets no more than three. Selecting its row shows all of it.
   */
  stackOf(index: number): { names: number; subject: number } | undefined {
    const { data, room } = this;
    const lead = data.rows[index]![LEAD];
    const subject = plainOf(data.rows[index]![SUBJECT]);
    const { labels, notes, ends } = data.extrasOf(index);
    const names = [typeof lead === 'number' ? lead : cellsOf(plainOf(lead).trimEnd())].filter((width) => width > 0);
    for (const label of labels ?? []) names.push(cellsOf(labelText(label)) + LABEL_CELLS);
    for (const [text] of notes ?? []) names.push(cellsOf(text) + 2);
    for (const [text] of ends ?? []) names.push(text.length);
    const cells = subject.length > room ? subject.length : cellsOf(subject);
    if (linesFor([...names, Math.min(cells, LEAST_SUBJECT)], room) === 1) return undefined;
    return {
      names: linesFor(names, room),
      subject: cells > room ? Math.min(Math.ceil((cells + WRAP_LOSS) / room), 3) : 1,
    };
  }

  /** Without the line of its count. */
  ownLines(index: number): number {
    const stack = this.stackOf(index);
    return (stack ? stack.names + stack.subject : 1) + (this.data.extrasOf(index).body?.length ?? 0);
  }

  /** The line that a row's bullet is on. Hidden commits are older, so their count is on the side of the parents. */
  firstLineOf(index: number): number {
    const isCountFirst = this.data.shared.isOldestFirst && this.data.extrasOf(index).count !== undefined;
    return this.tops[index]! + Number(isCountFirst);
  }

  /** The row that has this line, or the nearest. */
  rowAt(line: number): number {
    let low = 0;
    for (let high = this.tops.length - 2; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (this.tops[middle]! <= line) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
