// What a selection knows about copies, for marking them on rows.
import type { CopyMark, ChangeAnswers } from '../changes/answers.js';
import type { Obstacle } from '../changes/evidence.js';
import type { PairsQuestion, ChangeQuestion } from '../changes/question.js';
import type { RecordSource } from './record-source.js';
import type { Scope } from './view/scope.js';

/** The copies of one commit among the selected commits. */
export interface SelectedCopies {
  readonly marks: readonly CopyMark[];
  /**
   * True if the search for copies could not be completed, for example in a shallow clone. The commit may then have more
   * copies than are listed, or a listed copy may have been reverted.
   */
  readonly isIncomplete: boolean;
}

export type CopiesOf = (node: number) => SelectedCopies;

/** Whether a commit has a copy that has not been reverted. */
export function hasLiveCopy({ marks }: SelectedCopies): boolean {
  return marks.some(({ revertedBy }) => revertedBy.length === 0);
}

/**
 * Builds the request to find out which selected commits are copies of each other. It is used when there is no view, or
 * when the view has no request of its own about copies.
 */
export function pairsQuestion({ history, nodes, pins }: Scope): PairsQuestion {
  const hasChild = new Uint8Array(history.parents.size);
  for (const node of nodes) for (const parent of history.parents.of(node)) hasChild[parent] = 1;
  const commits = Array.from(nodes);
  const tips = new Set([...pins.map(({ node }) => node), ...commits.filter((node) => !hasChild[node])]);
  return { kind: 'pairs', commits, tips: [...tips] };
}

export function selectedCopies({ walkResult }: Scope, answers: ChangeAnswers, question: ChangeQuestion): CopiesOf {
  return (node) => ({
    marks: answers.marksOf(node).filter((mark) => walkResult.isShown[mark.node]),
    // A view with a question of its own says in its own notes what it could not determine.
    isIncomplete: question.kind === 'pairs' && answers.obstacleToMarksOf(node) !== undefined,
  });
}

/** Returns the warning that explains why some counts, copies or reverts are unknown, such as missing files. */
export function obstacleWarning(obstacle: Obstacle, { howToDeepen }: RecordSource): string {
  return {
    'incomplete history': `the history is incomplete, so some answers are unknown; ${howToDeepen}`,
    'missing trees': 'this clone lacks trees, so copies and reverts are unknown; use a full clone, or --no-copies',
    'missing files': 'this clone lacks some files, so some copies and reverts are unknown; use a full clone',
    'large change': 'some changes are too large to compare line by line, so some copies and reverts are unknown',
    'long branch': 'a branch has too many commits or merge bases to search, so its squash may have been missed',
  }[obstacle];
}
