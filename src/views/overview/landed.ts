// Decides whether a branch has landed: whether the base has the branch's changes as copies, made by a rebase, a
// cherry-pick or a squash. People delete a branch when we say that it has landed, so only an exact copy of a change
// counts, and only if the base has not reverted that copy.
//
// We go up the branch's first parents, starting at its fork from the base. A commit has landed if the base has a copy
// of everything between some earlier commit and that commit, and the earlier commit is in the base or has landed too.
//
//     S       main, the base. S is a squash of B and C.
//     P       P is a cherry-pick of A.
//     | D     topic
//     | C
//     | B
//     | A
//     |/
//     F
//
// A has landed as P, because P copies the change from F to A, and F is in the base. B has no copy of its own. C has
// landed as P and S, because S copies the change from A to C, and A has landed. D has no copy, so the note on topic is
// "1 new since landed".

import type { History } from '../../history/history.js';
import { NONE } from '../../base/collections/adjacency.js';
import { MemoryWatch } from '../../base/memory.js';
import type { Ancestry } from '../../history/ancestry.js';
import type { Link, CopyIndex } from '../../select/copies.js';
import type { Landing } from './status.js';

const BYTES_PER_NODE = 8;

/**
 * The results for the commits that have been examined so far. They are kept from one tip to the next, because stacked
 * branches have most of their commits in common.
 */
interface Progress {
  /** The reverts that name an original commit on the branch. If the base has such a revert, it undoes the copy too. */
  readonly reverts: ReadonlySet<Link>;
  /**
   * For each commit that has landed, the commits of the base that together have the branch's changes up to that commit.
   */
  readonly equivalents: Map<number, readonly number[]>;
  /** For each examined commit, the newest landed commit among it and its first-parent ancestors, or `NONE`. */
  readonly newestLanded: Map<number, number>;
}

/** Finds how much of each branch has landed in one base, as described at the top of this file. */
export class Landings {
  /** The reverts that name a commit outside the base, such as the original of a cherry-pick instead of its copy. */
  private readonly revertsOfOutsideCommits: readonly Link[];
  /**
   * Tips can share results only if the same `revertsOfOutsideCommits` apply to them, so the key lists the commits that
   * those reverts name.
   */
  private readonly progress = new Map<string, Progress>();
  private readonly memory = new MemoryWatch('the list of landed commits');

  constructor(
    private readonly history: History,
    private readonly copies: CopyIndex,
    private readonly ancestry: Ancestry,
    private readonly base: number,
  ) {
    this.revertsOfOutsideCommits = copies.reverts.filter(({ of }) => !ancestry.contains(base, of));
  }

  /** Returns the part of the branch at `tip` that has landed, or undefined if none of it has. */
  of(tip: number): Landing | undefined {
    const { copies, ancestry, base } = this;
    if (copies.isEmpty) return undefined;
    const progress = this.progressFor(tip);
    for (const node of ancestry.firstParentsAhead(tip, base, { known: progress.newestLanded })) {
      this.examine(node, progress);
    }

    const newestLanded = progress.newestLanded.get(tip) ?? NONE;
    if (newestLanded === NONE) return undefined;
    const newSince = ancestry.countAhead(tip, base).commits - ancestry.countAhead(newestLanded, base).commits;
    return { equivalents: progress.equivalents.get(newestLanded)!, newSince };
  }

  private progressFor(tip: number): Progress {
    const reverts = this.revertsOfOutsideCommits.filter(({ of }) => this.ancestry.contains(tip, of));
    const key = reverts.map(({ of }) => of).join();
    if (!this.progress.has(key)) {
      this.progress.set(key, { reverts: new Set(reverts), equivalents: new Map(), newestLanded: new Map() });
    }
    return this.progress.get(key)!;
  }

  /**
   * Works out whether one commit has landed, and stores the result. If the commit's first parent is not in the base,
   * that parent must have been examined already.
   */
  private examine(node: number, { reverts, equivalents, newestLanded }: Progress): void {
    const { history, copies } = this;
    const equivalentsOf = (other: number): readonly number[] | undefined =>
      other !== NONE && this.ancestry.contains(this.base, other) ? [] : equivalents.get(other);
    const parent = history.firstParentOf(node);
    const candidates = copies.to(node, 'same', 'squash', 'empty').flatMap((link) => {
      const before = equivalentsOf(link.since === NONE ? parent : link.since);
      // An empty commit needs no copy. It has landed if its parent has.
      if (link.kind === 'empty') return before?.length ? [before] : [];
      // One commit in the base cannot count as the copy of two different commits on the branch.
      return before && !before.includes(link.node) && this.isValidCopy(link, reverts) ? [[...before, link.node]] : [];
    });
    const [shortest] = candidates.sort((a, b) => a.length - b.length);
    // An empty commit at the start of a branch must not stop later commits from landing, so it gets an empty list of
    // equivalents. It does not count as landed itself, since the base has received nothing from the branch.
    const isEmptyAtStart = copies.to(node, 'empty').length > 0 && equivalentsOf(parent)?.length === 0;
    if (shortest ?? isEmptyAtStart) equivalents.set(node, shortest ?? []);
    newestLanded.set(node, shortest ? node : (newestLanded.get(parent) ?? NONE));
    this.memory.noteAllocation(BYTES_PER_NODE * (shortest?.length ?? 0));
  }

  /**
   * Whether a copy counts: it is in the base, it is not an ancestor of its original, and the base has not reverted it.
   */
  private isValidCopy({ node, of }: Link, reverts: ReadonlySet<Link>): boolean {
    const { copies, ancestry, base } = this;
    return (
      ancestry.contains(base, node) &&
      !ancestry.contains(of, node) &&
      // If part of the base's history is missing, that part could contain a revert that we cannot see.
      !ancestry.hasMissingParentAhead(base, node) &&
      copies.undoing(ancestry, node, base, (link) => reverts.has(link)).length === 0
    );
  }
}
