import { PartialWalk } from '../../history/partial-walk.js';
import type { LogRecord } from '../../input/record.js';
import { keepMatched } from '../../select/view/matched.js';
import type { Scope } from '../../select/view/scope.js';
import type { Kept, View } from '../../select/view/view.js';
import { planSearchedWalk, type WalkQuestion, type WalkPlan } from '../../select/view/walk-plan.js';
import { gitOptionsOf, searchTexts, patternsOf, type GrepOptions } from './search.js';

/**
 * Plans the partial walk for a search such as `--grep`, when there is no range such as `a..b` to end the walk.
 *
 * Each hidden commit is counted at the lowest match that contains it. If there are more matches than `-n` allows, the
 * first match past the limit has no row, so its ancestors are not counted in any note and need not be read. Otherwise
 * every match is a stop commit, and the commits left unread are counted by git and reported at the lowest row.
 */
function planOpenEndedWalk({ matched, others, firstParent, limit = Infinity }: WalkQuestion): WalkPlan {
  const partialWalk = new PartialWalk();
  const firstPastLimit = matched[limit];
  const matchedIds = new Set(matched);
  let isPastLimit = false;
  partialWalk.await(others);
  for (const id of matched) partialWalk.addWanted(id);
  const prepare = ({ id, parents }: LogRecord): void => {
    if (!matchedIds.has(id)) return;
    // With `--first-parent`, the edge to a merge's other parent is drawn only if that parent is on the first-parent
    // line too. We must read the parent to find out.
    if (firstParent) partialWalk.await(parents);
    if (firstPastLimit === undefined || id === firstPastLimit) partialWalk.addStopCommit(id);
    // A wrong commit date has made git list this match within the limit, although the graph has it below the first
    // match past the limit. Stopping early is then not safe.
    if (isPastLimit) partialWalk.readEverything();
    isPastLimit ||= id === firstPastLimit;
  };
  return { partialWalk, prepare, counted: firstPastLimit === undefined ? matched : undefined };
}

function planWalk(question: WalkQuestion): WalkPlan | undefined {
  const { firstParent, matched, limit = Infinity } = question;
  // The last row shows the number of commits below it. git normally counts those commits for us, but that count follows
  // all parents, so with `--first-parent` we must read the whole graph.
  if (firstParent && matched.length <= limit) return undefined;
  return planSearchedWalk(question, () => planOpenEndedWalk(question));
}

function keepMatches(scope: Scope, options: GrepOptions): Kept {
  const { isSearchedByGit } = scope.source;
  const kept = isSearchedByGit ? keepMatched(scope) : searchTexts(scope, patternsOf(options));
  if (!kept.isKept.includes(1)) {
    const fix = isSearchedByGit ? 'loosen the filter, or add -a' : 'only the text in the log is searched';
    scope.warn(`no commit matches; ${fix}`);
  }
  return kept;
}

/**
 * Creates the view for `--grep`, which shows only the matching commits and connects each to its nearest matching
 * ancestors. `git historian` also uses this view, with no patterns, for git's own filters such as `--author`.
 */
export function grepView(options: GrepOptions): View {
  return {
    comparesBranches: false,
    keepsShape: false,
    hiddenCounts: 'aside',
    repositoryNeeds: {
      searchOptions: gitOptionsOf(options),
      planWalk,
    },
    checkForLog: () => {
      patternsOf(options);
    },
    prepare: (scope) => ({
      select: () => ({ ...keepMatches(scope, options), report: { commitKind: 'matching' } }),
    }),
  };
}
