import type { Checkout } from '../history/checkout.js';
import type { History } from '../history/history.js';
import type { Targets } from './names/targets.js';
import type { RecordSource } from './record-source.js';

/** The commits that `git log` chose for a view, by the user's own options and paths. */
export interface MatchedCommits {
  /** Newest first. Under a limit there is one more than that, if there are more. */
  readonly ids: readonly string[];
  /** Paths or their kind leave commits out from the middle of a line, and not only from its ends. */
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
  /** For a tip that is not in the history, the commit at which its branch enters it. */
  readonly standIns: ReadonlyMap<string, string>;
  /** For a tip of `highlight`, the commits of the history that it contains. It need not be among them. */
  readonly contained: ReadonlyMap<string, readonly string[]>;
  /** The absent parents that `git log --graph` would list if it had no limit, and so draws lines to. */
  readonly beyondLimit: ReadonlySet<string> | 'all';
}

export const NO_REPOSITORY_DATA: RepositoryData = {
  matched: { ids: [], haveGaps: false, paths: [] },
  checkout: { branches: [], detached: [], uncommitted: undefined },
  standIns: new Map(),
  contained: new Map(),
  beyondLimit: new Set(),
};

/** All that a selection is made from: a history, the commits that the user's names stand for, and what git adds. */
export interface SelectionInput {
  readonly source: RecordSource;
  readonly history: History;
  readonly targets: Targets;
  readonly repository: RepositoryData;
}

/** The id by which a tip is found in the history: its stand-in's, or else its own. */
export function standInFor({ repository }: SelectionInput, id: string): string {
  return repository.standIns.get(id) ?? id;
}
