// What `--trace` finds out about each commit that it keeps. The traced commit is the commit that the user asked about.
import type { ChangeStatus } from '../../changes/status.js';

/** The reasons why a commit appears in a trace. One commit can have several, such as being both a tip and a tag. */
export interface TraceRole {
  /** True if this is the commit given to `--trace`. */
  traced?: boolean;
  /** The name of the oldest tag, on any branch, that contains the traced commit. Set only on the traced commit. */
  firstRelease?: string;
  /**
   * The node of the traced commit, or of its copy, that this commit's tag is the first to contain. Set only on the
   * first tagged commit on the way from that node to a tip.
   */
  firstTagOf?: number;
  /** True if the history is incomplete, so that a tag older than the reported first tag may contain the change. */
  mayHaveOlderTag?: boolean;
  /**
   * Whether this tip contains the commit given to `--trace`. `'unknown'` means that we found no path to that commit,
   * but the tip's history is incomplete. Undefined if this commit is not a tip.
   */
  has?: 'yes' | 'no' | 'unknown';
  /**
   * True if this tip has the traced commit or a copy of it, and we are certain that no tag in the tip's history
   * contains that commit yet.
   */
  isUntagged?: boolean;
  /** The copies and reverts that decide whether this tip has the traced commit's change. Set only on tips. */
  status?: ChangeStatus;
  /** `'copy'` if this commit gave some tip a copy of the traced change, or `'revert'` if it undid that change. */
  is?: 'copy' | 'revert';
}
