// A log may leave commits out, as `git log --author` does. We then read those commits from the repository too, so that
// edges, columns and a view's counts are true. The view in this file makes sure that only the log's commits are drawn.
import type { Scope } from './scope.js';
import type { View, PreparedView } from './view.js';

const KEEP_ALL: View = {
  comparesBranches: false,
  keepsShape: false,
  hiddenCounts: 'none',
  repositoryNeeds: undefined,
  prepare: ({ walkResult }) => ({ select: () => ({ isKept: walkResult.isShown.slice(), report: { summary: {} } }) }),
};

/**
 * Narrows a view, or a drawing without one, to the commits for which `isListed` is true. A view that compares branches
 * is not narrowed, because an overview that left out a branch's tip would misstate where the branches are.
 */
export function onlyListed(view: View | undefined, isListed: (id: string) => boolean): View {
  if (view?.comparesBranches) return view;
  const inner = view ?? KEEP_ALL;
  function prepare(scope: Scope): PreparedView {
    const prepared = inner.prepare(scope);
    const narrow = (flags: Uint8Array): Uint8Array =>
      flags.map((flag, node) => (flag && isListed(scope.history.idOf(node)) ? 1 : 0));
    return {
      question: prepared.question,
      select(answers) {
        const result = prepared.select(answers);
        // Hidden commits are still counted at the rows that we drop, so that the other rows' counts do not grow.
        return { ...result, isKept: narrow(result.isKept), isCountingPoint: result.isCountingPoint ?? result.isKept };
      },
    };
  }
  // The commits that the log left out may be anywhere, so the edges must be worked out even for a view that keeps them.
  return { ...inner, keepsShape: false, prepare };
}
