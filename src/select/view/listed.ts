// A log may leave commits out, as `git log --author` does. We then read the omitted commits from the repository, so
// that edges, columns and a view's counts are true. The view in this file hides the added commits again.
import type { Scope } from './scope.js';
import type { View, PreparedView } from './view.js';

/** A view that hides nothing. `onlyListed` starts from this view if the user chose no view. */
const KEEP_ALL: View = {
  comparesBranches: false,
  keepsShape: false,
  hiddenCounts: 'none',
  repositoryNeeds: undefined,
  prepare: ({ walkResult }) => ({ select: () => ({ isKept: walkResult.isShown.slice(), report: {} }) }),
};

/**
 * Returns a view that keeps only the commits that `view` keeps and for which `isListed` is true. If `view` is
 * undefined, only `isListed` decides. A view that compares branches is only told which commits are listed,
 * because an overview that left out a branch's tip would misstate where the branches are.
 */
export function onlyListed(view: View | undefined, isListed: (id: string) => boolean): View {
  if (view?.comparesBranches) return { ...view, prepare: (scope) => view.prepare({ ...scope, isListed }) };
  const inner = view ?? KEEP_ALL;
  function prepare(scope: Scope): PreparedView {
    const prepared = inner.prepare(scope);
    const narrow = (flags: Uint8Array): Uint8Array =>
      flags.map((flag, node) => (flag && isListed(scope.history.idOf(node)) ? 1 : 0));
    return {
      question: prepared.question,
      select(answers) {
        const result = prepared.select(answers);
        // The rows that we drop still take their share of the hidden commits, so the other rows' counts do not grow.
        return { ...result, isKept: narrow(result.isKept), isCountingPoint: result.isCountingPoint ?? result.isKept };
      },
    };
  }
  // The commits that the log left out may be anywhere in the graph. The edges must therefore be recomputed, even if the
  // inner view would have kept the graph's shape.
  return { ...inner, keepsShape: false, prepare };
}
