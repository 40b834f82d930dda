import type { Warn } from '../../base/errors.js';
import type { Ancestry } from '../../history/ancestry/ancestry.js';
import { standInFor, type SelectionInput } from '../input.js';
import type { Pin } from '../pins.js';
import type { WalkResult, WalkOptions } from '../walk.js';

/** The input to a view: the commits that the targets selected, from which the view chooses the commits to keep. */
export interface Scope extends SelectionInput {
  readonly walkResult: WalkResult;
  /** The selected commits, children first. */
  readonly nodes: Int32Array;
  readonly pins: readonly Pin[];
  readonly options: WalkOptions;
  /** Returns the index that answers whether one commit contains another. The index is built on the first call. */
  readonly ancestry: () => Ancestry;
  readonly warn: Warn;
  /** Says whether the user's log lists a commit. Undefined unless we added commits that the log left out. */
  readonly isListed?: (id: string) => boolean;
}

/** Returns the nodes of the tips that the user asked for, without duplicates and without any that are not selected. */
export function wantedNodes(scope: Scope): number[] {
  const { history, targets } = scope;
  const nodes = targets.wanted.filter((tip) => !tip.excluded).map(({ id }) => history.commitOf(standInFor(scope, id)));
  return [...new Set(nodes)].filter((node) => scope.walkResult.isShown[node]);
}
