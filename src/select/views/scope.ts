// What the rule of a view is given, and what it gives.
import type { Warn } from '../../base/errors.js';
import type { Count } from '../../history/ancestry.js';
import { standInFor, type Inquiry } from '../inquiry.js';
import type { Pin } from '../pins.js';
import type { Walked } from '../walk.js';

/** The selected commits, of which a view shows some. */
export interface Scope extends Inquiry {
  readonly walked: Walked;
  /** The selected commits, children first. */
  readonly nodes: Int32Array;
  readonly pins: readonly Pin[];
  readonly warn: Warn;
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
export function wantedNodes(scope: Scope): number[] {
  const { history, targets, walked } = scope;
  const nodes = targets.wanted.filter((tip) => !tip.excluded).map(({ id }) => history.commitOf(standInFor(scope, id)));
  return [...new Set(nodes)].filter((node) => walked.isShown[node]);
}
