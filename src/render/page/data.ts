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
 * Text with styles, as the HTML page stores it. Text without any style is a plain string. Otherwise it is an array in
 * which each number sets the style of the string after it, such as `[2, 'Fix', 0, ' login']`. The numbers are indexes
 * into `SharedData.styles`, where style 0 is unstyled.
 */
export type StyledText = string | readonly (string | number)[];

// The bits of a row's `flags`.
export const PLACEHOLDER = 1;
export const HEAD = 2;
export const DIMMED = 4;

/**
 * How many numbers each edge takes in a row's `edges` array. In order, they are:
 *
 * 1. The parent's row index minus the child's. This is negative if the graph is upside down.
 * 2. The lane that the edge runs in, or `LABELLED`.
 * 3. The edge's colour, and whether it is dotted, as packed by `packEdgeStyle`.
 */
const EDGE_SIZE = 3;
/** The lane number that is stored for a labelled edge, which has no line and therefore no lane. */
export const LABELLED = -1;

/** Packs an edge's colour index, and whether the edge passes through hidden commits, into one number. */
export function packEdgeStyle(color: number, isIndirect: boolean): number {
  return 2 * color + Number(isIndirect);
}

/** The optional data of one row of the HTML page, such as its refs and notes. Empty fields are not stored. */
export interface Extras {
  readonly labels?: readonly Label[];
  /**
   * The names of all the commit's refs. They are stored separately from `labels`, where one label can stand for several
   * refs, as `main = origin` and `+5` do.
   */
  readonly refs?: readonly string[];
  /** The phrases of the row's notes, such as `3 ahead`, each with the index of its style in `SharedData.styles`. */
  readonly notes?: readonly (readonly [text: string, style: number])[];
  /**
   * The text of each of the row's labelled edges, such as `↓5d6e7f8`, with the index of the row at the edge's other
   * end. An entry such as `↑+4`, which counts four more children that are not listed, has no row index.
   */
  readonly ends?: readonly (readonly [text: string, row?: number])[];
  readonly body?: readonly StyledText[];
  /** The text, such as `12 commits`, of an extra line that counts the ancestors which a view hides at this row. */
  readonly count?: string;
  /** The commit's date as text, to show in place of its age. */
  readonly date?: string;
  /**
   * Other commits that this commit's notes refer to, such as its copies and reverts. `relation` is the heading, such as
   * `Picked as`, under which the page lists the commit when this row is selected. Ids are stored instead of row
   * indexes, because a commit that has no row can still be linked to on the web.
   */
  readonly related?: readonly (readonly [relation: string, id: string])[];
}

export type Row = readonly [
  id: string,
  lane: number,
  color: number,
  flags: number,
  edges: readonly number[],
  /**
   * The text before the ref names. A number N is short for the first N digits of the commit id, in the style
   * `SharedData.idStyle`, followed by a space.
   */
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
 * The settings and lookup tables that all the rows of the HTML page share. `styles` and `authors` grow while the rows
 * are encoded, so they are complete only after the last row.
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

/**
 * One row of the HTML page, decoded from its compact array into named fields. The colour and the author are strings
 * instead of indexes. The row's edges are not included; `PageData.edgesOf` returns them.
 */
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
 * Holds the rows of the HTML page as compact arrays, and decodes them on demand. In the browser it holds every row. In
 * Node it holds only the first rows, which are also written as static HTML.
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
   * Returns the index of every row that has an edge to a parent for which `test` is true. `test` receives the row
   * indexes of the child and the parent, and the edge's lane. No row is decoded, so scanning a million rows takes only
   * a few milliseconds.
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
   * Finds the ancestors of the row at index `start`. In the result, `isHighlighted` holds 1 for that row and for each
   * ancestor's row. `commits` is the number of those rows that are not placeholders. One pass over the rows is enough,
   * because every child is visited before its parents.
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
