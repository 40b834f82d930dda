/** What is known of a commit field by field. */
export interface CommitFields {
  readonly subject: string;
  /** The short id. */
  readonly abbreviation?: string;
  readonly author?: string;
  /** The author's date, in seconds since 1970. */
  readonly time?: number;
}

/** One commit, as a log or another program states it. Only `id` and `parents` are needed. */
export interface LogRecord {
  /** Any string that is unique to the commit. */
  readonly id: string;
  /** The parents' ids, first parent first. */
  readonly parents: readonly string[];
  /** What to show beside the commit; it may have several lines and colour codes. Default: the short id. */
  readonly text?: string;
  /** Refs as git's `%d` spells them: `main`, `HEAD -> main`, `tag: v1`, `origin/main`, `refs/heads/main`. */
  readonly refs?: readonly string[];
  /** Names that may be refs, or only the start of a subject. They count when a target names them. */
  readonly doubtfulRefs?: readonly string[];
  /** Show the short id before `text`. */
  readonly idFirst?: boolean;
  /** Fields such as age and author. They end the first line, in columns if there is a width. */
  readonly details?: readonly string[];
  /** With a width and in pictures, the first line is set from these and the refs, in place of `text` and `details`. */
  readonly fields?: CommitFields | undefined;
  /** A revision mark such as `- ` or `< `, shown before the text. */
  readonly mark?: string;
  /** A shallow clone cut the history below this commit. */
  readonly grafted?: boolean;
  /** The newline that ends `text` stands for the blank line that git puts between entries. */
  readonly separated?: boolean;
  /** @internal How many lines of `text` come before its diff. */
  readonly messageLines?: number;
  /** The input line, for error messages. */
  readonly line?: number;
}

/** A record that is still being read. */
export type Draft = { -readonly [Key in keyof LogRecord]: LogRecord[Key] } & { text: string; line: number };

/** Every id that some record names as a parent. */
export function namedParents(records: readonly LogRecord[]): Set<string> {
  return new Set(records.flatMap(({ parents }) => parents));
}

/** Whether an id has the length of a whole SHA-1 or SHA-256. */
export function isFullId(id: string): boolean {
  return id.length === 40 || id.length === 64;
}

/** The shortest id that git prints unless it is told otherwise. */
export const SHORT_ID = 7;

/** The text up to its first newline. */
export function firstLine(text: string): string {
  const end = text.indexOf('\n');
  return end < 0 ? text : text.slice(0, end);
}

export function isNullId(id: string): boolean {
  return id[0] === '0' && /^0+$/.test(id);
}
