// What finding the commits in a log needs to ask the repository. `git/log/commit-finder.ts` answers.

/** A commit of the repository, with its full id and its true parents. */
export interface KnownCommit {
  readonly id: string;
  readonly parents: readonly string[];
  /** True if the commit is at the boundary of a shallow clone, so that its parents are missing. */
  readonly grafted?: boolean;
}

/** The parts of a commit that a log's format may print, and in which another commit's id may be quoted. */
export interface CommitTexts {
  /** The names and addresses of the author and the committer. */
  readonly people: readonly string[];
  readonly subject: string;
  readonly body: string;
  readonly notes: string;
}

export interface CommitLookup {
  /** Looks up words of hex digits, so that `commitOf` can then answer for them. */
  find(words: readonly string[]): Promise<void>;
  /** The one commit whose id starts with a word that was given to `find`. */
  commitOf(word: string): KnownCommit | undefined;
  /** For each of these words that starts the ids of several commits, all of those commits. */
  alternativesOf(words: readonly string[]): Promise<Map<string, KnownCommit[]>>;
  /** The texts of commits, by their full ids. */
  textsOf(ids: readonly string[]): Promise<Map<string, CommitTexts>>;
}
