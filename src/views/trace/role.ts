// What `--trace` finds out about each commit that it keeps. The traced commit is the commit that the user asked about.
import type { ChangeStatus } from '../../changes/answers.js';

/** The reasons why a commit appears in a trace. One commit can have several, such as being both a tip and a tag. */
export interface TraceRole {
  /** This is the traced commit. */
  traced?: boolean;
  /** Set on the traced commit: the name of the oldest tag, on any branch, that contains it. */
  firstRelease?: string;
  /** Set on the first tagged commit on the way to a tip: the node of the traced commit or copy that the tag contains. */
  firstTagOf?: number;
  /** The history is incomplete, so there may be an older tag than the one that `firstTagOf` or `firstRelease` reports. */
  mayHaveOlderTag?: boolean;
  /**
   * Set on a tip: whether it contains the traced commit. `unknown` means that we found no path to the traced commit,
   * but the tip's history is incomplete.
   */
  has?: 'yes' | 'no' | 'unknown';
  /** Set on a tip that has the traced commit or a copy: we are certain that no tag in the tip's history has it yet. */
  isUntagged?: boolean;
  /** Set on a tip: whether it has the traced change, and through which copies and reverts. */
  status?: ChangeStatus;
  /** This commit is one of the copies, or one of the reverts, in some tip's `status`. */
  is?: 'copy' | 'revert';
}
