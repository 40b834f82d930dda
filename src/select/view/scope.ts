import type { Warn } from '../../base/errors.js';
import type { Ancestry } from '../../history/ancestry.js';
import { standInFor, type SelectionInput } from '../input.js';
import type { Pin } from '../pins.js';
import type { Walked, WalkOptions } from '../walk.js';

/** The selected commits, of which a view shows some. */
export interface Scope extends SelectionInput {
  readonly walked: Walked;
  /** The selected commits, children first. */
  readonly nodes: Int32Array;
  readonly pins: readonly Pin[];
  readonly options: WalkOptions;
  /** The history's ancestry labels, which are built on the first call. */
  readonly ancestry: () => Ancestry;
  readonly warn: Warn;
}

/** The selected commits that the user asked for as tips. */
export function wantedNodes(scope: SelectionInput & { readonly walked: Walked }): number[] {
  const { history, targets, walked } = scope;
  const nodes = targets.wanted.filter((tip) => !tip.excluded).map(({ id }) => history.commitOf(standInFor(scope, id)));
  return [...new Set(nodes)].filter((node) => walked.isShown[node]);
}
