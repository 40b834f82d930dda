import { NONE } from '../../base/collections/adjacency.js';
import { addTo } from '../../base/collections/lists.js';
import { numberSet } from '../../base/collections/ordered-sets.js';
import type { Ancestry } from '../../history/ancestry.js';
import type { CopyIndex } from '../../select/copies.js';
import type { Scope } from '../../select/view/scope.js';
import { Landings } from './landed.js';
import type { TipState, BranchStatus } from './status.js';

/** How far down a branch to look for another that it is stacked on. */
const LONGEST_STACKED = 500;

/** Compares tips with one base. */
export class Comparison {
  /** The names by which each tip was asked for. */
  private readonly namesAt = new Map<number, string[]>();
  private readonly landings: Landings;

  constructor(
    private readonly scope: Scope,
    private readonly ancestry: Ancestry,
    private readonly base: number,
    copies: CopyIndex,
  ) {
    this.landings = new Landings(scope.history, copies, ancestry, base);
    for (const { id, name } of scope.targets.wanted) addTo(this.namesAt, scope.history.commitOf(id), name);
  }

  statusOf(tip: number, state: TipState): BranchStatus {
    const { ancestry, base } = this;
    return {
      ahead: ancestry.countAhead(tip, base),
      behind: ancestry.countAhead(base, tip),
      mergeBases: ancestry.mergeBases(tip, base),
      isBase: tip === base,
      ...this.kindOf(tip),
      landing: this.landings.of(tip),
      stackedOn: this.stackOf(tip),
      state,
    };
  }

  private kindOf(tip: number): Pick<BranchStatus, 'isTopic' | 'isOnTrunk'> {
    const names = this.branchNamesAt(tip).filter((name) => name !== 'HEAD');
    if (names.length === 0) {
      const isOnTrunk = this.isOnBaseLine(tip);
      return { isTopic: !isOnTrunk, isOnTrunk };
    }
    const trunk = this.localName(this.scope.pins[0]?.name ?? '');
    return { isTopic: names.some((name) => name !== trunk), isOnTrunk: names.includes(trunk) };
  }

  private isOnBaseLine(tip: number): boolean {
    let node = this.base;
    while (node !== NONE && node !== tip && this.ancestry.contains(node, tip)) {
      node = this.scope.history.firstParentOf(node);
    }
    return node === tip;
  }

  /** The newest commits of a tip that the base lacks. */
  *newest(tip: number, most: number): Generator<number> {
    const { parents, rank, order, size } = this.scope.history;
    const ranks = numberSet();
    const offer = (node: number): void => {
      if (node < size && !this.ancestry.contains(this.base, node)) ranks.set(rank[node]!, undefined);
    };
    offer(tip);
    for (let count = 0; count < most && ranks.size > 0; count++) {
      const node = order[ranks.minKey()!]!;
      ranks.delete(rank[node]!);
      yield node;
      parents.of(node).forEach(offer);
    }
  }

  /** The nearest tip of another name among the commits that only this one has. */
  private stackOf(tip: number): BranchStatus['stackedOn'] {
    const own = this.branchNamesAt(tip);
    for (const node of this.newest(tip, LONGEST_STACKED)) {
      const names = this.branchNamesAt(node);
      const [name] = names;
      if (name !== undefined && !names.some((other) => own.includes(other))) {
        return { name, commits: this.ancestry.countAhead(tip, node) };
      }
    }
    return undefined;
  }

  /** The names by which a tip was asked for, less their remotes. `HEAD` stands for the branches that are there. */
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

  private localName(name: string): string {
    return this.scope.history.refs.get('remote', name)?.localName ?? name;
  }
}
