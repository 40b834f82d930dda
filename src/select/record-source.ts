// Records reach the selection in four ways. Everything that differs between them is a property here.

/** Where the records of a history came from, and so what the selection can rely on. */
export interface RecordSource {
  /**
   * True if we read the repository's refs ourselves, and so know `HEAD` and every tag. Otherwise we know only the refs
   * that the log's format happened to print.
   */
  readonly knowsAllRefs: boolean;
  /** True if git has already applied the targets and `-n`, and has sorted the commits for the layout. */
  readonly isSelectedByGit: boolean;
  /**
   * True if git, not our own code, finds the commits for a view such as `--grep` or `--fold`. git's results are in
   * `RepositoryData.matched`.
   */
  readonly isSearchedByGit: boolean;
  /** True if the user ran `git log`, with options that may have dropped commits from the middle of the history. */
  readonly mayBeFiltered: boolean;
  /**
   * True if every id is unabbreviated and every record lists the commit's real parents. It is false for the output of
   * `git log`, which may abbreviate ids, and which rewrites parents when it is given paths.
   */
  readonly hasTrueParents: boolean;
  /** The advice that a warning gives when the history is incomplete, such as "run git fetch --deepen=N". */
  readonly howToDeepen: string;
  /** The advice that an error gives when a stream gets a child after its parent was drawn. */
  readonly howToFixOrder: string;
}

/** The record source for a log that the user supplied, through a pipe, a file or the library. */
export const USER_LOG: RecordSource = {
  knowsAllRefs: false,
  isSelectedByGit: false,
  isSearchedByGit: false,
  mayBeFiltered: true,
  hasTrueParents: false,
  howToDeepen: 'log more commits (in a shallow clone, first run git fetch --deepen=N or --unshallow)',
  howToFixOrder: 'give git --date-order, or leave out --stream',
};

/** The record source for a `git log` that we ran with the user's targets and options. All of it is drawn. */
export const OWN_LOG: RecordSource = {
  knowsAllRefs: true,
  isSelectedByGit: true,
  isSearchedByGit: false,
  mayBeFiltered: false,
  hasTrueParents: false,
  howToDeepen: 'run git fetch --deepen=N or --unshallow',
  howToFixOrder: 'add --no-stream',
};

/**
 * The record source for a view that starts from `git rev-list --parents`, which gives ids and parents but no text. Our
 * own code still has to apply the targets to those commits.
 */
export const BARE_GRAPH: RecordSource = {
  ...OWN_LOG,
  isSelectedByGit: false,
  isSearchedByGit: true,
  hasTrueParents: true,
};

/** A log that the user supplied, whose ids, parents and refs we have looked up in its repository. */
export const CONNECTED_LOG: RecordSource = {
  ...USER_LOG,
  knowsAllRefs: true,
  mayBeFiltered: false,
  hasTrueParents: true,
};
