// What the overview finds out about each branch. The base is the commit that every branch is compared with.
import type { Landing } from '../../changes/landings.js';
import type { Count } from '../../history/ancestry.js';

/** How a local branch compares with its upstream, and where it is checked out. */
export interface BranchState {
  readonly name: string;
  readonly upstream: string | undefined;
  readonly toPush?: Count;
  readonly toPull?: Count;
  /** The branch has an upstream configured, but that upstream no longer exists. */
  readonly gone: boolean;
  readonly worktree: string | undefined;
  /** The branch is checked out in a worktree other than the current one. */
  readonly isElsewhere: boolean;
  /**
   * The repository has remotes, but the branch has neither an upstream nor a remote-tracking branch of the same name.
   */
  readonly isUnshared: boolean;
  /**
   * The branch's upstream points to the base, so `toPush` and `toPull` equal the counts of commits ahead and behind.
   */
  readonly followsBase: boolean;
}

/** The local branches, worktrees and uncommitted changes at one commit. */
export interface TipState {
  readonly branches: readonly BranchState[];
  /** The paths of the other worktrees that have a detached `HEAD` at this commit. */
  readonly worktrees: readonly string[];
  /** The number of tracked files with uncommitted changes. Undefined unless this commit is `HEAD`. */
  readonly uncommitted: number | undefined;
}

/** How one tip in the overview compares with the base. */
export interface BranchStatus {
  readonly ahead: Count;
  readonly behind: Count;
  readonly mergeBases: readonly number[];
  readonly isBase: boolean;
  /** The commit is the tip of a branch other than the base's branch, or a detached `HEAD` that is not `isOnTrunk`. */
  readonly isTopic: boolean;
  /**
   * The commit is the local or a remote-tracking tip of the base's own branch, or a detached `HEAD` on the base's
   * first-parent line. If the base contains such a commit, we call the commit "behind" instead of "merged".
   */
  readonly isOnTrunk: boolean;
  /** Whether the base has the branch's work as copies, and whether that work was reverted. */
  readonly landing: Landing;
  /**
   * The branch that this branch is built on, which is the nearest other branch that this tip contains and the base does
   * not. `commits` is the number of commits that this tip adds to that branch.
   */
  readonly stackedOn: { readonly name: string; readonly commits: Count } | undefined;
  readonly state: TipState;
}
