import { NONE } from '../../base/collections/adjacency.js';
import { addTo } from '../../base/collections/lists.js';
import { numberSet } from '../../base/collections/ordered-sets.js';
import type { Ancestry } from '../../history/ancestry.js';
import { wantedNodes, type Kept, type Scope, type Standing } from './scope.js';

/** How many of a branch's own commits are shown, its tip among them. */
const NEWEST = 5;

/** Compares tips with one base. */
class Comparison {
  /** For each node, the last tip from which it was reached. */
  private readonly seenFrom: Int32Array;
  /** The names by which each tip was asked for. */
  private readonly namesAt = new Map<number, string[]>();

  constructor(
    private readonly scope: Scope,
    private readonly ancestry: Ancestry,
    private readonly base: number,
  ) {
    this.seenFrom = new Int32Array(scope.history.parents.size).fill(NONE);
    for (const { id, name } of scope.targets.wanted) addTo(this.namesAt, scope.history.commitOf(id), name);
  }

  standingOf(tip: number): Standing {
    const { ancestry, base } = this;
    const [ahead, behind] = [ancestry.countBeyond(tip, base), ancestry.countBeyond(base, tip)];
    return { ahead, behind, mergeBases: this.mergeBases(tip), isBase: tip === base, ...this.kindOf(tip) };
  }

  private kindOf(tip: number): Pick<Standing, 'isTopic' | 'isOnTrunk'> {
    const { history, pins } = this.scope;
    const localName = (name: string): string => history.refs.get('remote', name)?.localName ?? name;
    const branches = history.refsAt(tip).filter(({ kind }) => kind === 'branch');
    const given = (this.namesAt.get(tip) ?? []).filter((name) => name !== 'HEAD');
    const names = given.length > 0 ? given.map(localName) : branches.map(({ name }) => name);
    if (names.length === 0) {
      const isOnTrunk = this.isOnBaseLine(tip);
      return { isTopic: !isOnTrunk, isOnTrunk };
    }
    const trunk = localName(pins[0]?.name ?? '');
    return {
      isTopic: names.some((name) => name !== trunk && !name.endsWith('/HEAD')),
      isOnTrunk: names.includes(trunk),
    };
  }

  private isOnBaseLine(tip: number): boolean {
    let node = this.base;
    while (node !== NONE && node !== tip && this.ancestry.contains(node, tip)) {
      node = this.scope.history.firstParentOf(node);
    }
    return node === tip;
  }

  /** The newest commits of a tip that the base lacks. */
  *newest(tip: number): Generator<number> {
    const { parents, rank, order, size } = this.scope.history;
    const ranks = numberSet();
    const offer = (node: number): void => {
      if (node < size && !this.ancestry.contains(this.base, node)) ranks.set(rank[node]!, undefined);
    };
    offer(tip);
    for (let count = 0; count < NEWEST && ranks.size > 0; count++) {
      const node = order[ranks.minKey()!]!;
      ranks.delete(rank[node]!);
      yield node;
      parents.of(node).forEach(offer);
    }
  }

  private mergeBases(tip: number): number[] {
    const { ancestry, seenFrom } = this;
    let best: number[] = [];
    this.scope.history.parents.flood(tip, (node) => {
      if (seenFrom[node] === tip) return false;
      seenFrom[node] = tip;
      if (!ancestry.contains(this.base, node)) return true;
      if (!best.some((other) => ancestry.contains(other, node))) {
        best = [...best.filter((other) => !ancestry.contains(node, other)), node];
      }
      return false;
    });
    return best;
  }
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

/** `overview`: each tip, its newest commits that the base lacks, and where it forks. The base is the first pin. */
export function keepOverview(scope: Scope, ancestry: Ancestry): Kept {
  const { history, walked, pins, targets, warn } = scope;
  const isKept = new Uint8Array(history.parents.size);
  const standings = new Map<number, Standing>();
  const tips = wantedNodes(scope);
  const base = pins[0]?.node ?? tips[0];
  if (base === undefined) return { isKept, standings };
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
  for (const tip of new Set([base, ...tips])) {
    const standing = comparison.standingOf(tip);
    standings.set(tip, standing);
    for (const node of [tip, ...comparison.newest(tip), ...standing.mergeBases]) isKept[node] = walked.isShown[node]!;
  }
  return { isKept, base: name, standings };
}
