// Chooses the commits that a trace draws, and records why each of them is there.
import { NONE } from '../../base/collections/adjacency.js';
import type { ChangeAnswers } from '../../changes/answers.js';
import { commitsOf } from '../../changes/evidence.js';
import type { Releases } from '../../changes/releases.js';
import { tagOf } from '../../history/ancestry/descendants.js';
import type { Scope } from '../../select/view/scope.js';
import { mayHaveHad, showsTags, type TraceAnswer } from './answer.js';
import type { TraceRole } from './role.js';

/** The most branches that a drawing for people shows when the change has reached none of the summary's branches. */
const MAX_OTHER_BRANCHES = 5;

/**
 * Collects the traced commit and some tips. For each tip, it adds the copies and reverts that decide whether the tip
 * has the change, the merges that brought the change in, and the first tag on the way.
 */
export class TraceCommits {
  readonly roles = new Map<number, TraceRole>();

  constructor(
    private readonly scope: Scope,
    private readonly traced: number,
    private readonly answers: ChangeAnswers,
    private readonly releases: Releases,
  ) {
    this.keep(traced, { traced: true });
  }

  /** Keeps every one of `tips`, for output that programs read. Its tags follow from ancestry alone. */
  keepAll(tips: readonly number[]): void {
    const { scope, traced } = this;
    const [first] = this.releases.descendantsOf(traced).firstTags;
    if (first !== undefined) {
      const mayHaveOlderTag = [first, ...tips].some((node) => scope.ancestry().hasMissingParentAhead(node, traced));
      this.keep(traced, { firstRelease: tagOf(scope.history, first)!, mayHaveOlderTag });
    }
    for (const tip of tips) this.keepTip(tip, (commit) => this.releases.descendantsOf(commit).firstTagOf(tip));
  }

  /** Keeps only the evidence for a summary: the branches that have or had the change, and the tags that it names. */
  keepEvidence({ branches, elsewhere, firstRelease, isReleaseUncertain }: TraceAnswer): void {
    if (firstRelease) this.keep(this.traced, { firstRelease: firstRelease.tag, mayHaveOlderTag: isReleaseUncertain });
    for (const { node, release } of branches.filter(mayHaveHad)) {
      this.keepTip(node, () => (typeof release === 'object' ? release.node : NONE));
    }
    for (const { node } of elsewhere.slice(0, MAX_OTHER_BRANCHES)) this.keep(node, {});
  }

  private keep(node: number, role: TraceRole): void {
    this.roles.set(node, { ...this.roles.get(node), ...role });
  }

  /** `tagToKeep` returns the tagged commit to keep, or `NONE`, given the commit through which the tip has the change. */
  private keepTip(tip: number, tagToKeep: (commit: number) => number): void {
    const { scope, traced, releases } = this;
    const ancestry = scope.ancestry();
    const status = this.answers.statusOf(traced, tip);
    const contains = ancestry.contains(tip, traced);
    const lack = ancestry.hasMissingParentAhead(tip, traced) ? 'unknown' : 'no';
    this.keep(tip, { has: contains ? 'yes' : lack, status });
    for (const node of commitsOf(status.copies)) this.keep(node, { is: 'copy' });
    for (const node of status.reversal?.by ?? []) this.keep(node, { is: 'revert' });
    const commit = status.copies[0]?.node ?? (contains ? traced : undefined);
    if (commit === undefined) return;

    const descendants = releases.descendantsOf(commit);
    const hasNoTag = descendants.firstTagOf(tip) === NONE;
    if (hasNoTag) this.keep(tip, { isUntagged: showsTags(scope) && !ancestry.hasMissingParentAhead(tip, commit) });
    const tag = tagToKeep(commit);
    if (tag !== NONE) {
      // If the history is incomplete, there may be another path with an older tag, and the note says so.
      this.keep(tag, {
        firstTagOf: this.roles.get(tag)?.firstTagOf === traced ? traced : commit,
        ...(ancestry.hasMissingParentAhead(tag, commit) && { mayHaveOlderTag: true }),
      });
    }
    for (const merge of descendants.mergesTo(tip)) this.keep(merge, {});
  }
}
