import { NONE } from '../base/collections/adjacency.js';
import { addTo } from '../base/collections/lists.js';
import type { Ancestry } from '../history/ancestry.js';
import type { History } from '../history/history.js';

export const COPY_KINDS = ['same', 'reworked', 'squash', 'revert', 'empty'] as const;

/** What one commit is to another, beyond ancestry. */
export interface Copy {
  readonly id: string;
  /**
   * - `same`: the two make the same change.
   * - `reworked`: they make different changes, but one was picked from the other. These two kinds hold both ways.
   * - `squash`: `id` makes the same change as all from `since` up to `of`.
   * - `revert`: `id` undoes `of`, or with `since` all from there up to `of`.
   * - `empty`: `id` changes nothing, and `of` is the same commit.
   */
  readonly kind: (typeof COPY_KINDS)[number];
  readonly of: string;
  readonly since?: string;
  /** A revert that undoes only some of the files. */
  readonly partly?: boolean;
}

/** A `Copy` between the nodes of a history. `since` is `NONE` where it has none. */
export interface Link {
  readonly node: number;
  readonly kind: Copy['kind'];
  readonly of: number;
  readonly since: number;
  readonly partly: boolean;
}

/** The copies among a history's commits. Those that name other commits are left out. */
export class CopyIndex {
  readonly squashes: Link[] = [];
  readonly reverts: Link[] = [];
  private readonly linksOf = new Map<number, Link[]>();

  constructor(
    private readonly history: History,
    copies: readonly Copy[] = [],
  ) {
    for (const { id, kind, of, since, partly = false } of copies) {
      const [node, original] = [history.commitOf(id), history.commitOf(of)];
      const link = { node, kind, of: original, since: since === undefined ? NONE : history.commitOf(since), partly };
      if (node === NONE || original === NONE || (since !== undefined && link.since === NONE)) continue;
      if (kind === 'squash' && since === undefined) continue;
      if (kind === 'revert') this.reverts.push(link);
      else addTo(this.linksOf, original, link);
      if (kind === 'squash') this.squashes.push(link);
      if (kind === 'same' || kind === 'reworked') addTo(this.linksOf, node, { ...link, node: original, of: node });
    }
  }

  get isEmpty(): boolean {
    return this.linksOf.size + this.reverts.length === 0;
  }

  /** The links of these kinds whose original is this node, oldest first. Each other commit comes once. */
  to(node: number, ...kinds: Copy['kind'][]): Link[] {
    const links = this.linksOf.get(node)?.filter(({ kind }) => kinds.includes(kind));
    if (!links) return [];
    const { rank } = this.history;
    const surest = links.sort(
      (a, b) => rank[b.node]! - rank[a.node]! || COPY_KINDS.indexOf(a.kind) - COPY_KINDS.indexOf(b.kind),
    );
    return surest.filter((link, at) => link.node !== surest[at - 1]?.node || link.since !== surest[at - 1]?.since);
  }

  /**
   * The reverts in `tip` that undo a commit there. They come after it, and name it, the merge that carried it, or any
   * commit that `isOriginal` accepts.
   */
  undoing(ancestry: Ancestry, commit: number, tip: number, isOriginal: (link: Link) => boolean): Link[] {
    return this.reverts.filter(
      (link) =>
        link.node !== commit &&
        ancestry.contains(link.node, commit) &&
        ancestry.contains(tip, link.node) &&
        (link.of === commit ||
          isOriginal(link) ||
          (ancestry.contains(link.node, link.of) && ancestry.isMergeOf(link.of, commit))),
    );
  }
}

/** Which copies a drawing needs to know about. The numbers are nodes of the history. */
export type CopyQuestion =
  /** Which changes of these branches does the base have? */
  | { readonly kind: 'branches'; readonly base: number; readonly tips: readonly number[] }
  /** Which commits of these tips copy or revert one commit, or one of the merges that brought that commit in? */
  | {
      readonly kind: 'commit';
      readonly commit: number;
      readonly merges: readonly number[];
      readonly tips: readonly number[];
    }
  /** Which of these commits are copies of each other? */
  | { readonly kind: 'pairs'; readonly nodes: Int32Array };
