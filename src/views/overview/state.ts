// Collects the local state of each branch in the overview: commits to push or pull, worktrees and uncommitted changes.
import { NONE } from '../../base/collections/adjacency.js';
import { addTo } from '../../base/collections/lists.js';
import type { Ancestry } from '../../history/ancestry/ancestry.js';
import type { Checkout } from '../../history/checkout/checkout.js';
import type { Scope } from '../../select/view/scope.js';
import type { BranchState, TipState } from './status.js';

function branchState(
  { history }: Scope,
  ancestry: Ancestry,
  base: number,
  branch: Checkout['branches'][number],
): BranchState {
  const { name, id, upstream, upstreamId, worktree, isElsewhere, isUnshared } = branch;
  const state = {
    name,
    upstream,
    gone: upstream !== undefined && upstreamId === undefined,
    worktree,
    isElsewhere,
    isUnshared,
  };
  const [tip, upstreamTip] = [history.commitOf(id), history.commitOf(upstreamId ?? '')];
  if (upstreamTip === NONE) return { ...state, followsBase: false };
  return {
    ...state,
    toPush: ancestry.countAhead(tip, upstreamTip),
    toPull: ancestry.countAhead(upstreamTip, tip),
    followsBase: upstreamTip === base,
  };
}

/**
 * Maps each tip's node to the local branches, worktrees and uncommitted changes at that commit. Each entry is empty if
 * we have only a log and no repository.
 */
export function statesOf(
  scope: Scope,
  ancestry: Ancestry,
  base: number,
  tips: ReadonlySet<number>,
): Map<number, TipState> {
  const { history, repository, targets } = scope;
  const { branches, detached, uncommitted } = repository.checkout;
  const branchesAt = new Map<number, BranchState[]>();
  for (const branch of branches) {
    const node = history.commitOf(branch.id);
    if (tips.has(node)) addTo(branchesAt, node, branchState(scope, ancestry, base, branch));
  }
  const states = new Map<number, TipState>();
  for (const tip of tips) {
    const id = history.idOf(tip);
    states.set(tip, {
      branches: branchesAt.get(tip) ?? [],
      worktrees: detached.filter((worktree) => worktree.id === id).map(({ path }) => path),
      uncommitted: id === targets.head?.id ? uncommitted : undefined,
    });
  }
  return states;
}
