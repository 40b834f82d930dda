// What `--trace` finds out about each commit that it keeps. The traced commit is the commit that the user asked about.

/** A copy of the traced commit. */
export interface TracedCopy {
  readonly node: number;
  /**
   * What was copied: the traced commit itself, a whole branch that includes it (a squash), or a merge that brought it
   * in.
   */
  readonly of: 'commit' | 'branch' | 'merge';
  /** The copy was made by a cherry-pick, but its change differs from the original's, for example after a conflict. */
  readonly isReworked: boolean;
}

/** The reasons why a commit appears in a trace. One commit can have several, such as being both a tip and a tag. */
export interface TraceRole {
  /** This is the traced commit. */
  traced?: boolean;
  /** Set on the traced commit: the name of the oldest tag, on any branch, that contains it. */
  firstRelease?: string;
  /** This commit has the first tag that contains the traced commit, or its copy, on the way to one of the tips. */
  firstTag?: boolean;
  /** The history is incomplete, so there may be an older tag than the one that `firstTag` or `firstRelease` reports. */
  mayHaveOlderTag?: boolean;
  /**
   * Set on a tip: whether it contains the traced commit. `unknown` means that we found no path to the traced commit,
   * but the tip's history is incomplete.
   */
  has?: 'yes' | 'no' | 'unknown';
  /** Set on a tip that has the traced commit or a copy: we are certain that no tag in the tip's history has it yet. */
  isUntagged?: boolean;
  /** Set on a tip that lacks the traced commit or has reverted it: the copies of the traced commit that the tip has. */
  pickedAs?: readonly TracedCopy[];
  /**
   * Set on a tip in which the traced commit and all its copies are undone: the reverts that undid them. `partly` means
   * that a revert undoes only some of the files.
   */
  revertedBy?: readonly { readonly node: number; readonly partly: boolean }[];
  /** This commit is listed in some tip's `pickedAs` (`copy`) or `revertedBy` (`revert`). */
  is?: 'copy' | 'revert';
}
