// What the overview finds out about each branch. The base is the commit that every branch is compared with.
import type { Landing } from '../../changes/landings.js';
import type { Count } from '../../history/ancestry/ancestry.js';

/** How a local branch compares with its upstream, and where it is checked out. */
export interface BranchState {
  readonly name: string;
  readonly upstream: string | undefined;
  readonly toPush?: Count;
  readonly toPull?: Count;
  /** True if the branch has an upstream configured, but that upstream no longer exists. */
  readonly gone: boolean;
  readonly worktree: string | undefined;
  /** True if the branch is checked out in a worktree other than the current one. */
  readonly isElsewhere: boolean;
  /**
   * True if the repository has remotes, but the branch has neither an upstream nor a remote-tracking branch of the same
   * name.
   */
  readonly isUnshared: boolean;
  /**
   * True if the branch's upstream points to the base, the commit that the overview compares every branch with. The
   * counts of commits to push and to pull then equal the counts of commits ahead and behind.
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

/** How one tip in the overview compares with the base, the commit that every branch is measured against. */
export interface BranchStatus {
  readonly ahead: Count;
  readonly behind: Count;
  readonly mergeBases: readonly number[];
  readonly isBase: boolean;
  /**
   * True if the commit is the tip of a branch other than the base branch, which the overview compares all branches
   * with. A commit with no branch name, such as a detached `HEAD`, counts if it is off the base's first-parent line.
   */
  readonly isTopic: boolean;
  /**
   * True if the commit is the local or a remote-tracking tip of the base branch, which the overview compares all
   * branches with. A commit with no branch name, such as a detached `HEAD`, counts if it is on the base's first-parent
   * line. If the base contains such a commit, its note says "behind" instead of "merged".
   */
  readonly isOnTrunk: boolean;
  /** What became of the branch's work: which of it the base branch has as copies, and whether it was reverted. */
  readonly landing: Landing;
  /**
   * The branch that this branch is built on, which is the nearest other branch that this tip contains and the base does
   * not. `commits` is the number of commits that this tip adds to that branch.
   */
  readonly stackedOn: { readonly name: string; readonly commits: Count } | undefined;
  readonly state: TipState;
}
