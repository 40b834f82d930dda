// The format of the JSON data that is embedded in the HTML page, and a class that reads it. `encode.ts` writes it.
//
// A page may have a million rows, so the format is compact. Each row is an array instead of an object. Colours, text
// styles and authors are stored once, in `SharedData`, and rows refer to them by index. Fields that most rows lack go
// in an optional object at the end of the row. For example:
//
//     ["1a2b3c4d…", 0, 2, 0, [1, 0, 4], 7, "Fix login", 1, 1700000000]
//
// This commit is in lane 0, and has colour 2 and no flags. Its one parent is 1 row down, along an edge in lane 0 with
// style 4 (colour 2, solid). The row shows 7 digits of the id, then the subject, author 1 and the time.

import type { TextStyle } from '../picture/spans.js';
import type { Label } from '../rows/labels.js';

/**
 * Either a plain string, or an array in which each number sets the style of the string after it, such as `[2, 'Fix', 0,
 * ' login']`. The numbers are indexes into `SharedData.styles`, where style 0 is unstyled.
 */
export type StyledText = string | readonly (string | number)[];

// The bits of a row's `flags`.
export const PLACEHOLDER = 1;
export const HEAD = 2;
export const DIMMED = 4;

/**
 * A row's `edges` array holds three numbers for each parent: the parent's row index minus the child's (negative when
 * the oldest commit is first), the lane that the edge runs in, and the style from `packEdgeStyle`.
 */
export const EDGE_SIZE = 3;
/** Stored in place of a lane for a labelled edge, which is named in the row's text instead of being drawn. */
export const LABELLED = -1;

/** Packs an edge's colour index, and whether the edge passes through hidden commits, into one number. */
export function packEdgeStyle(color: number, isIndirect: boolean): number {
  return 2 * color + Number(isIndirect);
}

/** The fields that most rows lack. Empty fields are omitted from the JSON. */
export interface Extras {
  readonly labels?: readonly Label[];
  /** The names of all the commit's refs. `labels` may combine several refs, or shorten them to a count like `+5`. */
  readonly refs?: readonly string[];
  /** The text of each note, such as `3 ahead`, with its index into `SharedData.styles`. */
  readonly notes?: readonly (readonly [text: string, style: number])[];
  /**
   * The labels that stand in for the row's undrawn edges, such as `↓5d6e7f8`, each with the index of the row at the
   * other end. A label such as `↑+4`, which counts the children that are not listed, has no row.
   */
  readonly ends?: readonly (readonly [text: string, row?: number])[];
  readonly body?: readonly StyledText[];
  /** The extra line of text, such as `12 commits`, that counts the commits which a view hides next to this commit. */
  readonly count?: string;
  /**
   * Commits that copy, land or revert this commit, each with its heading in the details panel, such as `Picked as`.
   * They are stored by id, because a commit that has no row on the page can still be linked to on the web.
   */
  readonly related?: readonly (readonly [relation: string, id: string])[];
}

export type Row = readonly [
  id: string,
  lane: number,
  color: number,
  flags: number,
  edges: readonly number[],
  /** The text before the ref labels. A number N means the first N digits of the id, in `idStyle`, and a space. */
  prefix: StyledText | number,
  subject: StyledText,
  /** An index into `SharedData.authors`. Index 0 is the empty string, for a row with no author. */
  author: number,
  time: number | null,
  extras?: Extras,
];

// Indexes into a `Row`. Loops over all the rows use these to read one field without decoding the whole row.
export const FLAGS = 3;
const EDGES = 4;
export const PREFIX = 5;
export const SUBJECT = 6;
const TIME = 8;
const EXTRAS = 9;

const NO_EXTRAS: Extras = {};

/**
 * The settings and lookup tables that all rows share. The encoder appends to `styles` and `authors` as it goes, so
 * these two tables are complete only after the last row has been encoded.
 */
export interface SharedData {
  readonly colors: readonly string[];
  readonly weight: 'bold' | 'dim' | undefined;
  readonly styles: (TextStyle & { readonly isLink?: boolean })[];
  /** The index into `styles` of the style for commit ids. */
  readonly idStyle: number;
  readonly authors: string[];
  /** The URL template for a commit's web page, in which `%H` stands for the commit id. */
  readonly link: string | undefined;
  readonly lanes: number;
  readonly isOldestFirst: boolean;
}

/** A `Row` as an object, with its colour and author looked up. `PageData.edgesOf` decodes the edges separately. */
export interface DecodedRow extends Extras {
  readonly id: string;
  readonly lane: number;
  readonly color: string;
  readonly flags: number;
  readonly prefix: StyledText;
  readonly subject: StyledText;
  readonly author: string;
  readonly time: number | undefined;
}

export interface Edge {
  /** The index of the parent's row. */
  readonly parent: number;
  readonly lane: number;
  readonly color: string;
  readonly isIndirect: boolean;
}

/**
 * Reads encoded rows. In the browser it holds every row. In Node it holds only the first rows, which are also written
 * as static HTML.
 */
export class PageData {
  constructor(
    readonly shared: SharedData,
    readonly rows: readonly Row[],
  ) {}

  get hasTimes(): boolean {
    return this.rows.some((row) => row[TIME] !== null);
  }

  extrasOf(index: number): Extras {
    return this.rows[index]![EXTRAS] ?? NO_EXTRAS;
  }

  decodeRow(index: number): DecodedRow {
    const { colors, authors, idStyle } = this.shared;
    const [id, lane, color, flags, , prefix, subject, author, time, extras] = this.rows[index]!;
    return {
      ...extras,
      id,
      lane,
      color: colors[color]!,
      flags,
      prefix: typeof prefix === 'number' ? [idStyle, id.slice(0, prefix), 0, ' '] : prefix,
      subject,
      author: authors[author]!,
      time: time ?? undefined,
    };
  }

  edgesOf(index: number): Edge[] {
    const numbers = this.rows[index]![EDGES];
    return Array.from({ length: numbers.length / EDGE_SIZE }, (_, at) => {
      const [parentOffset, lane, style] = numbers.slice(EDGE_SIZE * at) as [number, number, number];
      return {
        parent: index + parentOffset,
        lane,
        color: this.shared.colors[style >> 1]!,
        isIndirect: style % 2 === 1,
      };
    });
  }

  /**
   * Returns the indexes of the rows that have a parent edge for which `test` is true. It reads the encoded numbers
   * directly, so it scans a million rows in a few milliseconds.
   */
  rowsWithEdge(test: (child: number, parent: number, lane: number) => boolean): number[] {
    const found: number[] = [];
    for (let child = 0; child < this.rows.length; child++) {
      const numbers = this.rows[child]![EDGES];
      let at = 0;
      while (at < numbers.length && !test(child, child + numbers[at]!, numbers[at + 1]!)) at += EDGE_SIZE;
      if (at < numbers.length) found.push(child);
    }
    return found;
  }

  /**
   * Finds the row `start` and all its ancestors. `isHighlighted` holds 1 for each of these rows, and `commits` counts
   * them, leaving out placeholders. One pass is enough, because it visits every child before its parents.
   */
  ancestryOf(start: number): { isHighlighted: Uint8Array; commits: number } {
    const isHighlighted = new Uint8Array(this.rows.length);
    const step = this.shared.isOldestFirst ? -1 : 1;
    let commits = 0;
    isHighlighted[start] = 1;
    for (let index = start; index >= 0 && index < isHighlighted.length; index += step) {
      if (!isHighlighted[index]) continue;
      const row = this.rows[index]!;
      if (!(row[FLAGS] & PLACEHOLDER)) commits++;
      for (let at = 0; at < row[EDGES].length; at += EDGE_SIZE) isHighlighted[index + row[EDGES][at]!] = 1;
    }
    return { isHighlighted, commits };
  }
}

export function plainText(text: StyledText): string {
  return typeof text === 'string' ? text : text.filter((piece) => typeof piece === 'string').join('');
}
