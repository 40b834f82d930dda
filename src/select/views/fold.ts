import { isBoundary, type WalkOptions } from '../walk.js';
import { keepPicks } from './picks.js';
import { wantedNodes, type Kept, type Scope } from './scope.js';

/** The selected commits that are no selected commit's parent. */
function tipsOf({ history, nodes }: Scope): number[] {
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
export function keepFirstParents(scope: Scope, { limit }: WalkOptions): Kept {
  const { source, history, pins, repository: facts } = scope;
  const wanted = wantedNodes(scope);
  if (!source.isSearchedByGit) {
    const asked = wanted.length > 0 ? wanted : pins.map(({ node }) => node);
    return { isKept: linesOf(scope, [...asked, ...tipsOf(scope)]) };
  }
  // Dates and paths choose among the first-parent commits, and each of those still counts all that it merged.
  const picked = keepPicks(scope, limit);
  const isOwner = linesOf(scope, [...wanted, ...facts.matched.ids.map((id) => history.commitOf(id))]);
  return { ...picked, isKept: facts.matched.haveGaps ? picked.isKept : isOwner, isOwner };
}
