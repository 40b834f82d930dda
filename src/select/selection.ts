import type { Warn } from '../base/errors.js';
import type { Commits } from '../history/commits.js';
import type { Graph } from '../history/graph.js';
import type { TargetOptions } from './names/targets.js';
import type { Copy, Link } from './copies.js';
import type { Pin } from './pins.js';
import type { AppliedView } from './view/apply.js';
import type { WalkOptions } from './walk.js';

/** What to draw of a history. */
export interface SelectOptions extends TargetOptions, WalkOptions {
  /** Draw `[…]` for each parent that is not shown. Default: true, but false in git's layout. */
  readonly placeholders?: boolean;
  /** What the commits are to each other beyond ancestry. An overview and a trace follow these, and any drawing marks them. */
  readonly copies?: readonly Copy[];
  /** Called with each remark on doubtful input or options. Default: they are dropped. */
  readonly onWarning?: Warn;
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
  /** The copies that a commit has among the selected ones. Undefined if nobody has looked for any. */
  readonly copiesOf: ((node: number) => readonly Link[]) | undefined;
  readonly view: AppliedView | undefined;
}

/** Whether `highlight` dims a node. */
export function isDimmed({ lit }: Selection, node: number): boolean {
  return lit?.[node] === 0;
}
