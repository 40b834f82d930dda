// Finds how a branch's own commits reached a base: one by one, as a rebase does it, or as squashes of several.
//
// The search starts at the branch's oldest commit, and goes on only as far as the branch has landed. A squash may have
// been made at any commit of the branch, so we would have to diff the fork point against each of them. For a release
// branch with 900 commits that is slow, and pointless. So we diff only at the 8th commit, the 16th, the 32nd and so on:
//
// - A squash that was made later than the 16th commit must touch most of the files that differ by then. If no commit of
//   the base does, the branch was not squashed there, and the search ends.
// - A squash that was made between the 16th and the 32nd must also touch few files but those that differ by the 32nd.
//   Only if the base has such a commit do we diff at each commit in between.
import { pathsOf, type Change } from '../compare/patch.js';
import { LIMITS, CannotTell } from '../../limits.js';
import { countTouched, type Candidates, type Unreadable } from '../candidates.js';
import { Matcher } from '../matcher.js';
import type { CommitChange } from '../store.js';
import type { Search } from './copies.js';

const FIRST_CHECKPOINT = 8;

/** A commit of the base that has exactly the change from `since` up to `end`. */
export interface LineMatch {
  readonly since: number;
  readonly end: number;
  readonly change: CommitChange;
}

export class LineSearch {
  readonly matches: LineMatch[] = [];
  /** The branch's first-parent commits that the base lacks, oldest first. */
  private readonly line: readonly number[];
  /** The index in `line` of the newest commit that is known to have landed. */
  private landed = -1;
  private pointsTried = 0;

  /** `onUnreadable` is called for each commit of the base that could not be compared. */
  constructor(
    private readonly search: Search,
    private readonly candidates: Candidates,
    tip: number,
    private readonly base: number,
    private readonly onUnreadable: (candidate: Unreadable) => void,
  ) {
    this.line = search.store.ancestry.firstParentsAhead(tip, base);
  }

  async run(): Promise<void> {
    const { line } = this;
    if (line.length === 0 || this.search.store.ancestry.mergeBases(line[0]!, this.base).length === 0) return;
    for (let before = NaN; this.landed !== before && this.landed < line.length - 1;) {
      await this.followSingleCommits();
      before = this.landed;
      await this.findSquash();
    }
  }

  /**
   * Advances the index `landed` past the branch's commits that are empty or have an identical copy in the base. The
   * commits are tested in batches that double in size.
   */
  private async followSingleCommits(): Promise<void> {
    for (let count = 2; ; count *= 2) {
      const nodes = this.line.slice(this.landed + 1, this.landed + 1 + count);
      const missing = (await Promise.all(nodes.map((node) => this.hasCopy(node)))).indexOf(false);
      this.landed += missing < 0 ? nodes.length : missing;
      if (missing >= 0 || nodes.length < count) return;
    }
  }

  private async hasCopy(node: number): Promise<boolean> {
    const { store, findings } = this.search;
    const change = await store.changeOf(node);
    if (change.files.length > 0) return this.match(change, store.history.firstParentOf(node), node);
    // An empty merge may have discarded a whole branch, as `-s ours` does, so it does not count as an empty commit.
    if (store.history.parents.count(node) > 1) return false;
    findings.addEmpty(node);
    return true;
  }

  /** Advances the index `landed` to the last commit of the next range that the base has squashed, if there is one. */
  private async findSquash(): Promise<void> {
    const start = this.landed + 1;
    const count = this.line.length - start;
    if (count <= LIMITS.commitsOfShortBranch) return this.tryPoints(start, this.line.length);
    await this.tryPoints(start, start + FIRST_CHECKPOINT);
    for (let done = FIRST_CHECKPOINT; done < count && this.landed < start; done *= 2) {
      const end = start + Math.min(2 * done, count);
      const possible = await this.mayBeLaterSquashes(start + done - 1);
      if (possible?.length === 0) break;
      const [later] = await this.changesUpTo(end - 1);
      const fits = (other: Change): boolean =>
        !later || 2 * countTouched(later.change, pathsOf(other), this.search.renames) >= other.files.length;
      if (!possible || possible.some(fits)) await this.tryPoints(start + done, end);
    }
    // A branch may have added most of its files only to remove them again, and then the checkpoints prove nothing.
    if (this.landed < start && count <= LIMITS.commitsOfTopicBranch) {
      await this.tryPoints(this.line.length - 1, this.line.length);
    }
  }

  /**
   * Returns the base's commits that could be a squash of the branch made after `line[index]`. Such a commit touches at
   * least half of the files that the branch has changed by then. Returns undefined if the branch has changed no file.
   */
  private async mayBeLaterSquashes(index: number): Promise<Change[] | undefined> {
    const { store, renames } = this.search;
    const [span] = await this.changesUpTo(index);
    const paths = span ? pathsOf(span.change) : [];
    if (paths.length === 0) return undefined;
    return (await this.candidates.touching(paths)).filter(
      (other) =>
        2 * other.files.length >= paths.length &&
        store.ancestry.contains(this.base, other.node) &&
        2 * countTouched(other, paths, renames) >= paths.length,
    );
  }

  /**
   * Tests each commit in `line.slice(from, to)` as the last commit of a squash, and advances the index `landed` to the
   * newest commit that passes.
   */
  private async tryPoints(from: number, to: number): Promise<void> {
    this.pointsTried += to - from;
    if (this.pointsTried > LIMITS.squashPoints) throw new CannotTell('long branch');
    const results = this.line.slice(from, to).map(async (end, offset) => {
      const spans = await this.changesUpTo(from + offset);
      return (await Promise.all(spans.map(({ change, since }) => this.match(change, since, end)))).includes(true);
    });
    const last = (await Promise.all(results)).lastIndexOf(true);
    if (last >= 0) this.landed = from + last;
  }

  /**
   * Returns the changes that a squash ending at `line[index]` could make. Each change starts either at the newest
   * commit that has landed, or at a merge base of the branch and the base.
   */
  private async changesUpTo(index: number): Promise<{ since: number; change: Change }[]> {
    const { store } = this.search;
    const { history, ancestry } = store;
    const end = this.line[index]!;
    const forks = ancestry.mergeBases(end, this.base);
    if (forks.length > LIMITS.mergeBases) throw new CannotTell('long branch');
    // Once the branch has merged the base again, the landed part is no longer where its own change starts.
    const landed = this.line[this.landed];
    const isCurrent = landed !== undefined && forks.every((fork) => ancestry.contains(landed, fork));
    const starts = [...(isCurrent ? [landed] : []), ...forks].filter(
      (since) => since < history.size && since !== history.firstParentOf(end),
    );
    return Promise.all(starts.map(async (since) => ({ since, change: await store.changeBetween(since, end) })));
  }

  private async match(change: Change, since: number, end: number): Promise<boolean> {
    const { search, candidates, base } = this;
    const { ancestry } = search.store;
    await search.renames.followChange(change, since, base);
    const mayHold = (node: number): boolean => ancestry.contains(base, node) && !ancestry.contains(end, node);
    const found = await new Matcher(search, candidates, mayHold, this.onUnreadable).identical(change);
    for (const match of found) this.matches.push({ since, end, change: match.change });
    return found.length > 0;
  }
}
