import { NONE } from '../base/collections/adjacency.js';
import type { History } from '../history/history.js';
import { byName } from '../history/refs.js';
import { standInFor, type SelectionInput } from './input.js';
import { idsOf, type Tip } from './names/resolve.js';

/** A branch that gets a column of its own. */
export interface Pin {
  /** The name that its colour comes from. */
  readonly name: string;
  /** Its highest commit. In a stream, `NONE` until that has arrived. */
  node: number;
  /** The user named it, so it keeps its column whatever the lane budget. */
  readonly named: boolean;
  /** It is named, a trunk or `HEAD`, so the edge by which it forks is drawn however long it is. */
  readonly anchored: boolean;
}

/** With more unnamed branches than this, a column for each would cost more than it tells. */
const CROWD = 8;
/** How many of a crowd of added refs get a column all the same. */
const NEWEST_OF_CROWD = 4;

/** Turns tips into pins of the drawing. */
class Pinner {
  readonly pins: Pin[] = [];
  private readonly history: History;
  private readonly pinned = new Set<number>();
  /** Commits that are not drawn, and from which an earlier pin has already looked for one that is. */
  private readonly passed = new Set<number>();

  constructor(
    private readonly input: SelectionInput,
    private readonly isShown: Uint8Array,
  ) {
    this.history = input.history;
  }

  add(tip: Tip, named: boolean): void {
    for (const source of this.aheadFirst(tip)) {
      const node = this.firstDrawn(source);
      if (node === NONE || this.pinned.has(node)) continue;
      this.pinned.add(node);
      const name = tip.name === 'HEAD' ? this.nameOf(source) : tip.name;
      const isHead = this.history.ids[source] === this.input.targets.head?.id;
      const anchored = named || isHead || this.history.refs.trunks.includes(name);
      this.pins.push({ name, node, named, anchored });
    }
  }

  /** The tips that have a ref and no pin, if they are few. */
  addOtherTips(): void {
    const { history, isShown } = this;
    const { starts, nodes } = history.parents;
    const isTip = isShown.slice();
    for (let node = 0; node < history.size; node++) {
      if (isShown[node]) for (let edge = starts[node]!; edge < starts[node + 1]!; edge++) isTip[nodes[edge]!] = 0;
    }
    const others: Tip[] = [];
    for (let node = isTip.indexOf(1); node >= 0 && others.length <= CROWD; node = isTip.indexOf(1, node + 1)) {
      if (!this.pinned.has(node) && history.refsAt(node).length > 0) {
        others.push({ id: history.idOf(node), name: this.nameOf(node) });
      }
    }
    if (others.length <= CROWD) for (const tip of others.sort(byName)) this.add(tip, false);
  }

  /** Of more refs than get a column each, the few newest, in alphabetical order. Undefined if they are no crowd. */
  newestOfCrowd(tips: readonly Tip[]): Tip[] | undefined {
    const { rank } = this.history;
    const added = new Map(
      tips
        .toReversed()
        .filter(({ id }) => !this.pinned.has(this.nodeOf(id)))
        .map((tip) => [tip.id, tip]),
    );
    if (added.size <= CROWD) return undefined;
    const drawn = [...added.values()].filter(({ id }) => this.isShown[this.nodeOf(id)]);
    drawn.sort((a, b) => rank[this.nodeOf(a.id)]! - rank[this.nodeOf(b.id)]!);
    return drawn.slice(0, NEWEST_OF_CROWD).sort(byName);
  }

  nodeOf(id: string): number {
    return this.history.commitOf(standInFor(this.input, id));
  }

  /** The name to know a commit by: a branch's, if it has one. */
  private nameOf(source: number): string {
    const refs = this.history.refsAt(source).filter((ref) => ref.localName !== 'HEAD');
    const ref = refs.find(({ kind }) => kind === 'branch') ?? refs.find(({ kind }) => kind === 'remote') ?? refs[0];
    return ref?.localName ?? 'HEAD';
  }

  /** A pin's tip may be left out while the rest of its branch is drawn. */
  private firstDrawn(start: number): number {
    for (let node = start; node !== NONE && !this.passed.has(node); node = this.history.firstParentOf(node)) {
      if (this.isShown[node]) return node;
      this.passed.add(node);
    }
    return NONE;
  }

  /** A branch and its twins, each before any that it is ahead of. */
  private aheadFirst(tip: Tip): number[] {
    const ordered: number[] = [];
    for (const twin of new Set(idsOf(tip).map((id) => this.nodeOf(id)))) {
      if (twin === NONE) continue;
      const behind = ordered.findIndex((other) => this.contains(twin, other));
      ordered.splice(behind < 0 ? ordered.length : behind, 0, twin);
    }
    // Where a local branch and a twin have diverged, it is the twin that other people's work is merged into.
    const local = this.nodeOf(tip.id);
    if (!this.input.targets.compares || ordered[0] !== local) return ordered;
    const diverged = ordered.slice(1).filter((twin) => !this.contains(local, twin));
    return [...new Set([...diverged, ...ordered])];
  }

  private contains(tip: number, ancestor: number): boolean {
    const { rank, parents, size } = this.history;
    const seen = new Set<number>();
    parents.visitReachable(tip, (node) => {
      if (node >= size || rank[node]! > rank[ancestor]! || seen.has(node)) return false;
      seen.add(node);
      return true;
    });
    return seen.has(ancestor);
  }
}

/**
 * The pins from left to right: the named ones, then the defaults, then the appended ones.
 * `awaitTip` may give a pin for a named tip that the history lacks so far.
 */
export function choosePins(
  input: SelectionInput,
  isShown: Uint8Array,
  awaitTip?: (tip: Tip) => Pin | undefined,
): Pin[] {
  const { named, defaults, wantsOtherTips, appended } = input.targets;
  const pinner = new Pinner(input, isShown);
  for (const tip of named) {
    const isAbsent = idsOf(tip).every((id) => pinner.nodeOf(id) === NONE);
    const late = isAbsent ? awaitTip?.(tip) : undefined;
    if (late) pinner.pins.push(late);
    else pinner.add(tip, true);
  }
  for (const tip of defaults) pinner.add(tip, false);
  const newest = pinner.newestOfCrowd(appended);
  if (wantsOtherTips && !newest) pinner.addOtherTips();
  for (const tip of newest ?? appended) pinner.add(tip, false);
  return pinner.pins;
}
