import type { History } from '../../history/history.js';
import { NONE } from '../../base/collections/adjacency.js';
import { MemoryWatch } from '../../base/memory.js';
import type { Ancestry } from '../../history/ancestry.js';
import type { Link, CopyIndex } from '../../select/copies.js';
import type { Landing } from './status.js';

const BYTES_PER_NODE = 8;

/** What is known of the commits on some tips' lines. Stacked branches share most of theirs. */
interface Progress {
  /** The reverts that the base has of these tips' own commits. */
  readonly reverts: ReadonlySet<Link>;
  /** For each commit that has landed, the base's commits that hold all of it. */
  readonly holders: Map<number, readonly number[]>;
  /** For each commit that has been looked at, the newest on its line that has landed, or `NONE`. */
  readonly newest: Map<number, number>;
}

/**
 * How much of a tip the base has by copies. People delete branches on this word, so only the same change earns it.
 *
 * A commit has landed when the base has a copy of all from some commit up to it, and that commit is the base's or has
 * landed too. A rebase takes such a step for each commit, and a squash one for all.
 */
export class Landings {
  /** The reverts of commits that the base lacks. */
  private readonly foreignReverts: readonly Link[];
  /** By which of those apply. */
  private readonly progress = new Map<string, Progress>();
  private readonly memory = new MemoryWatch('the list of what has landed');

  constructor(
    private readonly history: History,
    private readonly copies: CopyIndex,
    private readonly ancestry: Ancestry,
    private readonly base: number,
  ) {
    this.foreignReverts = copies.reverts.filter(({ of }) => !ancestry.contains(base, of));
  }

  of(tip: number): Landing | undefined {
    const { copies, ancestry, base } = this;
    if (copies.isEmpty) return undefined;
    const progress = this.progressFor(tip);
    for (const node of ancestry.firstParentsAhead(tip, base, { known: progress.newest })) this.lookAt(node, progress);

    const newest = progress.newest.get(tip) ?? NONE;
    if (newest === NONE) return undefined;
    const fresh = ancestry.countAhead(tip, base).commits - ancestry.countAhead(newest, base).commits;
    return { as: progress.holders.get(newest)!, newSince: fresh };
  }

  private progressFor(tip: number): Progress {
    const reverts = this.foreignReverts.filter(({ of }) => this.ancestry.contains(tip, of));
    const key = reverts.map(({ of }) => of).join();
    if (!this.progress.has(key)) {
      this.progress.set(key, { reverts: new Set(reverts), holders: new Map(), newest: new Map() });
    }
    return this.progress.get(key)!;
  }

  /** Call it for a commit after its first parent. */
  private lookAt(node: number, { reverts, holders, newest }: Progress): void {
    const { history, copies } = this;
    const holdersOf = (other: number): readonly number[] | undefined =>
      other !== NONE && this.ancestry.contains(this.base, other) ? [] : holders.get(other);
    const parent = history.firstParentOf(node);
    const ways = copies.to(node, 'same', 'squash', 'empty').flatMap((link) => {
      const before = holdersOf(link.since === NONE ? parent : link.since);
      if (link.kind === 'empty') return before?.length ? [before] : [];
      // One commit of the base cannot stand for two of the branch.
      return before && !before.includes(link.node) && this.holds(link, reverts) ? [[...before, link.node]] : [];
    });
    const [shortest] = ways.sort((a, b) => a.length - b.length);
    // Empty commits at the start hold nothing, but are no landing by themselves.
    const isVoid = copies.to(node, 'empty').length > 0 && holdersOf(parent)?.length === 0;
    if (shortest ?? isVoid) holders.set(node, shortest ?? []);
    newest.set(node, shortest ? node : (newest.get(parent) ?? NONE));
    this.memory.noteAllocation(BYTES_PER_NODE * (shortest?.length ?? 0));
  }

  private holds({ node, of }: Link, reverts: ReadonlySet<Link>): boolean {
    const { copies, ancestry, base } = this;
    return (
      ancestry.contains(base, node) &&
      !ancestry.contains(of, node) &&
      // A cut could hide a revert.
      !ancestry.hasMissingParentAhead(base, node) &&
      copies.undoing(ancestry, node, base, (link) => reverts.has(link)).length === 0
    );
  }
}
