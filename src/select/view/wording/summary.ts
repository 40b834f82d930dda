// A summary answers a view's question in words, above the graph. It is one plain value, which `render/summary/` formats
// as text, Markdown, SVG and HTML, and whose `fields` go into the JSON. This summary has a line and then a table:
//
//     729d2e9 Omit only blank strings from routes
//       origin/main        contains it        not released yet
//       origin/8-1-stable  picked as 583773b  v8.1.4
import type { Mention, Tone } from './phrases.js';

/**
 * A piece of a summary's text. A plain string is in our own words. Text from the repository must be in an object, so
 * that each output can escape or quote that text.
 */
export type Piece =
  | string
  /** Our own words in a colour. */
  | { readonly words: string; readonly tone: Tone }
  /** Text from the repository, such as the name of a branch or the subject of a commit. */
  | { readonly name: string; readonly tone?: Tone }
  /** A commit, which is shown as its short id. */
  | { readonly commit: Mention }
  /** A time in seconds since 1970, which is shown as an age such as `3w`. */
  | { readonly time: number };

export type Sentence = readonly Piece[];

/** One item that a table describes, such as a branch. */
export interface TableRow {
  /** True for the row of the branch that is checked out, which gets a `*` as in `git branch`. */
  readonly isCurrent?: boolean;
  /** One cell for each column. The first cell names the item, and is the last to be shortened on a narrow screen. */
  readonly cells: readonly Sentence[];
}

export interface TableColumn {
  /** The heading of the column. A table in text shows its headings only if `hasHeadings` is set. */
  readonly heading: Sentence;
  readonly isNumeric?: boolean;
}

export type Block =
  | { readonly kind: 'line'; readonly text: Sentence }
  /**
   * A line such as "Not in a, b or 20 older branches". It names as many items as fit, and counts the others. `rest`
   * gives the words for a number of unnamed items, and `conjunction` goes before the last part.
   */
  | {
      readonly kind: 'list';
      readonly lead: Sentence;
      readonly items: readonly Sentence[];
      readonly conjunction?: string;
      readonly rest: readonly [one: string, many: string];
    }
  /** A table. The rows of all its sections line up, and a section may start with a caption. */
  | {
      readonly kind: 'table';
      readonly columns: readonly TableColumn[];
      readonly hasHeadings: boolean;
      readonly sections: readonly { readonly caption?: Sentence; readonly rows: readonly TableRow[] }[];
    };

export interface Summary {
  readonly blocks: readonly Block[];
  /** The value of the top-level `summary` in the JSON. */
  readonly fields: object;
}

/** What a summary can learn about a commit besides its place in the graph. */
export interface CommitFacts {
  mention(node: number): Mention;
  /** Returns the commit's subject, or undefined if the log does not have it. */
  subjectOf(node: number): string | undefined;
  /** Returns the author's date in seconds since 1970, or undefined if the log does not have it. */
  timeOf(node: number): number | undefined;
}

/** A view's summary, before the subjects and dates that it shows have been read. */
export interface PendingSummary {
  /** The commits whose subjects or dates `complete` will ask for. They need not be drawn. */
  readonly commits: readonly number[];
  complete(facts: CommitFacts): Summary;
}

/** The answer to a view's yes-or-no question, from which `--exit-code` takes the exit status. */
export type Verdict = 'yes' | 'no' | 'unknown';

/** Combines the answers about several branches or changes. One certain "no" decides, even if others are unknown. */
export function verdictOfAll(verdicts: readonly Verdict[]): Verdict {
  return verdicts.includes('no') ? 'no' : verdicts.includes('unknown') ? 'unknown' : 'yes';
}

/** Joins sentences with a separator, and skips the empty ones. */
export function joined(sentences: readonly Sentence[], separator = ', '): Sentence {
  return sentences
    .filter(({ length }) => length > 0)
    .flatMap((pieces, at) => (at > 0 ? [separator, ...pieces] : pieces));
}

/** Words a list of commits as `1a2b3c4`, `1a2b3c4 and 5d6e7f8`, or `1a2b3c4 and 2 more`. */
export function commitList(nodes: readonly number[], facts: CommitFacts): Sentence {
  const named = nodes.slice(0, nodes.length > 2 ? 1 : 2).map((node): Sentence => [{ commit: facts.mention(node) }]);
  return joined([...named, nodes.length > 2 ? [`${nodes.length - 1} more`] : []], ' and ');
}
