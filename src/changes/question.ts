import type { Ancestry } from '../history/ancestry.js';

/** What a drawing needs to know about changes. Every number is a node of the history. */
export type ChangeQuestion = CommitQuestion | BranchesQuestion | PairsQuestion;

/** Does each of these tips have the change that one commit makes? */
export interface CommitQuestion {
  readonly kind: 'commit';
  readonly commit: number;
  readonly tips: readonly number[];
}

/** Does the base have the change that each of these branches makes? */
export interface BranchesQuestion {
  readonly kind: 'branches';
  readonly base: number;
  /** The tips of the branches. If the base contains a tip, the question is whether its work has been reverted. */
  readonly tips: readonly number[];
  /** Commits of those branches whose own copies are wanted too, because they will be drawn. */
  readonly commits: readonly number[];
}

/** Which of these commits have copies among the others? */
export interface PairsQuestion {
  readonly kind: 'pairs';
  readonly commits: readonly number[];
  /** The tips above the commits, the most important first. */
  readonly tips: readonly number[];
}

/**
 * The tip whose files decide whether a copy counts as reverted, when a drawing marks copies without asking about any
 * particular branch. It is the first tip that contains the copy.
 */
export function homeTipOf(question: ChangeQuestion, ancestry: Ancestry, copy: number): number | undefined {
  const tips = question.kind === 'branches' ? [question.base, ...question.tips] : question.tips;
  return tips.find((tip) => ancestry.contains(tip, copy));
}

/** The question that asks about no commit at all. */
export const NO_QUESTION: ChangeQuestion = { kind: 'pairs', commits: [], tips: [] };
