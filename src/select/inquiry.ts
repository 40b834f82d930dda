import type { History } from '../history/history.js';
import type { Targets } from './names/targets.js';

/** The commits that `git log` chose for a view, by the user's own options and paths. */
export interface Picks {
  /** Newest first. Under a limit there is one more than that, if there are more. */
  readonly ids: readonly string[];
  /** Paths or their kind leave commits out from the middle of a line, and not only from its ends. */
  readonly haveGaps: boolean;
}

/** What git knows beyond the records that it printed. */
export interface Facts {
  readonly picks: Picks;
  /** For a tip that is not in the history, the commit at which its branch enters it. */
  readonly standIns: ReadonlyMap<string, string>;
  /** For a tip of `highlight`, the commits of the history that it contains. It need not be among them. */
  readonly contained: ReadonlyMap<string, readonly string[]>;
  /** The absent parents that `git log --graph` would list if it had no limit, and so draws lines to. */
  readonly beyondLimit: ReadonlySet<string> | 'all';
}

export const NO_FACTS: Facts = {
  picks: { ids: [], haveGaps: false },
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
