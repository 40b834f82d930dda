// Rules that are shared by the selection of a whole log (`select.ts`) and the selection of a stream (`streamed.ts`).
import type { Warn } from '../../base/errors.js';
import type { Commits } from '../../history/commits.js';
import type { SelectionInput } from '../input.js';

/** Which edges a layout draws. */
export interface EdgeRules {
  readonly firstParent: boolean;
  /** Whether a parent that is not shown is drawn as a placeholder, `[…]`. */
  readonly placeholders: boolean;
  /**
   * Whether `--first-parent` still draws the edge from a merge to its second or later parent when that parent is shown
   * anyway, for example because it is on another selected branch.
   */
  readonly keepsSideEdges: boolean;
}

/**
 * Says when to draw the edge from a commit to one of its parents. `isFirst` is true for the first parent. The answer
 * `'always'` means that a parent which is not shown gets a placeholder.
 */
export function whenDrawn(rules: EdgeRules, isFirst: boolean): 'always' | 'if shown' | 'never' {
  if (rules.firstParent && !isFirst) return rules.keepsSideEdges ? 'if shown' : 'never';
  return rules.placeholders ? 'always' : 'if shown';
}

/**
 * Whether a commit is `HEAD`. If we read the repository, we compare ids, which works even if the `HEAD` label is
 * hidden. In a log that the user supplied, only a `HEAD` decoration counts. `targets.head` is not used there, because
 * in a log without refs it is merely the first commit.
 */
export function isHead({ source, targets }: SelectionInput, commits: Commits, node: number): boolean {
  if (source.knowsAllRefs) return commits.idOf(node) === targets.head?.id;
  return commits.refsAt(node).some(({ kind }) => kind === 'head');
}

/** Warns that `-n` left out the targets with these names. Does nothing if the list is empty. */
export function warnOfTargetsPastLimit(names: readonly string[], warn: Warn): void {
  const [name, ...others] = new Set(names);
  if (name === undefined) return;
  const more = others.length > 0 ? ` and ${others.length} more` : '';
  warn(`-n leaves out ${name}${more} altogether; raise -n, or use --overview to see where each branch is`);
}
