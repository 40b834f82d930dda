import { PartialWalk } from '../../history/partial-walk.js';
import type { LogRecord } from '../../input/record.js';
import type { View, Kept } from '../../select/view/view.js';
import { planSearchedWalk, type WalkQuestion, type WalkPlan } from '../../select/view/walk-plan.js';
import { isBoundary } from '../../select/walk.js';
import { keepMatched, warnOfUntouchedPaths } from '../../select/view/matched.js';
import { wantedNodes, type Scope } from '../../select/view/scope.js';

/** Returns the selected commits that have no child among the selected commits. */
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

/**
 * Flags the commits on the first-parent line of each tip, down to the last selected commit that is not a boundary
 * commit.
 */
function firstParentLinesOf({ history, walkResult }: Scope, tips: readonly number[]): Uint8Array {
  const isOnLine = new Uint8Array(history.parents.size);
  for (const tip of tips) {
    for (let node = tip; walkResult.isShown[node] && !isOnLine[node]; node = history.firstParentOf(node)) {
      if (isBoundary(history, walkResult, node)) break;
      isOnLine[node] = 1;
    }
  }
  return isOnLine;
}

/**
 * Chooses the commits for `--fold`. In a log that the user supplied, it keeps the first-parent lines of the targets (or
 * of the pins, if there are no targets) and of every commit that has no child. In a repository, only the first-parent
 * commits that `git log --first-parent` listed get rows.
 */
function keepFirstParents(scope: Scope): Kept {
  const { source, history, pins, repository } = scope;
  const wanted = wantedNodes(scope);
  if (!source.isSearchedByGit) {
    const asked = wanted.length > 0 ? wanted : pins.map(({ node }) => node);
    return { isKept: firstParentLinesOf(scope, [...asked, ...childlessCommits(scope)]) };
  }
  if (repository.matched.ids.length === 0) warnOfUntouchedPaths(repository.matched.paths, scope.warn);
  // Options such as `--since`, and paths, make git match only some of the first-parent commits. Hidden commits are
  // still counted at every first-parent commit, shown or not, so that a row counts exactly what its own merge brought
  // in.
  const matches = keepMatched(scope);
  const isCountingPoint = firstParentLinesOf(scope, [
    ...wanted,
    ...repository.matched.ids.map((id) => history.commitOf(id)),
  ]);
  return { ...matches, isKept: repository.matched.haveGaps ? matches.isKept : isCountingPoint, isCountingPoint };
}

/**
 * Plans the partial walk for `--fold`. A row counts only the hidden commits that its first parent does not contain, so
 * the walk can stop once the first parent of every row contains all the unread commits.
 */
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

/** `--fold`: shows a branch's first-parent history, with each merged branch reduced to the row of its merge. */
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
    select: () => ({ ...keepFirstParents(scope), report: { commitKind: 'first-parent' } }),
  }),
};
