// What the overview finds out about each branch.
import type { Count } from '../../history/ancestry.js';

/** The part of a branch that the base has by copies. */
export interface Landing {
  /** The base's commits that hold it, in the branch's order. */
  readonly as: readonly number[];
  /** How many of the branch's commits are newer. With none, it has landed whole. */
  readonly newSince: number;
}

export interface BranchState {
  readonly name: string;
  readonly upstream: string | undefined;
  readonly toPush?: Count;
  readonly toPull?: Count;
  readonly gone: boolean;
  readonly worktree: string | undefined;
  /** That worktree is not the current one. */
  readonly isElsewhere: boolean;
  /** There are remotes, but it has no upstream and no twin. */
  readonly isUnshared: boolean;
  /** Its upstream is at the base, so that pushing and pulling say the same as ahead and behind. */
  readonly followsBase: boolean;
}

export interface TipState {
  readonly branches: readonly BranchState[];
  /** The other worktrees that are detached at it. */
  readonly worktrees: readonly string[];
  /** On `HEAD`: how many tracked files have changes. */
  readonly uncommitted: number | undefined;
}

/** Where a tip of an overview stands against the base. */
export interface BranchStatus {
  readonly ahead: Count;
  readonly behind: Count;
  readonly mergeBases: readonly number[];
  readonly isBase: boolean;
  /** It is the tip of some other branch than the base's. */
  readonly isTopic: boolean;
  /** It is a twin of the base, or a detached `HEAD` on the base's own line. Such a tip falls behind, and is not merged. */
  readonly isOnTrunk: boolean;
  readonly landing: Landing | undefined;
  /** The nearest other branch that it contains and the base does not, and how many commits it has beyond that. */
  readonly stackedOn: { readonly name: string; readonly commits: Count } | undefined;
  readonly state: TipState;
}
