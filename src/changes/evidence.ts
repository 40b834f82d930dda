// The evidence from which `answers.ts` decides whether a branch has a change. It comes from the repository
// (`search/`), or from the list of copies that a caller gives to the library (`given.ts`).

/** The reason why we cannot determine whether a branch has a change. */
export type Obstacle = 'incomplete history' | 'missing trees' | 'missing files' | 'large change' | 'long branch';

/** What has become of a change between a commit that has it and a later tip. */
export type Fate =
  /** The change is still there, or has only been edited further in the ordinary way. */
  | { readonly kind: 'stands' }
  /** The change was undone. `by` lists the commits that undid the change, oldest first. */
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
  /** The commit that has the change. If `kind` is `parts`, this is the last commit in `parts`. */
  readonly node: number;
  readonly kind: CopyKind;
  /** The commits that make the change together, oldest first. Set only if `kind` is `parts`. */
  readonly parts?: readonly number[];
  /** True if the copy is an edited backport of a squash or a merge. Used if `kind` is `squashed` or `merge`. */
  readonly isEdited?: boolean;
  /** Says whether the copy's change is still in `tip`, or was reverted. `tip` must contain the copy. */
  fateIn(tip: number): Fate;
}

/** A commit that makes exactly the change from the commit `since` up to some later commit of a branch. */
export interface FoundSquash extends FoundCopy {
  readonly since: number;
}

export interface Evidence {
  /** The copies of the change that a commit makes to its first parent. */
  copiesOf(commit: number): readonly FoundCopy[];
  /** The commits that each squash a range of commits that ends at `commit`. */
  squashesUpTo(commit: number): readonly FoundSquash[];
  /** Whether a commit is known to change nothing. */
  isEmpty(commit: number): boolean;
  /**
   * The commits that make exactly the opposite change to `commit`, whether they revert it or it reverts them. Only a
   * `MissingQuestion` has these, and only among the first-parent commits of its base that its tip does not contain.
   */
  inversesOf(commit: number): readonly number[];
  /**
   * True if `commit` is the inverse of an earlier commit, and the tip of the `MissingQuestion` has, or may have, some of
   * the lines or files that `commit` changes in the state in which `commit` found them.
   */
  isApplicable(commit: number): boolean;
  /**
   * Says whether the change of `commit` is still in `tip`, or was reverted. `tip` must contain `commit`. If `commit` is
   * the tip of a merged branch, the answer is about the change of the whole branch.
   */
  fateOf(commit: number, tip: number): Fate;
  /**
   * The reason why the search may have missed a copy in `tip`, either of `commit` or of the branch that ends at
   * `commit`. Undefined if there is no such reason.
   */
  obstacleFor(commit: number, tip: number): Obstacle | undefined;
  /**
   * The id of a commit that makes the same change as `commit`, and is an ancestor of both `commit` and `tip`. There is
   * such an ancestor if `commit` reapplies a change that was reverted after the tip forked. The result is an id rather
   * than a node, because that part of the graph may be unread.
   */
  earlierCopyOf(commit: number, tip: number): string | undefined;
}

/** The commits that undid a change. */
export interface Reversal {
  readonly by: readonly number[];
  /** True if some of the change is still there. */
  readonly partly: boolean;
}

/**
 * Collects the reverts of several copies of one change, or returns undefined if no copy was reverted. The result is
 * `partly` reverted if any of the copies was only partly reverted.
 */
export function reversalOf(fates: readonly Fate[]): Reversal | undefined {
  const reverted = fates.filter((fate) => fate.kind === 'reverted');
  if (reverted.length === 0) return undefined;
  return { by: [...new Set(reverted.flatMap(({ by }) => by))], partly: reverted.some(({ partly }) => partly) };
}

export function obstacleIn(fates: readonly Fate[]): Obstacle | undefined {
  return fates.find((fate) => fate.kind === 'unknown')?.obstacle;
}

/** Lists the commits that make up `copies`. A copy that was made in several commits contributes all of them. */
export function commitsOf(copies: readonly FoundCopy[]): number[] {
  return copies.flatMap(({ node, parts }) => parts ?? node);
}
