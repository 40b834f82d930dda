// Finds the first releases that have a change. A release is a tagged commit, and it can have the change through the
// original commit or through a copy. Here F is a fix, and F' is its backport. Parents are to the left:
//
//     A---B---F---C---D (v2.0)      main
//      \
//       F'---E (v1.0.1)             stable
//
// Ancestry only suggests the candidates, which are the first tags above F and above F'. A candidate counts if it really
// has the change, so a tag that was made after a revert does not. The first release is the oldest of those, v1.0.1.
import { NONE } from '../base/collections/adjacency.js';
import { cached } from '../base/collections/lists.js';
import { Descendants } from '../history/ancestry/descendants.js';
import type { History } from '../history/history.js';
import { byName } from '../history/refs.js';
import type { ChangeAnswers } from './answers.js';
import { hasChange, type ChangeStatus } from './status.js';

/** Each pattern matches one usual way to mark a tag as a pre-release. */
const PRE_RELEASE_NAMES = [
  /(?:^|[\d._/-])(?:alpha|beta|rc|pre|preview|dev|snapshot|nightly|canary)(?![a-z])/i, // v2.0-rc1, 9.2.0.dev0
  /\d(?:a|b|[.-](?:m|next\.))\d+$/i, // 3.13.0a1, 6.0.0-M2, v2.0.0-next.3
];

export function isPreRelease(tag: string): boolean {
  return PRE_RELEASE_NAMES.some((pattern) => pattern.test(tag));
}

/** `any` takes every tag as a release, and `final` leaves out the pre-releases. */
export type ReleaseKind = 'any' | 'final';

/** A tagged commit that has a change. */
export interface Release {
  readonly tag: string;
  readonly node: number;
  /** The commit through which the release has the change: the original, or a copy. */
  readonly commit: number;
}

export class Releases {
  private readonly descendants = { any: new Map<number, Descendants>(), final: new Map<number, Descendants>() };
  /** The tips of all the branches in the history. */
  private readonly branches: readonly number[];

  /** `commit` makes the change. `answers` must already know its copies. */
  constructor(
    private readonly history: History,
    private readonly answers: ChangeAnswers,
    private readonly commit: number,
  ) {
    const branches = history.refs.all.filter(({ kind }) => kind === 'branch' || kind === 'remote');
    this.branches = branches.map(({ id }) => history.commitOf(id)).filter((node) => node !== NONE);
  }

  /**
   * The tagged commits that could be the first release of a kind, oldest first. `first` asks about each in turn until
   * one has the change, so a search needs to examine only that many.
   */
  candidates(kind: ReleaseKind): number[] {
    const { rank } = this.history;
    const tags = this.carriers().flatMap((node) => this.descendantsOf(node, kind).firstTags);
    return [...new Set(tags)].sort((a, b) => rank[b]! - rank[a]!);
  }

  /** The tagged commits that `firstIn(tip)` may ask about. */
  candidatesIn(tip: number): number[] {
    return this.carriers()
      .map((node) => this.descendantsOf(node).firstReleaseOf(tip, this.branches))
      .filter((node) => node !== NONE);
  }

  /**
   * Returns the first release of a kind on any branch, if there is one. `hasUnknown` is true if we cannot determine
   * whether some older candidate has the change.
   */
  first(kind: ReleaseKind): { release: Release | undefined; hasUnknown: boolean } {
    let hasUnknown = false;
    for (const node of this.candidates(kind)) {
      const status = this.answers.statusOf(this.commit, node);
      if (hasChange(status)) return { release: this.releaseAt(node, status), hasUnknown };
      hasUnknown ||= status.status === 'unknown';
    }
    return { release: undefined, hasUnknown };
  }

  /**
   * Returns the first release in the history of `tip` after the change arrived there. Returns `none` if no tag has come
   * since, or if the change was reverted first, and `unknown` if we cannot determine that.
   */
  firstIn(tip: number): Release | 'none' | 'unknown' {
    const status = this.answers.statusOf(this.commit, tip);
    if (status.earlierCopy !== undefined) return 'unknown';
    const node = this.descendantsOf(status.copies[0]?.node ?? this.commit).firstReleaseOf(tip, this.branches);
    if (node === NONE) return 'none';
    const atTag = this.answers.statusOf(this.commit, node);
    if (hasChange(atTag)) return this.releaseAt(node, atTag);
    // If the tip has the change again, some commit that we did not recognise as a copy has brought it back.
    return atTag.status === 'reverted' && !hasChange(status) ? 'none' : 'unknown';
  }

  /** The commits that contain `node`, with the tags of a kind among them. */
  descendantsOf(node: number, kind: ReleaseKind = 'any'): Descendants {
    const isTagged = (other: number): boolean => {
      const name = this.nameAt(other);
      return name !== undefined && (kind === 'any' || !isPreRelease(name));
    };
    return cached(this.descendants[kind], node, () => new Descendants(this.history, node, isTagged));
  }

  private carriers(): number[] {
    return [this.commit, ...this.answers.copiesOf(this.commit)];
  }

  private releaseAt(node: number, { copies }: ChangeStatus): Release {
    return { tag: this.nameAt(node)!, node, commit: copies[0]?.node ?? this.commit };
  }

  /** Chooses among a commit's tags. It prefers `v1.2.0` to `v1.2.0-rc2`, and both to a moving tag such as `latest`. */
  private nameAt(node: number): string | undefined {
    const refs = this.history.refsAt(node);
    if (refs.length === 0) return undefined;
    const demerits = (name: string): number => (/\d/.test(name) ? 0 : 2) + Number(isPreRelease(name));
    const tags = refs.filter(({ kind }) => kind === 'tag');
    return tags.sort((a, b) => demerits(a.name) - demerits(b.name) || byName(a, b))[0]?.name;
  }
}
