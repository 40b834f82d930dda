// Chooses the pins. A pin is a branch that has a lane of its own, called its column, so that the branch's first-parent
// line is drawn as one straight line.

import { NONE } from '../base/collections/adjacency.js';
import type { History } from '../history/history.js';
import { byName } from '../history/refs.js';
import { stashNodes } from '../history/checkout/stashes.js';
import { standInFor, type SelectionInput } from './input.js';
import { idsOf, type Tip } from './names/resolve.js';

/** A branch that has a lane to itself, called its column, so that it is drawn as one straight line. */
export interface Pin {
  /** The name of the pinned branch. The colour of its lane is derived from this name. */
  readonly name: string;
  /**
   * The node at the top of the pin's lane: the branch's tip, or if the tip is not drawn, the first drawn commit on the
   * tip's first-parent line. In a stream, it is `NONE` until that commit has arrived.
   */
  node: number;
  /** True if the user named this branch. The branch then keeps its lane even if that exceeds the limit on lanes. */
  readonly named: boolean;
  /**
   * True if the edge from the branch to its fork point is drawn as a line even if it is longer than `maxSpan` rows,
   * where other edges become labelled edges. It is set for a branch that the user named, for a trunk such as `main`,
   * and for the branch at `HEAD`.
   */
  readonly alwaysDrawsFork: boolean;
}

/**
 * The most refs that `-a`, `-r` and `-t` may add, and the most other branch tips that a log may have, for all of them
 * to be pinned. With more, a lane for each makes the graph too wide to read.
 */
const MAX_UNNAMED_PINS = 8;
/**
 * How many of the refs added by `-a`, `-r` and `-t` are pinned if there are too many to pin them all. The refs whose
 * commits come first in the log are chosen.
 */
const NEWEST_TO_PIN = 4;

/** Builds the list of pins from left to right. No commit is pinned twice. */
class PinChooser {
  readonly pins: Pin[] = [];
  private readonly history: History;
  private readonly pinned = new Set<number>();
  /** The undrawn commits that were already passed while following a branch down to its first drawn commit. */
  private readonly searched = new Set<number>();

  constructor(
    private readonly input: SelectionInput,
    private readonly isShown: Uint8Array,
  ) {
    this.history = input.history;
  }

  /** Pins a tip and its remote-tracking branches. `named` says whether the user asked for this tip by name. */
  add(tip: Tip, named: boolean): void {
    for (const tipNode of this.nodesInPinOrder(tip)) {
      const node = this.firstDrawn(tipNode);
      if (node === NONE || this.pinned.has(node)) continue;
      this.pinned.add(node);
      const name = tip.name === 'HEAD' ? this.nameOf(tipNode) : tip.name;
      const isHead = this.history.idOf(tipNode) === this.input.targets.head?.id;
      this.pins.push({
        name,
        node,
        named,
        alwaysDrawsFork: named || isHead || this.history.refs.trunks.includes(name),
      });
    }
  }

  /**
   * Pins every drawn commit that has a ref, no drawn child and no pin yet, in order of name. If there are more than
   * `MAX_UNNAMED_PINS` such commits, none of them is pinned. A stash belongs just above the commit that it was made on,
   * so it gets no pin, and does not count as a child.
   */
  addOtherTips(): void {
    const { history, isShown } = this;
    const { starts, nodes } = history.parents;
    const isCounted = isShown.slice();
    for (const node of stashNodes(history)) {
      if (history.refsAt(node).every(({ isStash }) => isStash)) isCounted[node] = 0;
    }
    const isTip = isCounted.slice();
    for (let node = 0; node < history.size; node++) {
      if (isCounted[node]) for (let edge = starts[node]!; edge < starts[node + 1]!; edge++) isTip[nodes[edge]!] = 0;
    }
    const others: Tip[] = [];
    for (
      let node = isTip.indexOf(1);
      node >= 0 && others.length <= MAX_UNNAMED_PINS;
      node = isTip.indexOf(1, node + 1)
    ) {
      if (!this.pinned.has(node) && history.refsAt(node).length > 0) {
        others.push({ id: history.idOf(node), name: this.nameOf(node) });
      }
    }
    if (others.length <= MAX_UNNAMED_PINS) for (const tip of others.sort(byName)) this.add(tip, false);
  }

  /**
   * Chooses which of the refs added by `-a`, `-r` and `-t` to pin when there are too many to pin them all. It takes the
   * `NEWEST_TO_PIN` drawn commits that come first in the log, and returns their tips sorted by name. Returns undefined
   * if at most `MAX_UNNAMED_PINS` of the refs' commits are still unpinned.
   */
  newestIfTooMany(tips: readonly Tip[]): Tip[] | undefined {
    const { rank } = this.history;
    const added = new Map(
      tips
        .toReversed()
        .filter(({ id }) => !this.pinned.has(this.nodeOf(id)))
        .map((tip) => [tip.id, tip]),
    );
    if (added.size <= MAX_UNNAMED_PINS) return undefined;
    const drawn = [...added.values()].filter(({ id }) => this.isShown[this.nodeOf(id)]);
    drawn.sort((a, b) => rank[this.nodeOf(a.id)]! - rank[this.nodeOf(b.id)]!);
    return drawn.slice(0, NEWEST_TO_PIN).sort(byName);
  }

  nodeOf(id: string): number {
    return this.history.commitOf(standInFor(this.input, id));
  }

  /**
   * Chooses a name for a commit from its refs: preferably a local branch, then a remote-tracking branch, then any other
   * ref. The fallback is `HEAD`.
   */
  private nameOf(tipNode: number): string {
    const refs = this.history.refsAt(tipNode).filter((ref) => ref.localName !== 'HEAD');
    const ref = refs.find(({ kind }) => kind === 'branch') ?? refs.find(({ kind }) => kind === 'remote') ?? refs[0];
    return ref?.localName ?? 'HEAD';
  }

  /**
   * Returns the first drawn commit on the first-parent line of `start`, since a branch's tip may be left out while its
   * older commits are drawn. Returns `NONE` if there is no such commit, or if an earlier pin already searched this
   * line.
   */
  private firstDrawn(start: number): number {
    for (let node = start; node !== NONE && !this.searched.has(node); node = this.history.firstParentOf(node)) {
      if (this.isShown[node]) return node;
      this.searched.add(node);
    }
    return NONE;
  }

  /**
   * Returns the nodes of a branch and its remote-tracking branches, with each node before any node that it contains.
   * For example, if `origin/main` is ahead of `main`, then `origin/main` comes first and takes the column.
   */
  private nodesInPinOrder(tip: Tip): number[] {
    const ordered: number[] = [];
    for (const node of new Set(idsOf(tip).map((id) => this.nodeOf(id)))) {
      if (node === NONE) continue;
      const behind = ordered.findIndex((other) => this.contains(node, other));
      ordered.splice(behind < 0 ? ordered.length : behind, 0, node);
    }
    // A view that compares branches uses the first pin as its base. If the local branch and a remote-tracking branch
    // have diverged, the remote-tracking branch goes first, because other people's work is merged into it.
    const local = this.nodeOf(tip.id);
    if (!this.input.targets.compares || ordered[0] !== local) return ordered;
    const diverged = ordered.slice(1).filter((remote) => !this.contains(local, remote));
    return [...new Set([...diverged, ...ordered])];
  }

  /** Whether `ancestor` is reachable from `tip`. The search skips the commits listed after `ancestor`. */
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
 * Returns the pins from left to right. The branches that the user named come first. If the user named none, the pins
 * start with the trunks (such as `main`), `HEAD` and the log's other branch tips. The refs added by `-a`, `-r` and `-t`
 * come last. `isShown` flags the selected commits.
 *
 * A stream passes `awaitTip`, which is called for each named tip that is not in the history yet. It may return a pin
 * that reserves a lane until the tip arrives.
 */
export function choosePins(
  input: SelectionInput,
  isShown: Uint8Array,
  awaitTip?: (tip: Tip) => Pin | undefined,
): Pin[] {
  const { named, defaults, wantsOtherTips, appended } = input.targets;
  const chooser = new PinChooser(input, isShown);
  for (const tip of named) {
    const isAbsent = idsOf(tip).every((id) => chooser.nodeOf(id) === NONE);
    const pendingPin = isAbsent ? awaitTip?.(tip) : undefined;
    if (pendingPin) chooser.pins.push(pendingPin);
    else chooser.add(tip, true);
  }
  for (const tip of defaults) chooser.add(tip, false);
  const newest = chooser.newestIfTooMany(appended);
  if (wantsOtherTips && !newest) chooser.addOtherTips();
  for (const tip of newest ?? appended) chooser.add(tip, false);
  return chooser.pins;
}
