import { NONE } from '../../base/collections/adjacency.js';
import { addTo, cached } from '../../base/collections/lists.js';
import type { Ancestry } from '../../history/ancestry/ancestry.js';
import type { FoundCopy, Evidence, FoundSquash, Fate, Obstacle } from '../evidence.js';
import type { Unreadable } from './candidates.js';

/** A copy that the search has found, with a method that checks whether the copy was later reverted. */
interface Finding extends FoundCopy {
  /** Checks whether the copy was reverted in `tip`, and stores the result for `fateIn` to return. */
  examineIn(tip: number): Promise<void>;
}

/** The evidence that the search has gathered so far. Once the search has ended, it is plain data. */
export class Findings implements Evidence {
  private readonly copies = new Map<number, Finding[]>();
  private readonly squashes = new Map<number, (Finding & FoundSquash)[]>();
  private readonly empty = new Set<number>();
  private readonly inverses = new Map<number, number[]>();
  private readonly applicable = new Set<number>();
  private readonly fates = new Map<string, Fate>();
  private readonly earlierCopies = new Map<string, string>();
  /**
   * For each commit, the possible copies that could not be compared with the commit. An entry whose `node` is `NONE`
   * stands for every possible copy.
   */
  private readonly gaps = new Map<number, Unreadable[]>();

  constructor(private readonly ancestry: Ancestry) {}

  /** Records a copy of `commit`, unless that copy is already recorded. The more certain kinds are recorded first. */
  addCopy(commit: number, copy: Omit<FoundCopy, 'fateIn'>, findFate: (tip: number) => Promise<Fate>): void {
    if (!this.copiesOf(commit).some(({ node }) => node === copy.node)) {
      addTo(this.copies, commit, withFates(copy, findFate));
    }
  }

  addSquash(end: number, squash: Omit<FoundSquash, 'fateIn'>, findFate: (tip: number) => Promise<Fate>): void {
    const isKnown = this.squashesUpTo(end).some(({ node, since }) => node === squash.node && since === squash.since);
    if (!isKnown) addTo(this.squashes, end, withFates(squash, findFate));
  }

  addEmpty(commit: number): void {
    this.empty.add(commit);
  }

  addInverses(a: number, b: number): void {
    if (this.inversesOf(a).includes(b)) return;
    addTo(this.inverses, a, b);
    addTo(this.inverses, b, a);
  }

  addApplicable(commit: number): void {
    this.applicable.add(commit);
  }

  addFate(commit: number, tip: number, fate: Fate): void {
    this.fates.set(`${commit} ${tip}`, fate);
  }

  addEarlierCopy(commit: number, tip: number, id: string): void {
    this.earlierCopies.set(`${commit} ${tip}`, id);
  }

  addGap(commit: number, gap: Unreadable): void {
    addTo(this.gaps, commit, gap);
  }

  copiesOf(commit: number): readonly Finding[] {
    return this.copies.get(commit) ?? [];
  }

  squashesUpTo(commit: number): readonly (Finding & FoundSquash)[] {
    return this.squashes.get(commit) ?? [];
  }

  isEmpty(commit: number): boolean {
    return this.empty.has(commit);
  }

  inversesOf(commit: number): readonly number[] {
    return this.inverses.get(commit) ?? [];
  }

  isApplicable(commit: number): boolean {
    return this.applicable.has(commit);
  }

  fateOf(commit: number, tip: number): Fate {
    return this.fates.get(`${commit} ${tip}`)!;
  }

  obstacleFor(commit: number, tip: number): Obstacle | undefined {
    const matters = ({ node }: Unreadable): boolean =>
      node === NONE || tip === NONE || this.ancestry.contains(tip, node);
    return this.gaps.get(commit)?.find(matters)?.obstacle;
  }

  earlierCopyOf(commit: number, tip: number): string | undefined {
    return this.earlierCopies.get(`${commit} ${tip}`);
  }
}

function withFates<Copy extends Omit<FoundCopy, 'fateIn'>>(
  copy: Copy,
  findFate: (tip: number) => Promise<Fate>,
): Copy & Finding {
  const fates = new Map<number, Fate>();
  const examining = new Map<number, Promise<void>>();
  return {
    ...copy,
    fateIn: (tip) => fates.get(tip)!,
    examineIn: (tip) =>
      cached(examining, tip, async () => {
        fates.set(tip, await findFate(tip));
      }),
  };
}

/** The evidence of a search that could not be made at all. Every answer that depends on it is unknown. */
export function noEvidence(obstacle: Obstacle): Evidence {
  return {
    copiesOf: () => [],
    squashesUpTo: () => [],
    isEmpty: () => false,
    inversesOf: () => [],
    isApplicable: () => false,
    fateOf: () => ({ kind: 'unknown', obstacle }),
    obstacleFor: () => obstacle,
    earlierCopyOf: () => undefined,
  };
}
