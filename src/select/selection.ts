import type { Warn } from '../base/errors.js';
import type { Copy } from '../changes/given.js';
import type { Commits } from '../history/commits.js';
import type { Graph } from '../history/graph.js';
import type { TargetOptions } from './names/targets.js';
import type { CopiesOf } from './copies.js';
import type { Pin } from './pins.js';
import type { AppliedView } from './view/apply.js';
import type { WalkOptions } from './walk.js';

/** Options that choose which commits and edges of a history to draw. */
export interface SelectOptions extends TargetOptions, WalkOptions {
  /** Whether to draw `[…]` for each parent that is not shown. Default: true, but false in git's layout. */
  readonly placeholders?: boolean;
  /**
   * The known cherry-picks, squashes and reverts among the commits. The `overview` and `trace` views use them to decide
   * whether a branch has a change, and any drawing marks the copies with notes.
   */
  readonly copies?: readonly Copy[];
  /** Called with each warning about the input or the options. By default, warnings are discarded. */
  readonly onWarning?: Warn;
}

/** The result of the selection stage and the input to the layout: the commits to show, their edges, and the pins. */
export interface Selection {
  readonly commits: Commits;
  readonly graph: Graph;
  /** The pins, in the order of their lanes from left to right. */
  readonly pins: readonly Pin[];
  /** Returns the mark to print before a commit's text, such as `< ` under `--left-right`, or the empty string. */
  mark(node: number): string;
  isHead(node: number): boolean;
  /** Flags the nodes that `--highlight` keeps bright. Undefined if that option was not given. */
  readonly highlighted: Uint8Array | undefined;
  /** Returns a commit's copies among the selected commits. Undefined if there was no search for copies. */
  readonly copiesOf: CopiesOf | undefined;
  /**
   * In a stream, the parents that were drawn before their child arrived, by that child. Their edges are not in `graph`,
   * and are shown as labels on the child's row.
   */
  readonly lateParents?: ReadonlyMap<number, readonly number[]>;
  readonly view: AppliedView | undefined;
}

/** Whether a node is drawn dimmed, because `--highlight` was given and its revisions do not select the node. */
export function isDimmed(selection: Selection, node: number): boolean {
  return selection.highlighted?.[node] === 0;
}
