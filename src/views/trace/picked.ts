import type { History } from '../../history/history.js';
import { NONE } from '../../base/collections/adjacency.js';
import type { Ancestry } from '../../history/ancestry.js';
import type { Link, CopyIndex } from '../../select/copies.js';
import type { Picked, TraceRole } from './role.js';

/** Every commit that holds the traced one's change, and what became of those in each tip. */
export class Holders {
  /** The traced commit and the merges that carried it are here too. */
  private readonly all = new Map<number, Picked>();
  private readonly copies: Picked[] = [];

  constructor(
    private readonly history: History,
    private readonly index: CopyIndex,
    private readonly ancestry: Ancestry,
    private readonly traced: number,
    carriers: readonly number[],
  ) {
    const { all } = this;
    const add = (picked: Picked): void => {
      if (all.has(picked.node)) return;
      all.set(picked.node, picked);
      this.copies.push(picked);
    };
    const follow = (): void => {
      // A copy of a copy counts too, and the loop sees what is added to the map.
      for (const { node, of, isReworked } of all.values()) {
        for (const link of index.to(node, 'same', 'reworked')) {
          add({ node: link.node, of, isReworked: isReworked || link.kind === 'reworked' });
        }
      }
    };
    all.set(traced, { node: traced, of: 'commit', isReworked: false });
    for (const node of carriers) all.set(node, { node, of: 'merge', isReworked: false });
    follow();
    for (const link of index.squashes) {
      if (this.spans(link)) add({ node: link.node, of: 'branch', isReworked: false });
    }
    follow();
  }

  /** The copies that count in a tip, and the reverts that leave it none. */
  in(tip: number): Pick<TraceRole, 'pickedAs' | 'revertedBy'> {
    const { history, index, ancestry, traced } = this;
    const isOriginal = (link: Link): boolean => (link.since === NONE ? this.all.has(link.of) : this.spans(link));
    const revertsOf = (node: number): Link[] => index.undoing(ancestry, node, tip, isOriginal);
    const hasIt = ancestry.contains(tip, traced);
    if (hasIt && revertsOf(traced).length === 0) return {};

    const { rank } = history;
    const inTip = this.copies
      .filter(({ node }) => ancestry.contains(tip, node))
      .sort((a, b) => rank[b.node]! - rank[a.node]!);
    const live = inTip.filter(({ node }) => revertsOf(node).length === 0);
    if (live.length > 0) return { pickedAs: live };
    const reverts = [...(hasIt ? [traced] : []), ...inTip.map(({ node }) => node)].flatMap(revertsOf);
    const revertedBy = [...new Set(reverts.map(({ node }) => node))].map((node) => ({
      node,
      partly: reverts.every((link) => link.node !== node || link.partly),
    }));
    return {
      pickedAs: inTip.length > 0 && !hasIt ? inTip : undefined,
      revertedBy: reverts.length > 0 ? revertedBy : undefined,
    };
  }

  /** Whether the traced commit is among those that a link stands for. */
  private spans({ of, since }: Link): boolean {
    return this.ancestry.contains(of, this.traced) && !this.ancestry.contains(since, this.traced);
  }
}
