// Decides whether a branch has landed. People delete branches on this answer, so only identical changes count.
//
// A commit has landed if the base has a copy of everything from some earlier commit up to it, and that earlier commit
// is in the base or has landed too. A rebase takes one such step for each commit, and a squash takes one for them all:
//
//     • S2         S1 is a squash of A and B, so B has landed as [S1].
//     • S1         S2 is a copy of C, whose parent B has landed, so C has landed as [S1, S2].
//     │ • D        D has no copy, so the branch has "1 new since landed".
//     │ • C
//     │ • B        Then the fates of S1 and S2 say whether the base still has those changes.
//     │ • A
//     •─┘
import { NONE } from '../base/collections/adjacency.js';
import { MemoryWatch } from '../base/memory.js';
import type { Ancestry } from '../history/ancestry/ancestry.js';
import type { History } from '../history/history.js';
import {
  reversalOf,
  obstacleIn,
  STANDS,
  type Reversal,
  type Obstacle,
  type FoundCopy,
  type Evidence,
  type Fate,
} from './evidence.js';

/** How much of a branch's work the base has. For a branch that is simply unmerged, every field is undefined. */
export interface Landing {
  readonly landed?: {
    /** The base's commits that have the branch's changes, in the branch's order. */
    readonly copies: readonly number[];
    /** The number of the branch's commits that are newer than the landed part. 0 means that all of it has landed. */
    readonly newSince: number;
  };
  /** The commits that undid the branch's work after the branch was merged or had landed. */
  readonly reversal?: Reversal | undefined;
  readonly obstacle?: Obstacle | undefined;
}

/** The copies that together make all the changes from the base up to one commit of a branch. */
type Chain = readonly FoundCopy[];

const BYTES_PER_LINK = 8;

export class Landings {
  /**
   * For each commit that has landed, the best list of copies that together make its branch's changes up to that commit.
   * Stacked branches share most of their commits, so they share these entries too.
   */
  private readonly chains = new Map<number, Chain>();
  /**
   * For each examined commit, how far its branch has landed. The value is the newest commit on its first-parent line,
   * possibly the commit itself, up to which the base has all of the branch's changes. It is `NONE` if there is none.
   */
  private readonly newestLanded = new Map<number, number>();
  private readonly memory = new MemoryWatch('the list of what has landed');

  constructor(
    private readonly history: History,
    private readonly ancestry: Ancestry,
    private readonly evidence: Evidence,
    private readonly base: number,
  ) {}

  of(tip: number): Landing {
    const { ancestry, evidence, base } = this;
    if (ancestry.contains(base, tip)) {
      const fates = [evidence.fateOf(tip, base)];
      return { reversal: reversalOf(fates), obstacle: obstacleIn(fates) };
    }
    for (const node of ancestry.firstParentsAhead(tip, base, { known: this.newestLanded })) this.examine(node);
    const newest = this.newestLanded.get(tip) ?? NONE;
    const obstacle = newest === tip ? undefined : evidence.obstacleFor(tip, base);
    if (newest === NONE) return { obstacle };

    const chain = this.chains.get(newest)!;
    const fates = chain.map((copy) => this.fateWithin(chain, copy));
    const reversal = reversalOf(fates);
    // If only a branch's first commits landed, and they were reverted, the branch counts as not landed.
    if (reversal && newest !== tip) return { obstacle };
    if (reversal) return { reversal: { ...reversal, partly: reversal.partly || fates.includes(STANDS) } };
    if (obstacleIn(fates)) return { obstacle: obstacleIn(fates) };
    const newSince = ancestry.countAhead(tip, base).commits - ancestry.countAhead(newest, base).commits;
    return { landed: { copies: chain.map(({ node }) => node), newSince }, obstacle };
  }

  /**
   * Says whether `copy` is still in the base, ignoring reverts by the other copies in `chain`. A branch may undo its
   * own earlier commit. If that branch is rebased, one copy reverts another copy, but none of the branch's work is
   * lost.
   */
  private fateWithin(chain: Chain, copy: FoundCopy): Fate {
    const fate = copy.fateIn(this.base);
    if (fate.kind !== 'reverted') return fate;
    const { ancestry } = this;
    // If the merge that brings `copy` in lacks its change, the merge has dropped the change, as `-s ours` does.
    const isOwn = (revert: number): boolean =>
      !ancestry.isMergeOf(revert, copy.node) &&
      chain.some(({ node }) => node === revert || ancestry.isMergeOf(revert, node));
    const by = fate.by.filter((revert) => !isOwn(revert));
    return by.length > 0 ? { ...fate, by } : STANDS;
  }

  private chainUpTo(node: number): Chain | undefined {
    return node !== NONE && this.ancestry.contains(this.base, node) ? [] : this.chains.get(node);
  }

  /**
   * Finds and stores the best list of copies that together make a branch's changes up to the commit `node`. The first
   * parent of `node` must have been examined already.
   */
  private examine(node: number): void {
    const { history, ancestry, evidence, base } = this;
    const parent = history.firstParentOf(node);
    const steps = [
      ...evidence.copiesOf(node).flatMap((copy) => (copy.kind === 'same' ? { copy, since: parent } : [])),
      ...evidence.squashesUpTo(node).map((copy) => ({ copy, since: copy.since })),
    ];
    const chains = steps.flatMap(({ copy, since }) => {
      const before = this.chainUpTo(since);
      const isUsable = ancestry.contains(base, copy.node) && !ancestry.contains(node, copy.node);
      // One commit of the base cannot stand for two commits of the branch.
      return before && isUsable && !before.some((other) => other.node === copy.node) ? [[...before, copy]] : [];
    });
    const [best = evidence.isEmpty(node) ? this.chainUpTo(parent) : undefined] = chains.sort((a, b) =>
      this.compare(a, b),
    );
    if (best) this.chains.set(node, best);
    // Empty commits at the start of a branch need no copies, but that alone does not make the branch landed.
    this.newestLanded.set(node, best?.length ? node : (this.newestLanded.get(parent) ?? NONE));
    this.memory.noteAllocation(BYTES_PER_LINK * (best?.length ?? 0));
  }

  /**
   * Orders two lists of copies so that the better list comes first. We prefer the list with fewer copies that are
   * reverted or in doubt, then the shorter list. After that, we prefer the list whose last copy reapplies the other
   * list's last copy, and finally the list whose last copy is older.
   */
  private compare(a: Chain, b: Chain): number {
    const { ancestry, history, base } = this;
    const lost = (chain: Chain): number => chain.filter((copy) => copy.fateIn(base).kind !== 'stands').length;
    const reapplies = (later: number, earlier: number): number =>
      Number(ancestry.contains(later, earlier) && !ancestry.isMergeOf(later, earlier));
    const [lastA, lastB] = [a.at(-1)!.node, b.at(-1)!.node];
    return (
      lost(a) - lost(b) ||
      a.length - b.length ||
      reapplies(lastB, lastA) - reapplies(lastA, lastB) ||
      history.rank[lastB]! - history.rank[lastA]!
    );
  }
}
