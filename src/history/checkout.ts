/** The repository's local branches and worktrees. */
export interface Checkout {
  readonly branches: readonly {
    readonly name: string;
    readonly id: string;
    /** Its short name, and its commit unless it is gone. */
    readonly upstream: string | undefined;
    readonly upstreamId: string | undefined;
    /** There are remotes, but it has no upstream and no twin. */
    readonly isUnshared: boolean;
    /** The path of the worktree that has it, and whether that is another than the current one. */
    readonly worktree: string | undefined;
    readonly isElsewhere: boolean;
  }[];
  /** The other worktrees that are on no branch. */
  readonly detached: readonly { readonly id: string; readonly path: string }[];
  /** How many tracked files have changes, if there is a worktree here. */
  readonly uncommitted: number | undefined;
}
