import type { Checkout } from '../history/checkout.js';
import type { History } from '../history/history.js';
import type { Targets } from './names/targets.js';
import type { RecordSource } from './record-source.js';

/** The commits that `git log` found when it searched on behalf of a view, using the user's options and paths. */
export interface MatchedCommits {
  /** The ids, newest first. With `-n`, git is asked for one extra commit, so that we can tell whether more exist. */
  readonly ids: readonly string[];
  /**
   * Paths, or an option such as `--simplify-by-decoration`, may have dropped commits from the middle of a first-parent
   * line. A date range, in contrast, only drops commits from the ends of the line.
   */
  readonly haveGaps: boolean;
  /** The paths that the search was limited to. */
  readonly paths: readonly string[];
}

/** The commits that a partial walk left unread, and that git counted for us. */
export interface Unread {
  /** The id of one unread parent. Any row that contains this commit contains all of the counted commits. */
  readonly below: string;
  readonly commits: number;
}

/** What git knows beyond the records that it printed. */
export interface RepositoryData {
  readonly matched: MatchedCommits;
  readonly checkout: Checkout;
  readonly unread?: Unread;
  /**
   * Maps the id of a tip that is not in the history to the id of its stand-in, the newest commit of that branch that is
   * in the history. For example, a log of one path lacks the tip of `main` unless that tip touches the path.
   */
  readonly standIns: ReadonlyMap<string, string>;
  /**
   * Maps the id of a `--highlight` tip to the ids of the commits in the history that the tip contains. git works this
   * out for us, because the tip itself may not be in the history. Tips that are only ever used together may share one
   * entry, under the id of the first tip.
   */
  readonly contained: ReadonlyMap<string, readonly string[]>;
  /**
   * The ids of the parents that are missing from the log only because of `-n`, or `'all'` if that is true of every
   * missing parent. `git log --graph` draws a line towards such a parent, but no line towards an excluded parent.
   */
  readonly beyondLimit: ReadonlySet<string> | 'all';
}

export const NO_REPOSITORY_DATA: RepositoryData = {
  matched: { ids: [], haveGaps: false, paths: [] },
  checkout: { branches: [], detached: [], uncommitted: undefined },
  standIns: new Map(),
  contained: new Map(),
  beyondLimit: new Set(),
};

/**
 * Everything that a selection is made from: a history, the commits that the user's targets refer to, and any extra data
 * from the repository.
 */
export interface SelectionInput {
  readonly source: RecordSource;
  readonly history: History;
  readonly targets: Targets;
  readonly repository: RepositoryData;
}

/** Returns the id under which to look for a tip in the history: the id of its stand-in if it has one, or else `id`. */
export function standInFor({ repository }: SelectionInput, id: string): string {
  return repository.standIns.get(id) ?? id;
}
