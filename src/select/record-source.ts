// Records reach the selection in three ways. Everything that differs between them is a property here.

/** Where the records of a history came from, and so what the selection can rely on. */
export interface RecordSource {
  /**
   * We read the repository's refs ourselves, so we know `HEAD` and every tag. Otherwise we know only the refs that the
   * log's format happened to print.
   */
  readonly knowsAllRefs: boolean;
  /** git has already applied the targets and the limit, and has sorted the commits for the layout. */
  readonly isSelectedByGit: boolean;
  /** git has searched the commits for a view, and its results are in `RepositoryData.matched`. */
  readonly isSearchedByGit: boolean;
  /** The user's own `git log` options may have dropped commits from the middle of the history, without our knowing. */
  readonly mayBeFiltered: boolean;
  /** Whether every id is full and every parent is real. A log may abbreviate ids, and paths make git rewrite parents. */
  readonly hasTrueParents: boolean;
  /** The fix to suggest when the history is incomplete. */
  readonly howToDeepen: string;
  /** The fix to suggest when a stream gets a child after its parent was drawn. */
  readonly howToFixOrder: string;
}

/** A log that the user supplied, through a pipe, a file or the library. */
export const USER_LOG: RecordSource = {
  knowsAllRefs: false,
  isSelectedByGit: false,
  isSearchedByGit: false,
  mayBeFiltered: true,
  hasTrueParents: false,
  howToDeepen: 'log more commits (in a shallow clone, first run git fetch --deepen=N or --unshallow)',
  howToFixOrder: 'give git --date-order, or leave out --stream',
};

/** The output of a `git log` that we ran with the user's targets and options. All of it is to be drawn. */
export const OWN_LOG: RecordSource = {
  knowsAllRefs: true,
  isSelectedByGit: true,
  isSearchedByGit: false,
  mayBeFiltered: false,
  hasTrueParents: false,
  howToDeepen: 'run git fetch --deepen=N or --unshallow',
  howToFixOrder: 'add --no-stream',
};

/** The ids and parents of the repository's commits, from `git rev-list`. The targets have yet to be applied. */
export const BARE_GRAPH: RecordSource = {
  ...OWN_LOG,
  isSelectedByGit: false,
  isSearchedByGit: true,
  hasTrueParents: true,
};
