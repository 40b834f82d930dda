import { NONE } from '../../../base/collections/adjacency.js';
import { addTo } from '../../../base/collections/lists.js';
import { numberSet } from '../../../base/collections/ordered-sets.js';
import type { Ancestry } from '../../../history/ancestry.js';
import { wantedNodes, type Kept, type Scope, type Standing, type TipState } from '../scope.js';
import { Landings } from './landed.js';
import { statesOf } from './state.js';

/** How many of a branch's own commits are shown, its tip among them. */
const NEWEST = 5;
/** How far down a branch to look for another that it is stacked on. */
const LONGEST_STACKED = 500;

/** Compares tips with one base. */
class Comparison {
  /** The names by which each tip was asked for. */
  private readonly namesAt = new Map<number, string[]>();
  private readonly landings: Landings;

  constructor(
    private readonly scope: Scope,
    private readonly ancestry: Ancestry,
    private readonly base: number,
  ) {
    this.landings = new Landings(scope, ancestry, base);
    for (const { id, name } of scope.targets.wanted) addTo(this.namesAt, scope.history.commitOf(id), name);
  }

  standingOf(tip: number, state: TipState): Standing {
    const { ancestry, base } = this;
    return {
      ahead: ancestry.countBeyond(tip, base),
      behind: ancestry.countBeyond(base, tip),
      mergeBases: ancestry.mergeBases(tip, base),
      isBase: tip === base,
      ...this.kindOf(tip),
      landing: this.landings.of(tip),
      stackedOn: this.stackOf(tip),
      state,
    };
  }

  private kindOf(tip: number): Pick<Standing, 'isTopic' | 'isOnTrunk'> {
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
  private stackOf(tip: number): Standing['stackedOn'] {
    const own = this.branchNamesAt(tip);
    for (const node of this.newest(tip, LONGEST_STACKED)) {
      const names = this.branchNamesAt(node);
      const [name] = names;
      if (name !== undefined && !names.some((other) => own.includes(other))) {
        return { name, commits: this.ancestry.countBeyond(tip, node) };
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

/** An overview's base and its tips, the base among them. The base is the first pin. */
export function comparedIn(scope: Scope): { base: number; tips: Set<number> } | undefined {
  const tips = wantedNodes(scope);
  const base = scope.pins[0]?.node ?? tips[0];
  return base === undefined ? undefined : { base, tips: new Set([base, ...tips]) };
}

/** The name of the very ref that is the base, such as `origin/main` where that is ahead of `main`. */
function nameOfBase({ history, targets, pins }: Scope, base: number): string {
  const id = history.idOf(base);
  const tips = [...targets.named, ...targets.defaults].flatMap((tip) => [tip, ...(tip.twins ?? [])]);
  const { spelling = id } = tips.find((tip) => tip.id === id) ?? {};
  if (spelling !== id && spelling !== 'HEAD') return spelling.replace(/^refs\/(?:heads|remotes|tags)\//, '');
  const refs = history.refsAt(base).filter(({ localName }) => localName !== 'HEAD');
  return (refs.find(({ localName }) => localName === pins[0]?.name) ?? refs[0])?.name ?? history.shortId(base);
}

/** `overview`: each tip, its newest commits that the base lacks, and where it forks. */
export function keepOverview(scope: Scope, ancestry: Ancestry): Kept {
  const { history, walked, pins, targets, warn } = scope;
  const isKept = new Uint8Array(history.parents.size);
  const standings = new Map<number, Standing>();
  const compared = comparedIn(scope);
  if (!compared) return { isKept, standings };
  const { base, tips } = compared;
  const name = nameOfBase(scope, base);
  if (targets.named.length === 0 && !history.refs.trunks.includes(pins[0]?.name ?? '')) {
    warn(`there is no trunk such as main, so ${name} is the base; to choose another, name it first and add -a`);
  }
  if (targets.given.length === 1 && targets.wanted.every(({ name }) => name === targets.given[0]!.name)) {
    warn(
      `${targets.given[0]!.name} is the base, and no other branch is named; add -a to compare the local ones with it`,
    );
  }

  const comparison = new Comparison(scope, ancestry, base);
  for (const [tip, state] of statesOf(scope, ancestry, base, tips)) {
    const standing = comparison.standingOf(tip, state);
    standings.set(tip, standing);
    // A branch that has landed is its tip alone, and the last of the commits that it landed as.
    const { landing } = standing;
    const shown = landing?.newSince === 0 ? landing.as.slice(-1) : comparison.newest(tip, NEWEST);
    for (const node of [tip, ...shown, ...standing.mergeBases]) isKept[node] = walked.isShown[node]!;
  }
  return { isKept, base: name, standings };
}
