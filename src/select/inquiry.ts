import type { History } from '../history/history.js';
import type { Targets } from './names/targets.js';

/** The commits that `git log` chose for a view, by the user's own options and paths. */
export interface Picks {
  /** Newest first. Under a limit there is one more than that, if there are more. */
  readonly ids: readonly string[];
  /** Paths or their kind leave commits out from the middle of a line, and not only from its ends. */
  readonly haveGaps: boolean;
}

/** The repository's local branches and worktrees. */
export interface Checkout {
  readonly branches: readonly {
    readonly name: string;
    readonly id: string;
    /** Its short name, and its commit unless it is gone. */
    readonly upstream: string | undefined;
    readonly upstreamId: string | undefined;
    /** There are remotes, but it has no upstream and no twin. */
    readonly isUnshared: boolean;
    /** The path of the worktree that has it, and whether that is another than the current one. */
    readonly worktree: string | undefined;
    readonly isElsewhere: boolean;
  }[];
  /** The other worktrees that are on no branch. */
  readonly detached: readonly { readonly id: string; readonly path: string }[];
  /** How many tracked files have changes, if there is a worktree here. */
  readonly uncommitted: number | undefined;
}

/** What was left unread of a graph, whose history ends with stand-ins for the first unread commits. */
export interface Unread {
  /** One of those. A row that contains it contains all that was counted. */
  readonly below: string;
  readonly commits: number;
}

/** What git knows beyond the records that it printed. */
export interface Facts {
  readonly picks: Picks;
  readonly checkout: Checkout;
  readonly unread?: Unread;
  /** For a tip that is not in the history, the commit at which its branch enters it. */
  readonly standIns: ReadonlyMap<string, string>;
  /** For a tip of `highlight`, the commits of the history that it contains. It need not be among them. */
  readonly contained: ReadonlyMap<string, readonly string[]>;
  /** The absent parents that `git log --graph` would list if it had no limit, and so draws lines to. */
  readonly beyondLimit: ReadonlySet<string> | 'all';
}

export const NO_FACTS: Facts = {
  picks: { ids: [], haveGaps: false },
  checkout: { branches: [], detached: [], uncommitted: undefined },
  standIns: new Map(),
  contained: new Map(),
  beyondLimit: new Set(),
};

/** All that a selection is made from: a history, the commits that the user's names stand for, and what git adds. */
export interface Inquiry {
  /**
   * - `log`: anyone's log, with no facts.
   * - `graph`: the repository's bare graph, of which the targets are still to select some.
   * - `listing`: the commits that git selected, cut at the limit, and sorted for the layout.
   */
  readonly source: 'log' | 'graph' | 'listing';
  readonly history: History;
  readonly targets: Targets;
  readonly facts: Facts;
}

/** The id by which a tip is found in the history: its stand-in's, or else its own. */
export function standInFor({ facts }: Inquiry, id: string): string {
  return facts.standIns.get(id) ?? id;
}
