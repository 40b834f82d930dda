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
import type { Ancestry } from '../../history/ancestry.js';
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
 * Bisects a route for a step at which `holds` turns false. It must be true of the route's first commit, and false of
 * the last. If it turns false more than once, any of those steps may be found.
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

/** The step at which a commit joins a route: its own step, or else that of the merge which brings it in. */
export function stepBringing(route: readonly number[], commit: number, ancestry: Ancestry): Step {
  const at = route.findIndex((node) => ancestry.contains(node, commit));
  return { parent: route[at - 1]!, node: route[at]! };
}

/**
 * A common ancestor of a commit and a tip, or `NONE` if the history has none. It is the commit itself if the tip
 * contains it, and otherwise the point at which the tip's first-parent line forks. That is much cheaper to find than a
 * merge base.
 */
export function forkOf({ history, ancestry }: Store, commit: number, tip: number): number {
  if (ancestry.contains(tip, commit)) return commit;
  let node = tip;
  while (node !== NONE && !ancestry.contains(commit, node)) node = history.firstParentOf(node);
  return node < history.size ? node : NONE;
}
