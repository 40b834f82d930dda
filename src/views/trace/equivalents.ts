import type { History } from '../../history/history.js';
import { NONE } from '../../base/collections/adjacency.js';
import type { Ancestry } from '../../history/ancestry.js';
import type { Link, CopyIndex } from '../../select/copies.js';
import type { TracedCopy, TraceRole } from './role.js';

/**
 * Finds all the commits that make the same change as the traced commit, such as cherry-picks and squashes, and tells
 * which of them each branch has or has reverted.
 */
export class EquivalentCommits {
  /**
   * By node, every commit that has the change: the traced commit, the merges that brought it in, and all the copies.
   */
  private readonly all = new Map<number, TracedCopy>();
  private readonly copies: TracedCopy[] = [];

  /**
   * `merges` are the merges that brought the traced commit into the branches. A copy of such a merge has the change
   * too.
   */
  constructor(
    private readonly history: History,
    private readonly index: CopyIndex,
    private readonly ancestry: Ancestry,
    private readonly traced: number,
    merges: readonly number[],
  ) {
    const { all } = this;
    const add = (copy: TracedCopy): void => {
      if (all.has(copy.node)) return;
      all.set(copy.node, copy);
      this.copies.push(copy);
    };
    const addCopiesOfAll = (): void => {
      // Iterating over a Map also visits the entries that are added during the loop, so this finds copies of copies
      // too.
      for (const { node, of, isReworked } of all.values()) {
        for (const link of index.to(node, 'same', 'reworked')) {
          add({ node: link.node, of, isReworked: isReworked || link.kind === 'reworked' });
        }
      }
    };
    all.set(traced, { node: traced, of: 'commit', isReworked: false });
    for (const node of merges) all.set(node, { node, of: 'merge', isReworked: false });
    addCopiesOfAll();
    for (const link of index.squashes) {
      if (this.coversTraced(link)) add({ node: link.node, of: 'branch', isReworked: false });
    }
    addCopiesOfAll();
  }

  /**
   * Says whether `tip` has the change through a copy, or has lost it through a revert:
   *
   * - If `tip` contains the traced commit and has not reverted it, the result is empty.
   * - Otherwise, if `tip` has copies that it has not reverted, `pickedAs` lists those copies, oldest first.
   * - Otherwise `revertedBy` lists any reverts. If `tip` had the change only through copies, `pickedAs` lists them.
   */
  copiesAndRevertsIn(tip: number): Pick<TraceRole, 'pickedAs' | 'revertedBy'> {
    const { history, index, ancestry, traced } = this;
    const isOriginal = (link: Link): boolean => (link.since === NONE ? this.all.has(link.of) : this.coversTraced(link));
    const revertsOf = (node: number): Link[] => index.undoing(ancestry, node, tip, isOriginal);
    const hasTraced = ancestry.contains(tip, traced);
    if (hasTraced && revertsOf(traced).length === 0) return {};

    const { rank } = history;
    const inTip = this.copies
      .filter(({ node }) => ancestry.contains(tip, node))
      .sort((a, b) => rank[b.node]! - rank[a.node]!);
    const unreverted = inTip.filter(({ node }) => revertsOf(node).length === 0);
    if (unreverted.length > 0) return { pickedAs: unreverted };
    const reverts = [...(hasTraced ? [traced] : []), ...inTip.map(({ node }) => node)].flatMap(revertsOf);
    const revertedBy = [...new Set(reverts.map(({ node }) => node))].map((node) => ({
      node,
      partly: reverts.every((link) => link.node !== node || link.partly),
    }));
    return {
      pickedAs: inTip.length > 0 && !hasTraced ? inTip : undefined,
      revertedBy: reverts.length > 0 ? revertedBy : undefined,
    };
  }

  /** Whether the traced commit is in the range `since..of` that a squash copies or a revert undoes. */
  private coversTraced({ of, since }: Link): boolean {
    return this.ancestry.contains(of, this.traced) && !this.ancestry.contains(since, this.traced);
  }
}
