// The rules that a selection follows whether its log is buffered or streamed.
import type { Warn } from '../../base/errors.js';
import type { Commits } from '../../history/commits.js';
import type { SelectionInput } from '../input.js';

/** Which edges a layout draws. */
export interface EdgeRules {
  readonly firstParent: boolean;
  /** A parent that is not shown has a placeholder. */
  readonly placeholders: boolean;
  /** Under `firstParent`, a side parent that is shown all the same keeps its edge. */
  readonly keepsSideEdges: boolean;
}

/** When the edge to a parent is drawn. */
export function whenDrawn(rules: EdgeRules, isFirst: boolean): 'always' | 'if shown' | 'never' {
  if (rules.firstParent && !isFirst) return rules.keepsSideEdges ? 'if shown' : 'never';
  return rules.placeholders ? 'always' : 'if shown';
}

/** In a log with no refs, `HEAD` is only a guess. In a repository it counts even where its label is hidden. */
export function isHead({ source, targets }: SelectionInput, commits: Commits, node: number): boolean {
  if (source.knowsAllRefs) return commits.idOf(node) === targets.head?.id;
  return commits.refsAt(node).some(({ kind }) => kind === 'head');
}

export function warnOfCutTargets(names: readonly string[], warn: Warn): void {
  const [name, ...others] = new Set(names);
  if (name === undefined) return;
  const more = others.length > 0 ? ` and ${others.length} more` : '';
  warn(`-n leaves out ${name}${more} altogether; raise it, or use --overview to see where each branch is`);
}
