/** A commit's subject, author and date as separate values, so that an output can lay out each value itself. */
export interface CommitFields {
  readonly subject: string;
  /** The commit's abbreviated id. */
  readonly abbreviation?: string;
  readonly author?: string;
  /** The author's date, in seconds since 1970. */
  readonly time?: number;
  /** The date as text, such as `2026-01-31`, to show in place of the commit's age. */
  readonly date?: string;
}

/** One commit, as a log or another program states it. Only `id` and `parents` are required. */
export interface LogRecord {
  /** Any string that is unique to the commit. */
  readonly id: string;
  /** The parents' ids, first parent first. */
  readonly parents: readonly string[];
  /** What to show beside the commit; it may have several lines and colour codes. Default: the short id. */
  readonly text?: string;
  /** Refs as git's `%d` spells them: `main`, `HEAD -> main`, `tag: v1`, `origin/main`, `refs/heads/main`. */
  readonly refs?: readonly string[];
  /**
   * Names in parentheses that may be refs or just the start of a subject, like `docs` in `(docs) fix typo`. Such a name
   * is treated as a ref only if a target asks for it.
   */
  readonly doubtfulRefs?: readonly string[];
  /** Whether to show the commit's short id before `text`. */
  readonly idFirst?: boolean;
  /** Extra values such as age and author, shown at the end of the first line. With a `width`, they form columns. */
  readonly details?: readonly string[];
  /**
   * The commit's subject, author and date as separate values. If they are given, the commit's first line is built from
   * them and the refs, instead of from `text` and `details`. That applies to SVG, HTML and text fitted to a `width`.
   */
  readonly fields?: CommitFields | undefined;
  /** The mark to show before the text, such as `- ` from git's `--boundary` or `< ` from `--left-right`. */
  readonly mark?: string;
  /** True if the commit is at the boundary of a shallow clone, so that its parents are missing from the repository. */
  readonly grafted?: boolean;
  /**
   * True if the newline that ends `text` is the blank line that git prints between commits, not part of the message.
   */
  readonly separated?: boolean;
  /** @internal How many lines of `text` come before its diff. */
  readonly messageLines?: number;
  /** The number of the input line on which the record starts, for error messages. */
  readonly line?: number;
}

/** A mutable `LogRecord` that is still being read, so its text may grow and its ids may be corrected. */
export type PartialRecord = { -readonly [Key in keyof LogRecord]: LogRecord[Key] } & { text: string; line: number };

/** Records in order. An array is such a list, and so is `ByteRecords`, which builds a record only when it is asked. */
export interface RecordList extends Iterable<LogRecord> {
  readonly length: number;
  at(index: number): LogRecord | undefined;
}

/** Every id that some record names as a parent. */
export function namedParents(records: readonly LogRecord[]): Set<string> {
  return new Set(records.flatMap(({ parents }) => parents));
}

/** Whether an id has the length of a full SHA-1 or SHA-256 hash. */
export function isFullId(id: string): boolean {
  return id.length === 40 || id.length === 64;
}

/** The minimum length of git's abbreviated ids, unless `--abbrev` or `core.abbrev` changes it. */
export const SHORT_ID = 7;

/** The text up to its first newline. */
export function firstLine(text: string): string {
  const end = text.indexOf('\n');
  return end < 0 ? text : text.slice(0, end);
}

export function isNullId(id: string): boolean {
  return id[0] === '0' && /^0+$/.test(id);
}
