import { PartialWalk } from '../../history/partial-walk.js';
import type { LogRecord } from '../../input/record.js';
import { keepMatched } from '../../select/view/matched.js';
import type { Scope } from '../../select/view/scope.js';
import type { Kept, View } from '../../select/view/view.js';
import { planSearchedWalk, type WalkQuestion, type WalkPlan } from '../../select/view/walk-plan.js';
import { searchTexts, patternsOf, type GrepOptions } from './search.js';

/** The pick past the limit has no row, and hides all that it contains from the rows above. Else the lowest row does. */
function planOpenEndedWalk({ matched, others, firstParent, limit = Infinity }: WalkQuestion): WalkPlan {
  const partialWalk = new PartialWalk();
  const cut = matched[limit];
  const picked = new Set(matched);
  let isPastCut = false;
  partialWalk.await(others);
  for (const id of matched) partialWalk.addWanted(id);
  const prepare = ({ id, parents }: LogRecord): void => {
    if (!picked.has(id)) return;
    // Whether a side parent is on the line decides if its edge is drawn.
    if (firstParent) partialWalk.await(parents);
    if (cut === undefined || id === cut) partialWalk.addStopCommit(id);
    // A wrong clock has put a row below the cut.
    if (isPastCut) partialWalk.readEverything();
    isPastCut ||= id === cut;
  };
  return { partialWalk, prepare, counted: cut === undefined ? matched : undefined };
}

function planWalk(question: WalkQuestion): WalkPlan | undefined {
  const { firstParent, matched, limit = Infinity } = question;
  // The last row counts the commits below it. git would count those for us, but not along first parents only.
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
 * `--grep`: shows only the commits that match, still connected. The launcher also uses this view, with no patterns, for
 * git's own filters such as `--author`.
 */
export function grepView(options: GrepOptions): View {
  return {
    comparesBranches: false,
    keepsShape: false,
    hiddenCounts: 'aside',
    repositoryNeeds: { searchOptions: [options.grep ?? []].flat().map((pattern) => `--grep=${pattern}`), planWalk },
    checkForLog: () => {
      patternsOf(options);
    },
    prepare: (scope) => ({
      select: () => ({ ...keepMatches(scope, options), report: { summary: { commitKind: 'matching' } } }),
    }),
  };
}
