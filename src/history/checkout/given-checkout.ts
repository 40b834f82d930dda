// Turns a library caller's description of the local branches into the same data that `git historian` reads from git.
import type { BranchUse, Checkout, LocalBranch } from './checkout.js';
import type { RefTable } from '../refs.js';

/** What a caller knows about a local branch that the log does not say. */
export interface LocalBranchData {
  /** The branch's name, such as `topic`. A branch that is not in the log is ignored. */
  readonly name: string;
  /** The name of the branch's upstream, such as `origin/topic`. If the log lacks that ref, the upstream is gone. */
  readonly upstream?: string;
  /** The path of the worktree that has the branch checked out. */
  readonly worktree?: string;
  /** The command that a worktree is in the middle of running on the branch. */
  readonly operation?: 'rebase' | 'bisect';
  /** True if the branch was created for work that has not started. */
  readonly isNew?: boolean;
}

export function checkoutOf(given: readonly LocalBranchData[], refs: RefTable): Checkout {
  const branches: LocalBranch[] = [];
  const uses = new Map<string, BranchUse>();
  for (const { name, upstream, worktree, operation, isNew } of given) {
    const ref = refs.get('branch', name);
    if (!ref) continue;
    const upstreamRef = upstream ? (refs.get('remote', upstream) ?? refs.get('branch', upstream)) : undefined;
    branches.push({
      name,
      id: ref.id,
      upstream,
      upstreamId: upstreamRef?.id,
      isUnshared: !upstream && refs.ofKind('remote').length > 0 && refs.branchWithRemotes(name).length === 1,
      worktree,
      isElsewhere: worktree !== undefined && refs.get('head', 'HEAD')?.branch !== name,
    });
    const activity = isNew ? 'created' : 'committed';
    uses.set(name, { operation, isPermanent: false, activity, tracksOwnName: false, bytes: Buffer.from(name) });
  }
  return { branches, uses, detached: [], uncommitted: undefined, stashes: [] };
}
