import type { Graph } from '../graph.js';
import type { Scope } from './view.js';

/** For each node, the hidden commits that are counted there. */
export interface Hidden {
  readonly counts: Int32Array;
  /** They lead to a parent that the log lacks, so there may be more. */
  readonly isPartial: Uint8Array;
}

/** Counts each hidden commit once, at the last of `order` that contains it. */
export function countHidden(scope: Scope, isKept: Uint8Array, order: readonly number[], graph: Graph): Hidden {
  const { history, walked, hindsight } = scope;
  const { starts, nodes, size } = history.parents;
  const counts = new Int32Array(size);
  const isPartial = new Uint8Array(size);
  const isCounted = isKept.slice();
  // Where git chose the commits, it left the other absent parents out on purpose.
  const isUnknown = (parent: number, child: number): boolean =>
    parent >= history.size && (!hindsight || history.records[child]!.grafted === true);

  const stack: number[] = [];
  for (const owner of order.toReversed()) {
    if (!isKept[owner]) continue;
    for (let node: number | undefined = owner; node !== undefined; node = stack.pop()) {
      for (let edge = starts[node]!; edge < starts[node + 1]!; edge++) {
        const parent = nodes[edge]!;
        if (node !== owner && isUnknown(parent, node)) isPartial[owner] = 1;
        if (isCounted[parent] || !walked.isShown[parent]) continue;
        isCounted[parent] = 1;
        counts[owner]!++;
        stack.push(parent);
      }
    }
  }
  // What lies below a commit that the limit cut is not shown at all.
  for (const node of graph.placeholderNodes) counts[node] = 0;
  return { counts, isPartial };
}
