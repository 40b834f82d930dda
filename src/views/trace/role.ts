// What the trace finds out about each commit that it keeps.
/** A copy of the traced commit. */
export interface Picked {
  readonly node: number;
  /** Whether it copies the commit itself, a branch that has it, or the merge that carried it. */
  readonly of: 'commit' | 'branch' | 'merge';
  readonly isReworked: boolean;
}

/** What a commit is to a trace. */
export interface TraceRole {
  traced?: boolean;
  /** On the traced commit: the oldest tag anywhere that has it. */
  firstRelease?: string;
  firstTag?: boolean;
  /** A cut may hide an older tag than this commit's `firstTag` or `firstRelease`. */
  mayHaveOlderTag?: boolean;
  /** For a tip: whether it has the traced commit. `unknown` where the history is cut before it could tell. */
  has?: 'yes' | 'no' | 'unknown';
  /** For a tip that has it: it is certain that no tag which the tip contains has it too. */
  isUntagged?: boolean;
  /** For a tip that lacks it or has reverted it: the copies that it has. */
  pickedAs?: readonly Picked[];
  /** For a tip: the reverts that have undone it and every copy of it. */
  revertedBy?: readonly { readonly node: number; readonly partly: boolean }[];
  /** It is one of those copies, or one of those reverts. */
  is?: 'copy' | 'revert';
}
