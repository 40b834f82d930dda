import { PartialWalk } from '../../history/partial-walk.js';
import type { LogRecord } from '../../input/record.js';
import type { View, Kept } from '../../select/view/view.js';
import { planSearchedWalk, type WalkQuestion, type WalkPlan } from '../../select/view/walk-plan.js';
import { isBoundary } from '../../select/walk.js';
import { keepMatched, warnOfUntouchedPaths } from '../../select/view/matched.js';
import { wantedNodes, type Scope } from '../../select/view/scope.js';

/** The selected commits that are no selected commit's parent. */
function childlessCommits({ history, nodes }: Scope): number[] {
  const { starts, nodes: parents, size } = history.parents;
  const hasChild = new Uint8Array(size);
  const tips: number[] = [];
  for (const node of nodes) {
    if (!hasChild[node]) tips.push(node);
    for (let edge = starts[node]!; edge < starts[node + 1]!; edge++) hasChild[parents[edge]!] = 1;
  }
  return tips;
}

/** Flags the first-parent commits of these tips, down to the end of the range. */
function linesOf({ history, walked }: Scope, tips: readonly number[]): Uint8Array {
  const isOnLine = new Uint8Array(history.parents.size);
  for (const tip of tips) {
    for (let node = tip; walked.isShown[node] && !isOnLine[node]; node = history.firstParentOf(node)) {
      if (isBoundary(history, walked, node)) break;
      isOnLine[node] = 1;
    }
  }
  return isOnLine;
}

/** `fold`: the first-parent commits of the targets, or else of the pins and all tips. */
function keepFirstParents(scope: Scope): Kept {
  const { source, history, pins, repository } = scope;
  const wanted = wantedNodes(scope);
  if (!source.isSearchedByGit) {
    const asked = wanted.length > 0 ? wanted : pins.map(({ node }) => node);
    return { isKept: linesOf(scope, [...asked, ...childlessCommits(scope)]) };
  }
  if (repository.matched.ids.length === 0) warnOfUntouchedPaths(repository.matched.paths, scope.warn);
  // Dates and paths choose among the first-parent commits, and each of those still counts all that it merged.
  const picked = keepMatched(scope);
  const isOwner = linesOf(scope, [...wanted, ...repository.matched.ids.map((id) => history.commitOf(id))]);
  return { ...picked, isKept: repository.matched.haveGaps ? picked.isKept : isOwner, isOwner };
}

/** A row hides only what its first parent lacks. */
function planWalk({ matched, others, limit }: WalkQuestion): WalkPlan {
  const partialWalk = new PartialWalk();
  const rows = new Set(matched.slice(0, limit));
  partialWalk.await(others);
  for (const id of matched) partialWalk.addWanted(id);
  const prepare = ({ id, parents }: LogRecord): void => {
    if (!rows.has(id)) return;
    partialWalk.await(parents);
    partialWalk.addStopCommit(parents[0] ?? id);
  };
  return { partialWalk, prepare };
}

/** `--fold`: shows what landed on a branch, with each merged branch as one row. */
export const FOLD: View = {
  comparesBranches: false,
  keepsShape: false,
  hiddenCounts: 'answer',
  repositoryNeeds: {
    searchOptions: ['--first-parent'],
    searchesFirstParents: true,
    planWalk: (question) => planSearchedWalk(question, () => planWalk(question)),
  },
  prepare: (scope) => ({
    select: () => ({ ...keepFirstParents(scope), report: { summary: { commitKind: 'first-parent' } } }),
  }),
};
