import { TRUNKS } from '../input/decoration.js';
import { NONE } from '../base/adjacency.js';
import type { Pin, Shape } from './graph.js';
import type { History } from '../history/history.js';
import { byName, localName } from '../history/refs.js';
import { tipOf, type Tip } from './names/resolve.js';
import type { Targets } from './names/targets.js';

/** With more tips than this, a column for each would cost more than it tells. */
const MOST_OTHER_TIPS = 8;

/** Turns tips of the history into pins of the drawing. */
class Pinner {
  readonly pins: Pin[] = [];
  private readonly pinned = new Set<number>();
  /** Commits that are not drawn, and from which an earlier pin has already looked for one that is. */
  private readonly passed = new Set<number>();

  constructor(
    private readonly history: History,
    private readonly shape: Shape,
  ) {}

  add(tip: Tip, named: boolean): void {
    for (const source of this.aheadFirst(tip)) {
      const node = this.firstDrawn(source);
      if (node === NONE || this.pinned.has(node)) continue;
      this.pinned.add(node);
      this.pins.push({ name: tip.name === 'HEAD' ? this.nameOf(source) : tip.name, node, named });
    }
  }

  addDefaults(): void {
    const { history, shape } = this;
    for (const family of TRUNKS.map((name) => history.refs.branch(name))) if (family) this.add(tipOf(family), false);
    if (history.head !== undefined) this.add({ node: history.head, name: 'HEAD' }, false);

    const others: Tip[] = [];
    for (let node = 0; node < shape.commits && others.length <= MOST_OTHER_TIPS; node++) {
      if (shape.children.count(node) > 0 || this.pinned.has(node)) continue;
      const source = shape.source[node]!;
      if (history.refsAt(source).length > 0) others.push({ node: source, name: this.nameOf(source) });
    }
    if (others.length <= MOST_OTHER_TIPS) for (const tip of others.sort(byName)) this.add(tip, false);
  }

  /** The name to know a commit by: a branch's, if it has one. */
  private nameOf(source: number): string {
    const refs = this.history.refsAt(source).filter((ref) => localName(ref) !== 'HEAD');
    const ref = refs.find(({ kind }) => kind === 'branch') ?? refs.find(({ kind }) => kind === 'remote') ?? refs[0];
    return ref ? localName(ref) : 'HEAD';
  }

  /** A pin's tip may be left out while the rest of its branch is drawn. */
  private firstDrawn(start: number): number {
    const { history, shape, passed } = this;
    for (let source: number | undefined = start; source !== undefined; source = history.parents.of(source)[0]) {
      if (shape.commitFor(source) !== NONE) return shape.commitFor(source);
      if (passed.has(source)) break;
      passed.add(source);
    }
    return NONE;
  }

  /** A branch and its twins, each before any that it is ahead of. */
  private aheadFirst({ node, twins = [] }: Tip): number[] {
    const ordered: number[] = [];
    for (const twin of new Set([node, ...twins])) {
      const behind = ordered.findIndex((other) => this.contains(twin, other));
      ordered.splice(behind < 0 ? ordered.length : behind, 0, twin);
    }
    return ordered;
  }

  private contains(tip: number, ancestor: number): boolean {
    const { rank, parents, size } = this.history;
    const seen = new Set<number>();
    parents.flood(tip, (node) => {
      if (node >= size || rank[node]! > rank[ancestor]! || seen.has(node)) return false;
      seen.add(node);
      return true;
    });
    return seen.has(ancestor);
  }
}

/** The pins from left to right: the named ones, then the defaults, then the appended ones. */
export function choosePins(history: History, shape: Shape, targets: Targets): Pin[] {
  const pinner = new Pinner(history, shape);
  for (const tip of targets.named) pinner.add(tip, true);
  if (targets.wantsDefaults) pinner.addDefaults();
  for (const tip of targets.appended) pinner.add(tip, false);
  return pinner.pins;
}
