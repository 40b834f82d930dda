import { NONE } from '../../base/collections/adjacency.js';
import type { History } from '../history.js';

/**
 * The commits that contain one given commit, the ancestor, with the merges and tags through which it reached them.
 *
 * A commit's entry point is the oldest commit on its first-parent line that contains the ancestor. Here the ancestor is
 * X:
 *
 *     T         entry point: N
 *     N         entry point: N
 *     |\
 *     | M       entry point: M
 *     | |\
 *     | | X     entry point: X
 *
 * The entry point of T is the merge N. N got X from its second parent, whose entry point is the merge M, and M got X
 * directly. So following entry points from T gives the merges that brought X to T: N and M.
 */
export class Descendants {
  /** For each node, its entry point, or `NONE` if the node does not contain the ancestor. */
  private readonly entryPoint: Int32Array;
  /** For each node, the oldest tagged commit on its first-parent line that contains the ancestor, or `NONE`. */
  private readonly tagOnLine: Int32Array;
  /** For each node, the oldest tagged commit anywhere in its history that contains the ancestor, or `NONE`. */
  private readonly tagBelow: Int32Array;
  /**
   * The tagged commits that contain the ancestor, and that have no other such commit in their history, oldest first.
   * There are several if the ancestor was released from several branches.
   */
  readonly firstTags: number[] = [];

  /** `isTagged` says which commits count as tagged. By default, any tag counts. */
  constructor(
    private readonly history: History,
    private readonly ancestor: number,
    isTagged = (node: number): boolean => tagOf(history, node) !== undefined,
  ) {
    const { parents, rank, order } = history;
    const entryPoint = (this.entryPoint = new Int32Array(parents.size).fill(NONE));
    const tagOnLine = (this.tagOnLine = entryPoint.slice());
    const tagBelow = (this.tagBelow = entryPoint.slice());
    // Go from the ancestor towards the newest commit, so that parents are always visited before their children.
    for (let at = rank[ancestor]!; at >= 0; at--) {
      const node = order[at]!;
      if (node === ancestor) entryPoint[node] = node;
      for (let edge = parents.start(node); edge < parents.end(node); edge++) {
        const parent = parents.nodes[edge]!;
        if (entryPoint[parent] === NONE) continue;
        if (edge === parents.start(node)) {
          [entryPoint[node], tagOnLine[node]] = [entryPoint[parent]!, tagOnLine[parent]!];
        } else if (entryPoint[node] === NONE) entryPoint[node] = node;
        if ((rank[tagBelow[parent]!] ?? NONE) > (rank[tagBelow[node]!] ?? NONE)) tagBelow[node] = tagBelow[parent]!;
      }
      if (entryPoint[node] === NONE || !isTagged(node)) continue;
      if (tagOnLine[node] === NONE) tagOnLine[node] = node;
      if (tagBelow[node] !== NONE) continue;
      tagBelow[node] = node;
      this.firstTags.push(node);
    }
  }

  /** Whether `tip` is the ancestor or one of its descendants. */
  has(tip: number): boolean {
    return this.entryPoint[tip] !== NONE;
  }

  /**
   * Returns the oldest tagged commit that contains the ancestor and is on the first-parent line of `tip`. If there is
   * none, returns the oldest such commit on a branch that `tip` merged, or `NONE`.
   */
  firstTagOf(tip: number): number {
    return this.tagOnLine[tip] === NONE ? this.tagBelow[tip]! : this.tagOnLine[tip]!;
  }

  /**
   * Returns the oldest tagged commit in the history of `tip` that contains the ancestor, or `NONE`. Some projects tag
   * each release on a short branch and then merge it, so the tag need not be on the first-parent line. But if it is on
   * the line of one of `branches`, it is that branch's release, and a tag on the line of `tip` is preferred.
   */
  firstReleaseOf(tip: number, branches: readonly number[]): number {
    const oldest = this.tagBelow[tip]!;
    return branches.some((other) => this.tagOnLine[other] === oldest) ? this.firstTagOf(tip) : oldest;
  }

  /** Returns the merges that brought the ancestor into `tip`, newest first. `tip` must contain the ancestor. */
  mergesTo(tip: number): number[] {
    const { entryPoint, history } = this;
    const merges: number[] = [];
    for (let merge = entryPoint[tip]!; merge !== this.ancestor;) {
      merges.push(merge);
      merge = entryPoint[history.parents.of(merge).find((parent) => this.has(parent))!]!;
    }
    return merges;
  }
}

/**
 * Returns the name of a commit's tag. If there are several, takes the first by name, which git's decoration lists last.
 */
export function tagOf(history: History, node: number): string | undefined {
  return history.refsAt(node).findLast(({ kind }) => kind === 'tag')?.name;
}
