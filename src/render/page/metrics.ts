// Computes the height of every row of the HTML page without rendering it. The page draws only the rows near the window,
// but it needs all the heights to size the scrollbar and to find the row at a scroll position. The font is monospace,
// so we can predict wrapping by counting cells. A cell is the width of one ordinary character.
//
// A row normally starts with a single line. If that line would leave too little room for the subject, the row is
// "stacked": its names (the id, ref labels, notes and edge labels) come first, and the subject goes below them.
//
//     one line:   1a2b3c4 feature/login [3 ahead] Fix the login form
//
//     stacked:    1a2b3c4 feature/login [3 ahead]
//                 Fix the login form

import { CHARACTER_WIDTH, LANE_WIDTH, laneX, MARGIN } from '../picture/geometry.js';
import { labelText } from '../rows/labels.js';
import { PREFIX, plainText, SUBJECT, type PageData } from './data.js';

/**
 * The least room, in character widths, that a long subject needs beside the row's id, refs and notes. With less room,
 * the subject moves to a line of its own, as it does in a terminal.
 */
const MIN_SUBJECT_CELLS = 30;
/** The least page width, in characters, at which the author column is shown. Terminal output has the same limit. */
const MIN_CELLS_FOR_AUTHOR = 100;
/** The largest fraction of the page's width that the graph may take. Lanes are squeezed together to fit in it. */
const MAX_GRAPH_SHARE = 0.28;
export const AUTHOR_CELLS = 20;
export const AGE_CELLS = 6;
const DATE_GAP_CELLS = 2;
const LABEL_PADDING_CELLS = 2;
/** Roughly how many character widths a wrapped subject leaves unused in total, because lines break between words. */
const WRAP_LOSS = 8;

/** Matches, approximately, the East Asian characters that are twice as wide as a Latin letter. */
const WIDE_CHARACTERS = /[\u2e80-\ud7a3\uf900-\uffe6]/g;

function cellsOf(text: string): number {
  return text.length + (text.match(WIDE_CHARACTERS)?.length ?? 0);
}

/**
 * Counts the lines of `lineWidth` characters that are needed to wrap words of the given widths, with a space between
 * words. A word that is wider than a line is broken across several lines, and the next word starts a new line.
 */
function wrappedLineCount(widths: readonly number[], lineWidth: number): number {
  let lines = 0;
  let used = Infinity;
  for (const width of widths) {
    if (used + 1 + width <= lineWidth) used += 1 + width;
    else [lines, used] = [lines + Math.max(Math.ceil(width / lineWidth), 1), width > lineWidth ? Infinity : width];
  }
  return lines;
}

export class RowMetrics {
  /** The maximum width of the graph in pixels, including its left margin. */
  readonly maxGraphWidth: number;
  readonly showsAuthor: boolean;
  /** The width, in characters, of the column of ages or dates, including the gap before it. */
  readonly dateCells: number;
  /** `tops[i]` is the number of lines of text above row `i`. An extra last entry holds the total number of lines. */
  readonly tops: Int32Array;
  /** The width, in characters, that is left for a row's text between the graph and the author and age columns. */
  private readonly textCells: number;

  /** Computes the height of every row in `data`, for a page that is `width` pixels wide. */
  constructor(
    private readonly data: PageData,
    width: number,
  ) {
    const { lanes, authors } = data.shared;
    this.maxGraphWidth = Math.min(laneX(lanes, LANE_WIDTH), width * MAX_GRAPH_SHARE);
    this.showsAuthor = authors.length > 1 && width / CHARACTER_WIDTH >= MIN_CELLS_FOR_AUTHOR;
    this.dateCells = data.hasTimes ? AGE_CELLS : 0;
    for (let index = 0; index < data.rows.length; index++) {
      const { date } = data.extrasOf(index);
      if (date !== undefined) this.dateCells = Math.max(this.dateCells, cellsOf(date) + DATE_GAP_CELLS);
    }
    const columns = (this.showsAuthor ? AUTHOR_CELLS : 0) + this.dateCells;
    this.textCells = Math.max(Math.floor((width - this.maxGraphWidth - MARGIN) / CHARACTER_WIDTH) - columns, 1);
    this.tops = new Int32Array(data.rows.length + 1);
    for (let index = 0; index < data.rows.length; index++) {
      this.tops[index + 1] =
        this.tops[index]! + this.commitLines(index) + Number(data.extrasOf(index).count !== undefined);
    }
  }

  /**
   * Counts the lines of a row whose subject has to go below its id, refs, notes and edge labels for lack of room.
   * Returns undefined if everything fits on one line.
   *
   * `names` is the number of lines above the subject. `subject` is the number of lines for the subject, at most three.
   * The reader can select the row to see the rest of a longer subject.
   */
  stackedLines(index: number): { names: number; subject: number } | undefined {
    const { data, textCells } = this;
    const prefix = data.rows[index]![PREFIX];
    const subject = plainText(data.rows[index]![SUBJECT]);
    const { labels, notes, ends } = data.extrasOf(index);
    const names = [typeof prefix === 'number' ? prefix : cellsOf(plainText(prefix).trimEnd())].filter(
      (width) => width > 0,
    );
    for (const label of labels ?? []) names.push(cellsOf(labelText(label)) + LABEL_PADDING_CELLS);
    for (const [text] of notes ?? []) names.push(cellsOf(text) + 2);
    for (const [text] of ends ?? []) names.push(text.length);
    const cells = subject.length > textCells ? subject.length : cellsOf(subject);
    if (wrappedLineCount([...names, Math.min(cells, MIN_SUBJECT_CELLS)], textCells) === 1) return undefined;
    return {
      names: wrappedLineCount(names, textCells),
      subject: cells > textCells ? Math.min(Math.ceil((cells + WRAP_LOSS) / textCells), 3) : 1,
    };
  }

  /** Returns how many lines a row's text takes, not including any extra line that counts hidden commits. */
  commitLines(index: number): number {
    const stack = this.stackedLines(index);
    return (stack ? stack.names + stack.subject : 1) + (this.data.extrasOf(index).body?.length ?? 0);
  }

  /**
   * Returns the number of lines of text above a row's bullet, the circle that marks its commit.
   *
   * The bullet is normally on the row's top line. The exception is an upside-down graph in which the row has an extra
   * line that counts hidden ancestors, such as `12 commits`. That line then comes before the bullet.
   */
  bulletLine(index: number): number {
    const isCountFirst = this.data.shared.isOldestFirst && this.data.extrasOf(index).count !== undefined;
    return this.tops[index]! + Number(isCountFirst);
  }

  /**
   * Returns the index of the row that contains line number `line`, where 0 is the first row's top line. A line out of
   * range gives the first or the last row.
   */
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
