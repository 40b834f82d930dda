// Decides "does this branch have this change?". Every view gets its answers here, so two views cannot disagree.
import { NONE } from '../base/collections/adjacency.js';
import type { Ancestry } from '../history/ancestry/ancestry.js';
import type { History } from '../history/history.js';
import { obstacleIn, reversalOf, STANDS, type FoundCopy, type Obstacle, type Fate, type Evidence } from './evidence.js';
import { Landings, type Landing } from './landings.js';
import { MissingChanges, type MissingChange } from './missing.js';
import { homeTipOf, type ChangeQuestion } from './question.js';
import type { ChangeStatus } from './status.js';

/** A copy to mark on a commit's row. */
export interface CopyMark {
  readonly node: number;
  /**
   * How the copy relates to the marked commit. `part` means that several commits make the change together, and that
   * `node` is one of those commits.
   */
  readonly kind: 'same' | 'reworked' | 'squashed' | 'part';
  /** The commits that reverted the copy on its branch. */
  readonly revertedBy: readonly number[];
}

const MARK_KINDS = {
  same: 'same',
  reworked: 'reworked',
  squashed: 'squashed',
  merge: 'squashed',
  parts: 'part',
} as const;

/** A commit through which a change arrived in a branch: the original, or else a copy. */
interface Arrival {
  readonly node: number;
  readonly copy: FoundCopy | undefined;
  readonly fate: Fate;
}

export class ChangeAnswers {
  private landings: Landings | undefined;

  /**
   * `ancestryOf` is a function so that a drawing which asks nothing does not pay for the ancestry labels.
   * `knowsCopies` is false if nobody has looked for copies and reverts, so that the answers follow from ancestry alone.
   */
  constructor(
    private readonly history: History,
    private readonly ancestryOf: () => Ancestry,
    private readonly question: ChangeQuestion,
    private readonly evidence: Evidence,
    readonly knowsCopies: boolean,
  ) {}

  /** Determines whether the branch at `tip` has the change that `commit` makes, and how the change got there. */
  statusOf(commit: number, tip: number): ChangeStatus {
    const { evidence } = this;
    const ancestry = this.ancestryOf();
    const contains = ancestry.contains(tip, commit);
    const arrivals = this.arrivalsOf(commit, tip);
    const standing = arrivals.filter(({ fate }) => fate.kind === 'stands');
    const current = standing.filter((arrival) => !arrivals.some((later) => this.supersedes(later, arrival)));
    if (current.some(({ copy }) => !copy)) return { status: 'contains', copies: [] };
    const copies = current.flatMap(({ copy }) => copy ?? []);
    if (copies.length > 0) {
      const isPicked = copies.some(({ kind }) => kind !== 'squashed' && kind !== 'merge');
      return { status: contains ? 'contains' : isPicked ? 'picked' : 'squashed', copies };
    }
    const earlierCopy = evidence.earlierCopyOf(commit, tip);
    if (earlierCopy !== undefined) return { status: 'picked', copies: [], earlierCopy };

    const arrived = contains ? [] : arrivals.flatMap(({ copy }) => copy ?? []);
    const fates = arrivals.map(({ fate }) => fate);
    const obstacle = obstacleIn(fates) ?? evidence.obstacleFor(commit, tip);
    const reversal = reversalOf(fates);
    if (obstacle) return { status: 'unknown', copies: arrived, reversal, obstacle };
    if (reversal) return { status: 'reverted', copies: arrived, reversal };
    if (ancestry.hasMissingParentAhead(tip, commit)) {
      return { status: 'unknown', copies: [], obstacle: 'incomplete history' };
    }
    return { status: 'absent', copies: [] };
  }

  /**
   * Determines whether the base has the changes of the branch at `tip`. The result is empty unless the question is a
   * `BranchesQuestion` that lists `tip`.
   */
  landingOf(tip: number): Landing {
    const { history, question, evidence } = this;
    if (question.kind !== 'branches' || !question.tips.includes(tip)) return {};
    this.landings ??= new Landings(history, this.ancestryOf(), evidence, question.base);
    return this.landings.of(tip);
  }

  /**
   * Determines whether the tip of a `MissingQuestion` is missing the change of `commit`, one of the question's commits.
   * Returns undefined if the change is not missing.
   */
  missingChangeOf(commit: number): MissingChange | undefined {
    const { history, question, evidence } = this;
    if (question.kind !== 'missing') return undefined;
    const statusOf = (node: number): ChangeStatus => this.statusOf(node, question.tip);
    return new MissingChanges(history, this.ancestryOf(), evidence, statusOf).of(commit);
  }

  /** The commits that have the change of `commit`, on any branch. A copy in several commits counts as its last commit. */
  copiesOf(commit: number): number[] {
    return this.evidence.copiesOf(commit).map(({ node }) => node);
  }

  /** Whether the search has compared `commit` with every commit that could be a copy of it. */
  knowsAllCopiesOf(commit: number): boolean {
    return this.evidence.obstacleFor(commit, NONE) === undefined;
  }

  /** The copies of a commit, on whichever branch they are, oldest first. */
  marksOf(commit: number): CopyMark[] {
    // The search for missing changes does not check whether the copies on other branches were reverted.
    if (this.question.kind === 'missing') return [];
    const { rank } = this.history;
    const copies = this.evidence.copiesOf(commit).toSorted((a, b) => rank[b.node]! - rank[a.node]!);
    return copies.flatMap((copy) => {
      const fate = this.fateAtHome(copy);
      const revertedBy = fate.kind === 'reverted' ? fate.by : [];
      return (copy.parts ?? [copy.node]).map((node) => ({ node, kind: MARK_KINDS[copy.kind], revertedBy }));
    });
  }

  /** Returns the reason why `marksOf(commit)` may lack a copy or a revert, or undefined if nothing is missing. */
  obstacleToMarksOf(commit: number): Obstacle | undefined {
    const { evidence } = this;
    return (
      evidence.obstacleFor(commit, NONE) ?? obstacleIn(evidence.copiesOf(commit).map((copy) => this.fateAtHome(copy)))
    );
  }

  /**
   * Finds the first tip or commit of the question whose answer is unknown, and returns the reason. Returns undefined if
   * every answer is known.
   */
  firstObstacle(): Obstacle | undefined {
    const { question } = this;
    // An unknown status does not always make a change's answer unknown, so the view takes it from `missingChangeOf`.
    if (question.kind === 'missing') return undefined;
    const obstacles =
      question.kind === 'commit'
        ? question.tips.map(
            (tip) => this.statusOf(question.commit, tip).obstacle ?? this.obstacleToContaining(question.commit, tip),
          )
        : question.kind === 'branches'
          ? question.tips.map((tip) => this.landingOf(tip).obstacle)
          : question.commits.map((commit) => this.obstacleToMarksOf(commit));
    return obstacles.find(Boolean);
  }

  /**
   * Returns `incomplete history` if missing commits leave open whether `tip` contains `commit` itself. That can be so
   * even if the tip has a copy of the commit.
   */
  private obstacleToContaining(commit: number, tip: number): Obstacle | undefined {
    const ancestry = this.ancestryOf();
    return !ancestry.contains(tip, commit) && ancestry.hasMissingParentAhead(tip, commit)
      ? 'incomplete history'
      : undefined;
  }

  private fateAtHome(copy: FoundCopy): Fate {
    const tip = homeTipOf(this.question, this.ancestryOf(), copy.node);
    return tip === undefined ? STANDS : copy.fateIn(tip);
  }

  /** Lists the commits that brought the change of `commit` into `tip`, oldest first. Each is `commit` or a copy. */
  private arrivalsOf(commit: number, tip: number): Arrival[] {
    const { evidence, history } = this;
    const ancestry = this.ancestryOf();
    const copies = evidence.copiesOf(commit).filter(({ node }) => ancestry.contains(tip, node));
    const arrivals: Arrival[] = copies.map((copy) => ({ node: copy.node, copy, fate: copy.fateIn(tip) }));
    if (ancestry.contains(tip, commit)) {
      arrivals.push({ node: commit, copy: undefined, fate: evidence.fateOf(commit, tip) });
    }
    // A merge has the change of the commits that it brings in, but the merge does not count as a further copy.
    return arrivals
      .filter(({ node, copy }) => !copy || !arrivals.some((other) => ancestry.isMergeOf(node, other.node)))
      .sort((a, b) => history.rank[b.node]! - history.rank[a.node]!);
  }

  /**
   * True if `later` makes exactly the change that its ancestor `earlier` made, so that only `later` counts. The change
   * must have been undone between the two commits, so the releases in between do not have the change.
   */
  private supersedes(later: Arrival, earlier: Arrival): boolean {
    const isExact = later.copy?.kind !== 'reworked' && !later.copy?.isEdited && earlier.copy?.kind !== 'reworked';
    return isExact && later.node !== earlier.node && this.ancestryOf().contains(later.node, earlier.node);
  }
}
