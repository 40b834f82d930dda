import type { FoundCopy, Obstacle, Reversal } from './evidence.js';

/** Says whether one branch has the change that one commit makes, and how the change got there. */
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
  /**
   * The id of an older commit that made the same change, and is an ancestor of both the commit and the branch. This
   * happens if the commit reapplies a change that was reverted after the branch forked.
   */
  readonly earlierCopy?: string;
  readonly reversal?: Reversal;
  readonly obstacle?: Obstacle;
}

/** Whether a status says that the branch certainly has the change now. */
export function hasChange({ status }: ChangeStatus): boolean {
  return status === 'contains' || status === 'picked' || status === 'squashed';
}
