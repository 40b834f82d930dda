import { NONE } from '../../base/collections/adjacency.js';
import { addTo } from '../../base/collections/lists.js';
import { numberSet } from '../../base/collections/ordered-sets.js';
import type { Landing } from '../../changes/landings.js';
import type { Ancestry } from '../../history/ancestry/ancestry.js';
import type { Scope } from '../../select/view/scope.js';
import type { TipState, BranchStatus } from './status.js';

/** How many of a branch's unmerged commits to search for the tip of another branch that it is built on. */
const MAX_STACK_DEPTH = 500;

/** Compares branch tips with the base, which is the commit that the overview measures every branch against. */
export class Comparison {
  /** For each tip's node, the names of the targets that resolved to it, such as `topic` and `origin/topic`. */
  private readonly namesAt = new Map<number, string[]>();

  constructor(
    private readonly scope: Scope,
    readonly ancestry: Ancestry,
    readonly base: number,
  ) {
    for (const { id, name } of scope.targets.wanted) addTo(this.namesAt, scope.history.commitOf(id), name);
  }

  statusOf(tip: number, state: TipState, landing: Landing): BranchStatus {
    const { ancestry, base } = this;
    return {
      ahead: ancestry.countAhead(tip, base),
      behind: ancestry.countAhead(base, tip),
      mergeBases: ancestry.mergeBases(tip, base),
      isBase: tip === base,
      ...this.kindOf(tip),
      landing,
      stackedOn: this.stackOf(tip),
      state,
    };
  }

  /**
   * Decides whether a tip belongs to a topic branch or to the base's own branch, as `main` does when the overview
   * compares branches with `origin/main`. A tip with several names can belong to both.
   */
  kindOf(tip: number): Pick<BranchStatus, 'isTopic' | 'isOnTrunk'> {
    const names = this.branchNamesAt(tip).filter((name) => name !== 'HEAD');
    if (names.length === 0) {
      const isOnTrunk = this.isOnBaseLine(tip);
      return { isTopic: !isOnTrunk, isOnTrunk };
    }
    const trunk = this.localName(this.scope.pins[0]?.name ?? '');
    return { isTopic: names.some((name) => name !== trunk), isOnTrunk: names.includes(trunk) };
  }

  /** Whether `tip` is on the first-parent line of the base, the commit that every branch is compared with. */
  isOnBaseLine(tip: number): boolean {
    let node = this.base;
    while (node !== NONE && node !== tip && this.ancestry.contains(node, tip)) {
      node = this.scope.history.firstParentOf(node);
    }
    return node === tip;
  }

  /**
   * Yields up to `max` commits that `tip` contains and the overview's base does not. They come in the log's order, with
   * children before parents.
   */
  *newest(tip: number, max: number): Generator<number> {
    const { parents, rank, order, size } = this.scope.history;
    const ranks = numberSet();
    const offer = (node: number): void => {
      if (node < size && !this.ancestry.contains(this.base, node)) ranks.set(rank[node]!, undefined);
    };
    offer(tip);
    for (let count = 0; count < max && ranks.size > 0; count++) {
      const node = order[ranks.minKey()!]!;
      ranks.delete(rank[node]!);
      yield node;
      parents.of(node).forEach(offer);
    }
  }

  /**
   * Finds the branch that `tip` is built on. Of the commits that `tip` has and the overview's base lacks, it takes the
   * first in the log that is another branch's tip. A branch's own remote-tracking branch does not count. Returns
   * undefined if the first `MAX_STACK_DEPTH` commits have no such tip.
   */
  private stackOf(tip: number): BranchStatus['stackedOn'] {
    const own = this.branchNamesAt(tip);
    for (const node of this.newest(tip, MAX_STACK_DEPTH)) {
      const names = this.branchNamesAt(node);
      const [name] = names;
      if (name !== undefined && !names.some((other) => own.includes(other))) {
        return { name, commits: this.ancestry.countAhead(tip, node) };
      }
    }
    return undefined;
  }

  /**
   * Returns the names of the targets at a commit, with `origin/topic` shortened to `topic`. If the only target there is
   * `HEAD`, returns the names of the local branches at that commit.
   */
  private branchNamesAt(tip: number): string[] {
    const { history } = this.scope;
    const names = this.namesAt.get(tip);
    if (!names) return [];
    const given = names.filter((name) => name !== 'HEAD').map((name) => this.localName(name));
    if (given.length > 0) return given;
    return history
      .refsAt(tip)
      .filter(({ kind }) => kind === 'branch')
      .map(({ name }) => name);
  }

  /** Shortens the name of a remote-tracking branch, such as `origin/topic`, to `topic`. Any other name is unchanged. */
  localName(name: string): string {
    return this.scope.history.refs.get('remote', name)?.localName ?? name;
  }
}
