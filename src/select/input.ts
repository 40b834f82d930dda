import type { Checkout } from '../history/checkout/checkout.js';
import type { History } from '../history/history.js';
import type { RefTable } from '../history/refs.js';
import type { Targets } from './names/targets.js';
import type { RecordSource } from './record-source.js';

/** The commits that `git log` found for a view such as `--grep` or `--fold`, given the user's options and paths. */
export interface MatchedCommits {
  /**
   * The ids of the commits that git's search matched, in the order in which `git log` listed them. With `-n`, git is
   * asked for one extra commit, so that we can tell whether more exist.
   */
  readonly ids: readonly string[];
  /**
   * True if git's search may have skipped commits in the middle of a first-parent line, because the user gave paths or
   * an option such as `--simplify-by-decoration`. A date range alone does not make it true, since that only drops
   * commits from the ends of the line.
   */
  readonly haveGaps: boolean;
  /** The file paths that the user limited git's search to, as in `git log -- src/`. Empty if there are none. */
  readonly paths: readonly string[];
}

/** The commits that a partial walk left unread, and that git counted for us. */
export interface Unread {
  /**
   * The id of a parent that the partial walk did not read. Any row that contains this parent is known to contain all of
   * the unread commits that git counted.
   */
  readonly below: string;
  readonly commits: number;
}

/** Data from the repository that the log's records do not hold, such as search results and worktrees. */
export interface RepositoryData {
  readonly matched: MatchedCommits;
  readonly checkout: Checkout;
  /** Every ref of the repository, including those that `log.excludeDecoration` leaves out of the history's refs. */
  readonly allRefs?: RefTable;
  readonly unread?: Unread;
  /**
   * Maps the id of a tip that is not in the history to the id of its stand-in, the commit that represents that branch
   * instead. For example, a log of one path lacks the tip of `main` unless that tip touches the path, so the latest
   * commit of `main` that does touch the path stands in.
   */
  readonly standIns: ReadonlyMap<string, string>;
  /**
   * Maps the id of a tip given to `--highlight` to the ids of the commits in the history that the tip contains. git
   * works this out for us, because the tip itself may not be in the history. Where only the union of several tips'
   * commits matters, the union may be stored once, under the id of the first of those tips.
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
  checkout: { branches: [], detached: [], uncommitted: undefined, uses: new Map(), stashes: [] },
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
