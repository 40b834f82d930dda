// What the page holds. There may be a million rows, so each is a short array, and what few rows have is apart.
import type { TextStyle } from '../picture/spans.js';
import type { Label } from '../rows/labels.js';

/** Plain text, or pieces of it among the numbers of the styles that they have. The first style has none. */
export type Text = string | readonly (string | number)[];

export const PLACEHOLDER = 1;
export const HEAD = 2;
export const DIMMED = 4;

/** Each edge to a parent is this many numbers: how many rows down the parent is, its lane, and its look. */
export const EDGE_SIZE = 3;
/** The lane of a named edge. */
export const NAMED = -1;

/** An edge's look is its colour and its kind. */
export function lookOf(color: number, isIndirect: boolean): number {
  return 2 * color + Number(isIndirect);
}

export interface Extras {
  readonly labels?: readonly Label[];
  /** The names of all its refs, which labels may fold. */
  readonly refs?: readonly string[];
  readonly notes?: readonly (readonly [text: string, style: number])[];
  /** The names of its undrawn edges, each with the row at the far end unless it is a count. */
  readonly ends?: readonly (readonly [text: string, row?: number])[];
  readonly body?: readonly Text[];
  /** The line that stands for the commits hidden at this one. */
  readonly count?: string;
  /** Its copies and their kind. One that has no row may still have a link. */
  readonly related?: readonly (readonly [relation: string, id: string])[];
}

export type Row = readonly [
  id: string,
  lane: number,
  color: number,
  flags: number,
  edges: readonly number[],
  /** A number stands for that many digits of the id, in `idStyle`, and a space. */
  lead: Text | number,
  subject: Text,
  /** An index into `authors`, whose first is empty. */
  author: number,
  time: number | null,
  extras?: Extras,
];

// The places in a row of the parts that loops over all rows read.
export const FLAGS = 3;
const EDGES = 4;
export const LEAD = 5;
export const SUBJECT = 6;
const TIME = 8;
const EXTRAS = 9;

const NO_EXTRAS: Extras = {};

/** What is the same for all rows. The lists grow while the rows are made. */
export interface Shared {
  readonly colors: readonly string[];
  readonly weight: 'bold' | 'dim' | undefined;
  readonly styles: (TextStyle & { readonly isLink?: boolean })[];
  readonly idStyle: number;
  readonly authors: string[];
  readonly link: string | undefined;
  readonly lanes: number;
  readonly isOldestFirst: boolean;
}

/** A row with names for its parts. */
export interface RowParts extends Extras {
  readonly id: string;
  readonly lane: number;
  readonly color: string;
  readonly flags: number;
  readonly lead: Text;
  readonly subject: Text;
  readonly author: string;
  readonly time: number | undefined;
}

export interface Edge {
  readonly parent: number;
  readonly lane: number;
  readonly color: string;
  readonly isIndirect: boolean;
}

/** The rows of a page, or the first of them. */
export class PageData {
  constructor(
    readonly shared: Shared,
    readonly rows: readonly Row[],
  ) {}

  get hasTimes(): boolean {
    return this.rows.some((row) => row[TIME] !== null);
  }

  extrasOf(index: number): Extras {
    return this.rows[index]![EXTRAS] ?? NO_EXTRAS;
  }

  partsOf(index: number): RowParts {
    const { colors, authors, idStyle } = this.shared;
    const [id, lane, color, flags, , lead, subject, author, time, extras] = this.rows[index]!;
    return {
      ...extras,
      id,
      lane,
      color: colors[color]!,
      flags,
      lead: typeof lead === 'number' ? [idStyle, id.slice(0, lead), 0, ' '] : lead,
      subject,
      author: authors[author]!,
      time: time ?? undefined,
    };
  }

  edgesOf(index: number): Edge[] {
    const numbers = this.rows[index]![EDGES];
    return Array.from({ length: numbers.length / EDGE_SIZE }, (_, at) => {
      const [down, lane, look] = numbers.slice(EDGE_SIZE * at) as [number, number, number];
      return { parent: index + down, lane, color: this.shared.colors[look >> 1]!, isIndirect: look % 2 === 1 };
    });
  }

  /** The rows that have an edge which passes this test. It looks at a million rows in a few milliseconds. */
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

  /** Flags a row and all that it leads to, and counts the commits among those. */
  ancestryOf(start: number): { isLit: Uint8Array; commits: number } {
    const isLit = new Uint8Array(this.rows.length);
    const step = this.shared.isOldestFirst ? -1 : 1;
    let commits = 0;
    isLit[start] = 1;
    for (let index = start; index >= 0 && index < isLit.length; index += step) {
      if (!isLit[index]) continue;
      const row = this.rows[index]!;
      if (!(row[FLAGS] & PLACEHOLDER)) commits++;
      for (let at = 0; at < row[EDGES].length; at += EDGE_SIZE) isLit[index + row[EDGES][at]!] = 1;
    }
    return { isLit, commits };
  }
}

export function plainOf(text: Text): string {
  return typeof text === 'string' ? text : text.filter((piece) => typeof piece === 'string').join('');
}
