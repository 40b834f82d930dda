// A route is one path of commits from an ancestor up to a tip. It follows first parents wherever it can, so it passes
// through the merge that brought the ancestor in, and through no other side branch.
//
//     •─┐ T
//     │ • Q       The route from A to T is A, B, M, T.
//     •─┘ M       M merged the branch of A and B. T merged Q, which is not on the route.
//     ├─┐
//     │ • B
//     │ • A
import { NONE } from '../../base/collections/adjacency.js';
import type { Ancestry } from '../../history/ancestry/ancestry.js';
import type { Store } from './store.js';

/** One step of a route: a commit, and the parent through which the route reached it. */
export interface Step {
  readonly parent: number;
  readonly node: number;
}

/** The commits from `ancestor` up to `tip`, oldest first. `tip` must contain `ancestor`. */
export function routeOf({ history, ancestry }: Store, ancestor: number, tip: number): number[] {
  const { starts, nodes } = history.parents;
  const route = [tip];
  for (let node = tip; node !== ancestor; route.push(node)) {
    let edge = starts[node]!;
    while (!ancestry.contains(nodes[edge]!, ancestor)) edge++;
    node = nodes[edge]!;
  }
  return route.reverse();
}

/**
 * Bisects a path of commits, and returns two neighbours between which `holds` turns from true to false. `holds` must be
 * true for the first commit of `route`, and false for the last. If `holds` turns false more than once, any of those
 * places may be returned.
 */
export async function findChangeover(
  route: readonly number[],
  holds: (node: number) => Promise<boolean>,
): Promise<Step> {
  let [low, high] = [0, route.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if (await holds(route[middle]!)) low = middle;
    else high = middle;
  }
  return { parent: route[low]!, node: route[high]! };
}

/**
 * Finds the first commit of the path `route` that contains `commit`, and returns it with its parent on the path. The
 * commit found is `commit` itself, or the merge that brings `commit` in.
 */
export function stepBringing(route: readonly number[], commit: number, ancestry: Ancestry): Step {
  const at = route.findIndex((node) => ancestry.contains(node, commit));
  return { parent: route[at - 1]!, node: route[at]! };
}

/**
 * Returns a common ancestor of `commit` and `tip`, or `NONE` if none is found. If `tip` contains `commit`, the result
 * is `commit`. Otherwise it is the first commit on the tip's first-parent line that `commit` contains, which is much
 * cheaper to find than a merge base.
 */
export function forkOf({ history, ancestry }: Store, commit: number, tip: number): number {
  if (ancestry.contains(tip, commit)) return commit;
  let node = tip;
  while (node !== NONE && !ancestry.contains(commit, node)) node = history.firstParentOf(node);
  return node < history.size ? node : NONE;
}

/**
 * Returns the commits of `tips` that at least one of the commits in `starts` does not contain. A change that was made
 * at or after one of `starts` can have copies only among the returned commits.
 */
export function commitsSince(
  { history, ancestry }: Store,
  tips: readonly number[],
  starts: readonly number[],
): Set<number> {
  const oldestFirst = [...new Set(starts)].sort((a, b) => history.rank[b]! - history.rank[a]!);
  const nodes = new Set<number>();
  for (const tip of tips) {
    history.parents.visitReachable(tip, (node) => {
      if (node >= history.size || nodes.has(node) || oldestFirst.every((start) => ancestry.contains(start, node))) {
        return false;
      }
      nodes.add(node);
      return true;
    });
  }
  return nodes;
}
