import type { ChangeAnswers } from '../../changes/answers.js';
import { LIMITS } from '../../changes/limits.js';
import { NO_QUESTION, type BranchesQuestion } from '../../changes/question.js';
import { idsOf } from '../../select/names/resolve.js';
import { wantedNodes, type Scope } from '../../select/view/scope.js';
import type { ViewReport, ViewResult, PreparedView, View } from '../../select/view/view.js';
import { exclusionsOf, tipsOf, planWalkToBase, type WalkQuestion, type WalkPlan } from '../../select/view/walk-plan.js';
import { Comparison } from './comparison.js';
import { branchNote } from './note.js';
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
 * Returns the name of the ref that the overview compares every branch with, such as `origin/main` if that is ahead of
 * `main`. If that commit has no ref, returns its short id.
 */
function nameOfBase({ history, targets, pins }: Scope, base: number): string {
  const id = history.idOf(base);
  const tips = [...targets.named, ...targets.defaults].flatMap((tip) => [tip, ...(tip.remoteTips ?? [])]);
  const { spelling = id } = tips.find((tip) => tip.id === id) ?? {};
  if (spelling !== id && spelling !== 'HEAD') return spelling.replace(/^refs\/(?:heads|remotes|tags)\//, '');
  const refs = history.refsAt(base).filter(({ localName }) => localName !== 'HEAD');
  return (refs.find(({ localName }) => localName === pins[0]?.name) ?? refs[0])?.name ?? history.shortId(base);
}

/**
 * Warns if the base, which the overview compares every branch with, was only a guess because the user named none and
 * there is no trunk such as `main`. Also warns if the base is the only branch that the user asked for.
 */
function warnOfDoubtfulBase({ history, pins, targets, warn }: Scope, name: string): void {
  const { named, given, wanted } = targets;
  if (named.length === 0 && !history.refs.trunks.includes(pins[0]?.name ?? '')) {
    warn(`there is no trunk such as main, so ${name} is the base; to change that, name a base first and add -a`);
  }
  if (given.length === 1 && wanted.every((tip) => tip.name === given[0]!.name)) {
    warn(`${given[0]!.name} is the base, and no other branch is named; add -a to compare all local branches`);
  }
}

function reportOn(base: string, statuses: ReadonlyMap<number, BranchStatus>): ViewReport {
  return {
    title: () => ['Branches against ', { name: base }],
    fields: { base },
    noteOn: (node, mention) => (statuses.has(node) ? branchNote(statuses.get(node)!, mention) : undefined),
    countsAt(node) {
      const status = statuses.get(node);
      return status ? [status.ahead, status.behind] : [];
    },
    explainsCopiesOf: (node) => statuses.get(node)?.landing.landed?.newSince === 0,
  };
}

/**
 * Chooses the overview's commits, and builds its notes. It keeps each tip, the tip's merge bases with the base branch,
 * and up to `MAX_COMMITS_PER_BRANCH` of its unmerged commits. For a landed branch, the last of its copies replaces the
 * unmerged commits below the tip. If a branch's work was reverted, the last revert is kept too.
 */
function selectBranches(
  scope: Scope,
  comparison: Comparison,
  tips: ReadonlySet<number>,
  answers: ChangeAnswers,
): ViewResult {
  const { history, walkResult } = scope;
  const { base, ancestry } = comparison;
  const baseName = nameOfBase(scope, base);
  warnOfDoubtfulBase(scope, baseName);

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
  return { isKept, report: reportOn(baseName, statuses) };
}

function questionAbout({ history }: Scope, comparison: Comparison, tips: readonly number[]): BranchesQuestion {
  const { base, ancestry } = comparison;
  // A tag, or an outdated copy of the base's own branch, has no work of its own that could have been reverted.
  const hasOwnWork = (tip: number): boolean => {
    const refs = history.refsAt(tip);
    const isOnlyTag = refs.length > 0 && refs.every(({ kind }) => kind === 'tag');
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

function prepare(scope: Scope): PreparedView {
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
    select: (answers) => selectBranches(scope, comparison, tips, answers),
  };
}

/** `--overview`: shows how each branch compares with a base, which is the leftmost pinned branch. */
export const OVERVIEW: View = {
  comparesBranches: true,
  keepsShape: false,
  answersWith: 'summary',
  hiddenCounts: 'row',
  repositoryNeeds: { needsCheckout: true, planWalk },
  prepare,
};
