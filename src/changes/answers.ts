// Decides "does this branch have this change?". Every view gets its answers here, so two views cannot disagree.
import { NONE } from '../base/collections/adjacency.js';
import type { Ancestry } from '../history/ancestry.js';
import type { History } from '../history/history.js';
import {
  obstacleIn,
  reversalOf,
  STANDS,
  type FoundCopy,
  type Reversal,
  type Obstacle,
  type Fate,
  type Evidence,
} from './evidence.js';
import { Landings, type Landing } from './landings.js';
import { homeTipOf, type ChangeQuestion } from './question.js';

/** The answer for one commit and one branch. */
export interface ChangeStatus {
  /**
   * - `contains`: the commit is an ancestor of the branch, and the branch has its change.
   * - `picked`: the branch has a copy, in one commit or several.
   * - `squashed`: the branch has a larger commit that includes the change.
   * - `reverted`: the change arrived in one of those ways, and was then undone in whole or in part.
   * - `absent`: none of these was found.
   * - `unknown`: an `obstacle` prevents an answer.
   */
  readonly status: 'contains' | 'picked' | 'squashed' | 'reverted' | 'absent' | 'unknown';
  /**
   * The copies through which the change arrived, oldest first. If the branch contains the commit itself, there are none
   * unless the change was reverted and a copy has brought it back.
   */
  readonly copies: readonly FoundCopy[];
  /** See `Evidence.earlierCopyOf`. */
  readonly earlierCopy?: string;
  readonly reversal?: Reversal;
  readonly obstacle?: Obstacle;
}

/** A copy to mark on a commit's row. */
export interface CopyMark {
  readonly node: number;
  /** With `part`, this commit and the others of that kind together make the change. */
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

  /** `ancestryOf` is a function so that a drawing which asks nothing does not pay for the ancestry labels. */
  constructor(
    private readonly history: History,
    private readonly ancestryOf: () => Ancestry,
    private readonly question: ChangeQuestion,
    private readonly evidence: Evidence,
  ) {}

  /** Does `tip` have the change that `commit` makes? */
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

  /** Does the base have the change that the branch at `tip` makes? Only for a `BranchesQuestion`. */
  landingOf(tip: number): Landing {
    const { history, question, evidence } = this;
    if (question.kind !== 'branches' || !question.tips.includes(tip)) return {};
    this.landings ??= new Landings(history, this.ancestryOf(), evidence, question.base);
    return this.landings.of(tip);
  }

  /** The copies of a commit, on whichever branch they are, oldest first. */
  marksOf(commit: number): CopyMark[] {
    const { rank } = this.history;
    const copies = this.evidence.copiesOf(commit).toSorted((a, b) => rank[b.node]! - rank[a.node]!);
    return copies.flatMap((copy) => {
      const fate = this.fateAtHome(copy);
      const revertedBy = fate.kind === 'reverted' ? fate.by : [];
      return (copy.parts ?? [copy.node]).map((node) => ({ node, kind: MARK_KINDS[copy.kind], revertedBy }));
    });
  }

  /** Why a commit's marks may be incomplete, if they may. */
  obstacleToMarksOf(commit: number): Obstacle | undefined {
    const { evidence } = this;
    return (
      evidence.obstacleFor(commit, NONE) ?? obstacleIn(evidence.copiesOf(commit).map((copy) => this.fateAtHome(copy)))
    );
  }

  /** The reason for the first answer to the question that is unknown, if there is one. */
  firstObstacle(): Obstacle | undefined {
    const { question } = this;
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

  /** Even if a tip has a copy, an incomplete history leaves open whether it contains the commit itself. */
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

  /** The original and the copies that a tip contains, oldest first. */
  private arrivalsOf(commit: number, tip: number): Arrival[] {
    const { evidence, history } = this;
    const ancestry = this.ancestryOf();
    const copies = evidence.copiesOf(commit).filter(({ node }) => ancestry.contains(tip, node));
    const arrivals: Arrival[] = copies.map((copy) => ({ node: copy.node, copy, fate: copy.fateIn(tip) }));
    if (ancestry.contains(tip, commit)) {
      arrivals.push({ node: commit, copy: undefined, fate: evidence.fateOf(commit, tip) });
    }
    // A merge has the change of the commits that it brings in, but that does not make it a further copy.
    return arrivals
      .filter(({ node, copy }) => !copy || !arrivals.some((other) => ancestry.isMergeOf(node, other.node)))
      .sort((a, b) => history.rank[b.node]! - history.rank[a.node]!);
  }

  /**
   * If a commit makes the very change that one of its ancestors made, the change must have been undone in between. The
   * later commit is then the one that counts, since the releases in between do not have the change.
   */
  private supersedes(later: Arrival, earlier: Arrival): boolean {
    const isExact = later.copy?.kind !== 'reworked' && !later.copy?.isEdited && earlier.copy?.kind !== 'reworked';
    return isExact && later.node !== earlier.node && this.ancestryOf().contains(later.node, earlier.node);
  }
}
