import type { ChangeAnswers } from '../../changes/answers.js';
import { LIMITS } from '../../changes/limits.js';
import { NO_QUESTION, type BranchesQuestion } from '../../changes/question.js';
import { showsSummary } from '../../render/formats.js';
import { idsOf } from '../../select/names/resolve.js';
import { wantedNodes, type Scope } from '../../select/view/scope.js';
import type { PreparedView, View, Kept } from '../../select/view/view.js';
import { exclusionsOf, tipsOf, planWalkToBase, type WalkQuestion, type WalkPlan } from '../../select/view/walk-plan.js';
import { Comparison } from './comparison.js';
import { overviewReport, type Findings, type ReportOptions } from './report.js';
import { statesOf } from './state.js';
import type { BranchStatus } from './status.js';

/** The maximum number of a branch's unmerged commits to show, including its tip. */
const MAX_COMMITS_PER_BRANCH = 5;

/**
 * Plans a partial walk that reads each tip's history down to its fork from the base, the commit that every branch is
 * compared with. The base will be the first target or trunk, or one of its remote-tracking branches. The choice is not
 * known until the graph is read, so the plan allows for each. Returns undefined if the whole graph must be read.
 */
function planWalk(question: WalkQuestion): WalkPlan | undefined {
  const { targets, others, firstParent } = question;
  if (firstParent || exclusionsOf(question).length > 0) return undefined;
  const tips = tipsOf(question);
  const first = targets.named[0] ?? targets.defaults[0];
  const possibleBases = first ? idsOf(first) : [];
  if (!first || !possibleBases.every((id) => tips.includes(id))) return undefined;
  const counted = [...tips, ...others];
  const groups = possibleBases.map((id) => [id]);
  return { ...planWalkToBase(groups, counted), counted };
}

/**
 * Chooses the overview's commits. It keeps each tip, the tip's merge bases with the base branch,
 * and up to `MAX_COMMITS_PER_BRANCH` of its unmerged commits. For a landed branch, the last of its copies replaces the
 * unmerged commits below the tip. If a branch's work was reverted, the last revert is kept too.
 */
function selectBranches(
  scope: Scope,
  comparison: Comparison,
  tips: ReadonlySet<number>,
  answers: ChangeAnswers,
): Kept & Findings {
  const { history, walkResult } = scope;
  const { base, ancestry } = comparison;

  const isKept = new Uint8Array(history.parents.size);
  const statuses = new Map<number, BranchStatus>();
  for (const [tip, state] of statesOf(scope, ancestry, base, tips)) {
    const status = comparison.statusOf(tip, state, answers.landingOf(tip));
    statuses.set(tip, status);
    // If the whole branch has landed, show the last of its copies in the base instead of its own older commits.
    const { landed, reversal } = status.landing;
    const shown = landed?.newSince === 0 ? landed.copies.slice(-1) : comparison.newest(tip, MAX_COMMITS_PER_BRANCH);
    for (const node of [tip, ...shown, ...status.mergeBases, ...(reversal?.by.slice(-1) ?? [])]) {
      isKept[node] = walkResult.isShown[node]!;
    }
  }
  return { isKept, comparison, statuses, knowsCopies: answers.knowsCopies };
}

function questionAbout(
  { history, repository }: Scope,
  comparison: Comparison,
  tips: readonly number[],
): BranchesQuestion {
  const { base, ancestry } = comparison;
  // The history has only the refs that are drawn, and `log.excludeDecoration` may hide a local branch.
  const localTips = new Set(repository.checkout.branches.map(({ id }) => history.commitOf(id)));
  // A tag, or an outdated copy of the base's own branch, has no work of its own that could have been reverted.
  const hasOwnWork = (tip: number): boolean => {
    const refs = history.refsAt(tip);
    const isOnlyTag = !localTips.has(tip) && refs.length > 0 && refs.every(({ kind }) => kind === 'tag');
    return tip !== base && !isOnlyTag && comparison.kindOf(tip).isTopic;
  };
  // Every commit of a short branch is asked about, for the count of hidden commits that have a copy.
  const commits = tips.flatMap((tip) => {
    const newest = [...comparison.newest(tip, LIMITS.commitsOfShortBranch + 1)];
    return newest.length > LIMITS.commitsOfShortBranch ? newest.slice(0, MAX_COMMITS_PER_BRANCH) : newest;
  });
  const branches = tips.filter((tip) => !ancestry.contains(base, tip) || hasOwnWork(tip));
  return { kind: 'branches', base, tips: branches, commits: [...new Set(commits)] };
}

function prepare(scope: Scope, options: ReportOptions): PreparedView {
  const wanted = wantedNodes(scope);
  const base = scope.pins[0]?.node ?? wanted[0];
  if (base === undefined) {
    const isKept = new Uint8Array(scope.history.parents.size);
    return { question: NO_QUESTION, select: () => ({ isKept, report: {} }) };
  }
  const tips = new Set([base, ...wanted]);
  const comparison = new Comparison(scope, scope.ancestry(), base);
  return {
    question: questionAbout(scope, comparison, [...tips]),
    select(answers) {
      const { isKept, ...findings } = selectBranches(scope, comparison, tips, answers);
      return { isKept, report: overviewReport(scope, findings, options) };
    },
  };
}

/**
 * `--overview`: shows how each branch compares with a base, which is the leftmost pinned branch. `--deletable` is the
 * same comparison, reduced to a list of names.
 */
export function overviewView(options: ReportOptions): View {
  return {
    comparesBranches: true,
    // The list of names has no heading to say that only a base was named, so it would look as if nothing were deletable.
    addsLocalBranches: options.deletable === true && options.targets?.length === 1,
    keepsShape: false,
    answersWith: 'summary',
    hiddenCounts: 'row',
    repositoryNeeds: { checkout: options.deletable || showsSummary(options) ? 'use' : 'state', planWalk },
    prepare: (scope) => prepare(scope, options),
  };
}
