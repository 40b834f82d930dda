// Declares the questions that we ask a repository in order to find the commits in a log. Code in `input/` may not run
// git, so the implementation is in `git/log/commit-finder.ts`.

/** A commit of the repository, with its full id and its true parents. */
export interface KnownCommit {
  readonly id: string;
  readonly parents: readonly string[];
  /** True if the commit is at the boundary of a shallow clone, so that its parents are missing. */
  readonly grafted?: boolean;
}

/** The parts of a commit that a log's format may print, and in which another commit's id may be quoted. */
export interface CommitTexts {
  /** The names and email addresses of the author and the committer. */
  readonly people: readonly string[];
  readonly subject: string;
  readonly body: string;
  readonly notes: string;
}

/** Looks up a repository's commits by their full or abbreviated ids. */
export interface CommitLookup {
  /** Looks up words of hex digits, so that `commitOf` can then answer for them. */
  find(words: readonly string[]): Promise<void>;
  /**
   * Returns the commit whose id starts with `word`, or undefined if no commit or several commits match. Pass the word
   * to `find` first.
   */
  commitOf(word: string): KnownCommit | undefined;
  /** Maps each ambiguous abbreviation among `words` to all the commits whose ids start with that abbreviation. */
  alternativesOf(words: readonly string[]): Promise<Map<string, KnownCommit[]>>;
  /** Reads the names, message and notes of each commit in `ids`. The ids, and the map's keys, are full ids. */
  textsOf(ids: readonly string[]): Promise<Map<string, CommitTexts>>;
}
