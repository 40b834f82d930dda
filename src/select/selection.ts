import type { Warn } from '../base/errors.js';
import type { Commits } from '../history/commits.js';
import type { History } from '../history/history.js';
import type { Graph } from './graph.js';
import type { TargetOptions, Targets } from './names/targets.js';
import type { Pin } from './pins.js';
import type { View, ViewOptions } from './views/view.js';
import type { WalkOptions } from './walk.js';

/** What to draw of a history. */
export interface SelectOptions extends TargetOptions, WalkOptions, ViewOptions {
  /** Draw `[…]` for each parent that is not shown. Default: true, but false in git's layout. */
  readonly placeholders?: boolean;
  /** Called with each remark on doubtful input or options. Default: they are dropped. */
  readonly onWarning?: Warn;
}

/** What git knows beyond the records that it printed. */
export interface Hindsight {
  /** The commits that git's own filters chose. */
  readonly picked?: readonly string[];
  /** The commits of the history that any of these contains. They need not be in it themselves. */
  readonly containedIn?: (tips: readonly string[]) => readonly string[];
  /** The records are in the order of `git log --graph`, whose listing has the absent parents that this accepts. */
  readonly isListed?: (id: string) => boolean;
  /** For a tip that is not in the history, the commit at which its branch enters it. */
  readonly standIns?: ReadonlyMap<string, string>;
}

/** A history, and the commits that the user's names stand for. */
export interface Subject {
  readonly history: History;
  readonly targets: Targets;
  /** Set where git has chosen the commits, so that the walk has only the rest to do. */
  readonly hindsight?: Hindsight;
}

/** The id by which a tip is found in the history: its stand-in's, or else its own. */
export function standInFor({ hindsight }: Subject, id: string): string {
  return hindsight?.standIns?.get(id) ?? id;
}

/** The commits to show, their edges and the pins: all that is known before any layout. */
export interface Selection {
  readonly commits: Commits;
  readonly graph: Graph;
  /** From left to right. */
  readonly pins: readonly Pin[];
  /** The revision mark to show before a commit's text, or the empty string. */
  mark(node: number): string;
  isHead(node: number): boolean;
  /** Under `highlight`, flags the nodes that stay bright. */
  readonly lit: Uint8Array | undefined;
  readonly view: View | undefined;
}
