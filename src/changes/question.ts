import type { Ancestry } from '../history/ancestry/ancestry.js';

/** What a drawing needs to know about changes. Every number is a node of the history. */
export type ChangeQuestion = CommitQuestion | BranchesQuestion | MissingQuestion | PairsQuestion;

/** Asks whether each of `tips` has the change that `commit` makes. */
export interface CommitQuestion {
  readonly kind: 'commit';
  readonly commit: number;
  readonly tips: readonly number[];
  /** True if the question also asks which releases were the first to have the change. See `releases.ts`. */
  readonly asksForReleases?: boolean;
}

/** Asks whether `base` has the changes of each branch in `tips`. */
export interface BranchesQuestion {
  readonly kind: 'branches';
  readonly base: number;
  /** The tips of the branches. If the base contains a tip, the question is whether its work has been reverted. */
  readonly tips: readonly number[];
  /** The commits of the branches that will be drawn. We also search for copies of each of these commits. */
  readonly commits: readonly number[];
}

/** Asks which of `commits` the branch at `tip` is missing. */
export interface MissingQuestion {
  readonly kind: 'missing';
  readonly base: number;
  readonly tip: number;
  /** Commits on the first-parent line of `base` that `tip` does not contain. */
  readonly commits: readonly number[];
}

/** Asks which of `commits` are copies of each other. */
export interface PairsQuestion {
  readonly kind: 'pairs';
  readonly commits: readonly number[];
  /** The tips of the branches that contain `commits`, with the most important branch first. */
  readonly tips: readonly number[];
}

/**
 * Returns the first tip of the question, starting with the base if there is one, that contains the commit `copy`. When
 * a drawing marks copies without asking about a particular branch, that tip's files decide whether the copy counts as
 * reverted.
 */
export function homeTipOf(question: ChangeQuestion, ancestry: Ancestry, copy: number): number | undefined {
  if (question.kind === 'missing') return undefined;
  const tips = question.kind === 'branches' ? [question.base, ...question.tips] : question.tips;
  return tips.find((tip) => ancestry.contains(tip, copy));
}

/** The question that asks about no commit at all. */
export const NO_QUESTION: ChangeQuestion = { kind: 'pairs', commits: [], tips: [] };
