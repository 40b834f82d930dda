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

/** What the repository says about how a local branch is used. It decides whether a merged branch is safe to delete. */
export interface BranchUse {
  /** The command that a worktree is in the middle of running on the branch, if any. */
  readonly operation: 'rebase' | 'bisect' | undefined;
  /**
   * True if the repository treats the branch as permanent: it is a remote's default, the configuration names it as a
   * trunk, or it is a symbolic ref or the target of one.
   */
  readonly isPermanent: boolean;
  /**
   * The most that the branch's reflog shows: only that the branch was `created`, that it was also `moved` to existing
   * commits, or that a commit was made on it. A branch without a reflog counts as `moved`.
   */
  readonly activity: 'created' | 'moved' | 'committed';
  /** True if the branch's upstream has the same name as the branch, even if that upstream has been deleted. */
  readonly tracksOwnName: boolean;
  /** The name as git stores it, which need not be UTF-8. */
  readonly bytes: Uint8Array;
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
  /** How each local branch is used, by name. A branch that is not in the map is never called safe to delete. */
  readonly uses: ReadonlyMap<string, BranchUse>;
  /** The stashes, newest first. */
  readonly stashes: readonly Stash[];
}
