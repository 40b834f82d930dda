// The evidence from which `answers.ts` decides whether a branch has a change. It comes from the repository
// (`search/`), or from the list of copies that a caller gives to the library (`given.ts`).

/** Why something cannot be determined. */
export type Obstacle = 'incomplete history' | 'missing trees' | 'missing files' | 'large change' | 'long branch';

/** What has become of a change between a commit that has it and a later tip. */
export type Fate =
  /** The change is still there, or has only been edited further in the ordinary way. */
  | { readonly kind: 'stands' }
  /** `by` has the commits that undid the change, oldest first. */
  | { readonly kind: 'reverted'; readonly by: readonly number[]; readonly partly: boolean }
  | { readonly kind: 'unknown'; readonly obstacle: Obstacle };

export const STANDS: Fate = { kind: 'stands' };

/**
 * How a copy relates to the original change.
 *
 * - `same`: it changes the same lines of the same files in the same places.
 * - `reworked`: it was made from the original, but was edited on the way, as a backport with a conflict is.
 * - `squashed`: it is a larger commit that includes the change.
 * - `merge`: it is a copy of a merge that brought the original in.
 * - `parts`: several commits together make the change.
 */
export type CopyKind = 'same' | 'reworked' | 'squashed' | 'merge' | 'parts';

export interface FoundCopy {
  /** The commit that has the change. For `parts`, it is the last of the parts. */
  readonly node: number;
  readonly kind: CopyKind;
  /** For `parts`, all of the commits, oldest first. */
  readonly parts?: readonly number[];
  /** For `squashed` and `merge`: the copy is an edited backport of the squash or the merge. */
  readonly isEdited?: boolean;
  /** The tip must contain the copy. */
  fateIn(tip: number): Fate;
}

/** A commit that makes exactly the change from the commit `since` up to some later commit of a branch. */
export interface FoundSquash extends FoundCopy {
  readonly since: number;
}

export interface Evidence {
  /** The copies of the change that a commit makes to its first parent. */
  copiesOf(commit: number): readonly FoundCopy[];
  /** The squashes of ranges that end at this commit. */
  squashesUpTo(commit: number): readonly FoundSquash[];
  /** Whether a commit is known to change nothing. */
  isEmpty(commit: number): boolean;
  /** What has become of a commit's change, or of a merged branch's, in a tip that contains the commit. */
  fateOf(commit: number, tip: number): Fate;
  /** Why the search may have missed a copy of the commit, or of the branch that ends at it, in this tip. */
  obstacleFor(commit: number, tip: number): Obstacle | undefined;
  /**
   * The id of an identical commit that is an ancestor of both the commit and the tip. It exists if the commit reapplies
   * a change that was reverted after the tip forked. It is given by id because that part of the graph may be unread.
   */
  earlierCopyOf(commit: number, tip: number): string | undefined;
}

/** The commits that undid a change. */
export interface Reversal {
  readonly by: readonly number[];
  /** Some of the change is still there. */
  readonly partly: boolean;
}

/** Combines the fates of several copies of one change. It is only partly reverted if some of any copy remains. */
export function reversalOf(fates: readonly Fate[]): Reversal | undefined {
  const reverted = fates.filter((fate) => fate.kind === 'reverted');
  if (reverted.length === 0) return undefined;
  return { by: [...new Set(reverted.flatMap(({ by }) => by))], partly: reverted.some(({ partly }) => partly) };
}

export function obstacleIn(fates: readonly Fate[]): Obstacle | undefined {
  return fates.find((fate) => fate.kind === 'unknown')?.obstacle;
}

/** The commits of these copies. A copy that was made in several parts gives each of them. */
export function commitsOf(copies: readonly FoundCopy[]): number[] {
  return copies.flatMap(({ node, parts }) => parts ?? node);
}
