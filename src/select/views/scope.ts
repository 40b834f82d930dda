// What the rule of a view is given, and what it gives.
import type { Warn } from '../../base/errors.js';
import type { Count } from '../../history/ancestry.js';
import type { CopyIndex } from '../copies.js';
import { standInFor, type SelectionInput } from '../input.js';
import type { Pin } from '../pins.js';
import type { Walked } from '../walk.js';

/** The selected commits, of which a view shows some. */
export interface Scope extends SelectionInput {
  readonly walked: Walked;
  /** The selected commits, children first. */
  readonly nodes: Int32Array;
  readonly pins: readonly Pin[];
  readonly copies: CopyIndex;
  readonly warn: Warn;
}

/** The part of a branch that the base has by copies. */
export interface Landing {
  /** The base's commits that hold it, in the branch's order. */
  readonly as: readonly number[];
  /** How many of the branch's commits are newer. With none, it has landed whole. */
  readonly newSince: number;
}

export interface BranchState {
  readonly name: string;
  readonly upstream: string | undefined;
  readonly toPush?: Count;
  readonly toPull?: Count;
  readonly gone: boolean;
  readonly worktree: string | undefined;
  /** That worktree is not the current one. */
  readonly isElsewhere: boolean;
  /** There are remotes, but it has no upstream and no twin. */
  readonly isUnshared: boolean;
  /** Its upstream is at the base, so that pushing and pulling say the same as ahead and behind. */
  readonly followsBase: boolean;
}

export interface TipState {
  readonly branches: readonly BranchState[];
  /** The other worktrees that are detached at it. */
  readonly worktrees: readonly string[];
  /** On `HEAD`: how many tracked files have changes. */
  readonly uncommitted: number | undefined;
}

/** A copy of the traced commit. */
export interface Picked {
  readonly node: number;
  /** Whether it copies the commit itself, a branch that has it, or the merge that carried it. */
  readonly of: 'commit' | 'branch' | 'merge';
  readonly isReworked: boolean;
}

/** Where a tip of an overview stands against the base. */
export interface Standing {
  readonly ahead: Count;
  readonly behind: Count;
  readonly mergeBases: readonly number[];
  readonly isBase: boolean;
  /** It is the tip of some other branch than the base's. */
  readonly isTopic: boolean;
  /** It is a twin of the base, or a detached `HEAD` on the base's own line. Such a tip falls behind, and is not merged. */
  readonly isOnTrunk: boolean;
  readonly landing: Landing | undefined;
  /** The nearest other branch that it contains and the base does not, and how many commits it has beyond that. */
  readonly stackedOn: { readonly name: string; readonly commits: Count } | undefined;
  readonly state: TipState;
}

/** What a commit is to a trace. */
export interface TraceRole {
  traced?: boolean;
  /** On the traced commit: the oldest tag anywhere that has it. */
  firstRelease?: string;
  firstTag?: boolean;
  /** A cut may hide an older tag than this commit's `firstTag` or `firstRelease`. */
  mayHaveOlderTag?: boolean;
  /** For a tip: whether it has the traced commit. `unknown` where the history is cut before it could tell. */
  has?: 'yes' | 'no' | 'unknown';
  /** For a tip that has it: it is certain that no tag which the tip contains has it too. */
  isUntagged?: boolean;
  /** For a tip that lacks it or has reverted it: the copies that it has. */
  pickedAs?: readonly Picked[];
  /** For a tip: the reverts that have undone it and every copy of it. */
  revertedBy?: readonly { readonly node: number; readonly partly: boolean }[];
  /** It is one of those copies, or one of those reverts. */
  is?: 'copy' | 'revert';
}

/** The commits that a view keeps, and what it has to say of them. */
export interface Kept {
  readonly isKept: Uint8Array;
  /** Those of them that git listed, where it was asked. The others are past its limit or its dates. */
  readonly listed?: Uint8Array;
  /** The commits at which hidden ones are counted, where those are more than the kept ones. */
  readonly isOwner?: Uint8Array;
  /** The name of an overview's base. */
  readonly base?: string;
  readonly standings?: ReadonlyMap<number, Standing>;
  readonly trace?: { readonly node: number; readonly roles: ReadonlyMap<number, TraceRole> };
}

/** The selected commits that the user asked for as tips. */
export function wantedNodes(scope: SelectionInput & { readonly walked: Walked }): number[] {
  const { history, targets, walked } = scope;
  const nodes = targets.wanted.filter((tip) => !tip.excluded).map(({ id }) => history.commitOf(standInFor(scope, id)));
  return [...new Set(nodes)].filter((node) => walked.isShown[node]);
}
