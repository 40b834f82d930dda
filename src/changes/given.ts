// The library cannot run git, so its caller may list the copies and reverts instead. This file turns that list into
// evidence. It takes the caller's word for each entry, since it has no file contents to check.
import { NONE } from '../base/collections/adjacency.js';
import { addTo, cached } from '../base/collections/lists.js';
import type { Ancestry } from '../history/ancestry/ancestry.js';
import type { History } from '../history/history.js';
import { STANDS, type Evidence, type FoundCopy, type FoundSquash, type Fate } from './evidence.js';
import type { ChangeQuestion } from './question.js';

export const COPY_KINDS = ['same', 'reworked', 'squash', 'revert', 'empty'] as const;

/** A relation between two commits that ancestry does not show. */
export interface Copy {
  readonly id: string;
  /**
   * - `same`: `id` and `of` make the same change.
   * - `reworked`: one was cherry-picked from the other, but their changes differ. Like `same`, this holds both ways.
   * - `squash`: `id` makes the same change as the whole range `since..of`.
   * - `revert`: `id` undoes `of`, or the range `since..of` if `since` is given.
   * - `empty`: `id` changes nothing. `of` is the same commit.
   */
  readonly kind: (typeof COPY_KINDS)[number];
  readonly of: string;
  readonly since?: string;
  /** True if the revert undoes only some of the change. */
  readonly partly?: boolean;
}

/** A `Copy` with nodes in place of ids. `since` is `NONE` if the entry is about one commit. */
interface Link {
  readonly node: number;
  readonly kind: Copy['kind'];
  readonly of: number;
  readonly since: number;
  readonly partly: boolean;
}

export class GivenEvidence implements Evidence {
  /** The `same` and `reworked` entries of the caller's list, keyed by `of`. Each is stored in both directions. */
  private readonly pairs = new Map<number, Link[]>();
  private readonly squashes = new Map<number, Link[]>();
  private readonly reverts: Link[] = [];
  private readonly empty = new Set<number>();
  private readonly followed = new Map<number, FoundCopy[]>();

  /** Entries that name a commit outside the history are ignored. */
  constructor(
    history: History,
    private readonly ancestryOf: () => Ancestry,
    private readonly question: ChangeQuestion,
    copies: readonly Copy[],
  ) {
    for (const { id, kind, of, since, partly = false } of copies) {
      const link = {
        node: history.commitOf(id),
        kind,
        of: history.commitOf(of),
        since: history.commitOf(since ?? ''),
        partly,
      };
      if (link.node === NONE || link.of === NONE || (since !== undefined && link.since === NONE)) continue;
      if (kind === 'revert') this.reverts.push(link);
      else if (kind === 'empty') this.empty.add(link.of);
      else if (kind !== 'squash') {
        addTo(this.pairs, link.of, link);
        addTo(this.pairs, link.node, { ...link, node: link.of, of: link.node });
      } else if (since !== undefined) addTo(this.squashes, link.of, link);
    }
  }

  copiesOf(commit: number): readonly FoundCopy[] {
    const { question } = this;
    if (question.kind === 'missing') return cached(this.followed, commit, () => this.follow(commit, [question.base]));
    if (question.kind === 'commit' && question.commit === commit) {
      return cached(this.followed, commit, () => this.follow(commit, question.tips));
    }
    return this.pairsOf(commit).map(({ node, kind }) => ({
      node,
      kind: kind === 'same' ? kind : 'reworked',
      fateIn: (tip) => this.fateIn(tip, node, ({ of }) => of === commit),
    }));
  }

  squashesUpTo(commit: number): FoundSquash[] {
    return (this.squashes.get(commit) ?? []).map((squash) => ({
      node: squash.node,
      kind: 'squashed',
      since: squash.since,
      fateIn: (tip) => this.fateIn(tip, squash.node, ({ of }) => this.rangeHas(squash, of)),
    }));
  }

  isEmpty(commit: number): boolean {
    return this.empty.has(commit);
  }

  inversesOf(commit: number): number[] {
    const { question, reverts } = this;
    if (question.kind !== 'missing') return [];
    const related = reverts.filter(({ node, of }) => node === commit || of === commit);
    const line = related.length > 0 ? this.ancestryOf().firstParentsAhead(question.base, question.tip) : [];
    const doesNothingElse = ({ node, of }: Link): boolean =>
      reverts.every((link) => link.node !== node || link.of === of);
    const inverses = related
      .filter((link) => !link.partly && link.since === NONE && doesNothingElse(link))
      .map(({ node, of }) => (node === commit ? of : node));
    return line.filter((node) => node !== commit && inverses.includes(node));
  }

  /** The caller's list says nothing about the contents of files. */
  isApplicable(): boolean {
    return false;
  }

  fateOf(commit: number, tip: number): Fate {
    if (this.reverts.length === 0) return STANDS;
    const copies = new Set(this.copiesOf(commit).map(({ node }) => node));
    return this.revertsIn(tip, commit, (link) => copies.has(link.of) || this.rangeHas(link, commit));
  }

  obstacleFor(): undefined {
    return undefined;
  }

  earlierCopyOf(): undefined {
    return undefined;
  }

  /** A commit's `same` and `reworked` links, with one link for each other commit. `same` wins over `reworked`. */
  private pairsOf(commit: number): Link[] {
    const links = (this.pairs.get(commit) ?? []).toSorted(
      (a, b) => Number(a.kind === 'same') - Number(b.kind === 'same'),
    );
    return [...new Map(links.map((link) => [link.node, link])).values()];
  }

  /**
   * Collects the copies of `commit`, the copies of the merges that brought `commit` into `tips`, and the copies of all
   * those copies in turn.
   */
  private follow(commit: number, tips: readonly number[]): FoundCopy[] {
    if (this.pairs.size + this.squashes.size === 0) return [];
    const merges = this.ancestryOf().mergesBringing(commit, tips);
    const known = new Map<number, Pick<FoundCopy, 'kind' | 'isEdited'>>([[commit, { kind: 'same' }]]);
    for (const merge of merges) known.set(merge, { kind: 'merge' });
    const followPairs = (): void => {
      // This loop also visits the entries that it adds.
      for (const [node, { kind, isEdited }] of known) {
        for (const link of this.pairsOf(node).filter((other) => !known.has(other.node))) {
          const edits = link.kind === 'reworked';
          known.set(link.node, kind === 'same' && edits ? { kind: 'reworked' } : { kind, isEdited: edits || isEdited });
        }
      }
    };
    followPairs();
    for (const squash of [...this.squashes.values()].flat()) {
      if (this.rangeHas(squash, commit) && !known.has(squash.node)) known.set(squash.node, { kind: 'squashed' });
    }
    followPairs();
    const undoesIt = (link: Link): boolean => (link.since === NONE ? known.has(link.of) : this.rangeHas(link, commit));
    return [...known]
      .filter(([node]) => node !== commit && !merges.includes(node))
      .map(([node, relation]) => ({ node, ...relation, fateIn: (tip) => this.revertsIn(tip, node, undoesIt) }));
  }

  private rangeHas({ of, since }: Link, commit: number): boolean {
    const ancestry = this.ancestryOf();
    return since !== NONE && ancestry.contains(of, commit) && !ancestry.contains(since, commit);
  }

  /**
   * Says whether `commit` was reverted in `tip`, as `revertsIn` does. But if no revert is listed and part of the tip's
   * history is missing, the result is `unknown`, because the missing part may have a revert.
   */
  private fateIn(tip: number, commit: number, undoesOriginal: (link: Link) => boolean): Fate {
    const fate = this.revertsIn(tip, commit, undoesOriginal);
    const mayHideRevert = fate === STANDS && this.ancestryOf().hasMissingParentAhead(tip, commit);
    return mayHideRevert ? { kind: 'unknown', obstacle: 'incomplete history' } : fate;
  }

  /**
   * Says whether `commit` was reverted in `tip`, according to the caller's list. A revert between the two commits
   * counts if it names `commit`, the merge that brought `commit` in, or the original of which `commit` is a copy.
   */
  private revertsIn(tip: number, commit: number, undoesOriginal: (link: Link) => boolean): Fate {
    const ancestry = this.ancestryOf();
    const undoesMerge = ({ node, of }: Link): boolean => ancestry.contains(node, of) && ancestry.isMergeOf(of, commit);
    const links = this.reverts
      .filter(({ node }) => node !== commit && ancestry.contains(node, commit) && ancestry.contains(tip, node))
      .filter((link) => link.of === commit || undoesOriginal(link) || undoesMerge(link));
    if (links.length === 0) return STANDS;
    return {
      kind: 'reverted',
      by: [...new Set(links.map(({ node }) => node))],
      partly: links.every(({ partly }) => partly),
    };
  }
}
