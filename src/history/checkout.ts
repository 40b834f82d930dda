/** A local branch, as the repository's refs and configuration describe it. */
export interface LocalBranch {
  readonly name: string;
  readonly id: string;
  /** The short name of the upstream branch, such as `origin/main`. Undefined if none is configured. */
  readonly upstream: string | undefined;
  /**
   * The id of the commit that the branch's upstream points to. Undefined if there is no upstream, or if the upstream
   * has been deleted.
   */
  readonly upstreamId: string | undefined;
  /**
   * True if the branch seems never to have been pushed: the repository has remotes, but the branch has no upstream, and
   * neither `origin` nor `upstream` has a branch of the same name.
   */
  readonly isUnshared: boolean;
  /** The path of the worktree that has the branch checked out, if any. */
  readonly worktree: string | undefined;
  /** True if the branch is checked out in another worktree, and not in the current one. */
  readonly isElsewhere: boolean;
}

/** One entry of `git stash list`. */
export interface Stash {
  /** The entry's name, such as `stash@{0}`. */
  readonly name: string;
  readonly id: string;
  /** The id of the commit that the stash was made on. */
  readonly baseId: string;
  /** The name of the branch that the stash was made on. Undefined if `HEAD` was detached, or if that is not recorded. */
  readonly branch: string | undefined;
}

/** The state of the repository's local branches and worktrees. */
export interface Checkout {
  readonly branches: readonly LocalBranch[];
  /** The worktrees, other than the current one, whose `HEAD` is detached. */
  readonly detached: readonly { readonly id: string; readonly path: string }[];
  /** The number of tracked files with uncommitted changes. Undefined if there is no worktree, or if git failed. */
  readonly uncommitted: number | undefined;
}
