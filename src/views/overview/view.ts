import { EMPTY } from '../../base/collections/growing.js';
import type { CopyIndex } from '../../select/copies.js';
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
 * Plans to read each tip's history down to its fork from the base. The base will be the first target or trunk, or one
 * of its remote-tracking branches. Which of them is not known until the graph is read, so the plan allows for each.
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

/** Returns the name of the exact ref that is used as the base, such as `origin/main` if that is ahead of `main`. */
function nameOfBase({ history, targets, pins }: Scope, base: number): string {
  const id = history.idOf(base);
  const tips = [...targets.named, ...targets.defaults].flatMap((tip) => [tip, ...(tip.remoteTips ?? [])]);
  const { spelling = id } = tips.find((tip) => tip.id === id) ?? {};
  if (spelling !== id && spelling !== 'HEAD') return spelling.replace(/^refs\/(?:heads|remotes|tags)\//, '');
  const refs = history.refsAt(base).filter(({ localName }) => localName !== 'HEAD');
  return (refs.find(({ localName }) => localName === pins[0]?.name) ?? refs[0])?.name ?? history.shortId(base);
}

/** Warns if the base was only a guess, or if there is no other branch to compare with the base. */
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
    summary: {
      title: () => ['Branches against ', { name: base }],
      heading: `Against ${base}`,
      tips: new Set(statuses.keys()),
      fields: { base },
    },
    noteOn: (node, mention) => (statuses.has(node) ? branchNote(statuses.get(node)!, mention) : undefined),
    countsAt(node) {
      const status = statuses.get(node);
      return status ? [status.ahead, status.behind] : [];
    },
    explainsCopiesOf: (node) => statuses.get(node)?.landing?.newSince === 0,
  };
}

/** Keeps each tip, its newest commits that the base lacks, and the commits at which it forks from the base. */
function selectBranches(scope: Scope, base: number, tips: ReadonlySet<number>, copies: CopyIndex): ViewResult {
  const { history, walkResult } = scope;
  const ancestry = scope.ancestry();
  const baseName = nameOfBase(scope, base);
  warnOfDoubtfulBase(scope, baseName);

  const isKept = new Uint8Array(history.parents.size);
  const statuses = new Map<number, BranchStatus>();
  const comparison = new Comparison(scope, ancestry, base, copies);
  for (const [tip, state] of statesOf(scope, ancestry, base, tips)) {
    const status = comparison.statusOf(tip, state);
    statuses.set(tip, status);
    // If the whole branch has landed, show the last of its copies in the base instead of its own older commits.
    const { landing } = status;
    const shown =
      landing?.newSince === 0 ? landing.equivalents.slice(-1) : comparison.newest(tip, MAX_COMMITS_PER_BRANCH);
    for (const node of [tip, ...shown, ...status.mergeBases]) isKept[node] = walkResult.isShown[node]!;
  }
  return { isKept, report: reportOn(baseName, statuses) };
}

function prepare(scope: Scope): PreparedView {
  const wanted = wantedNodes(scope);
  const base = scope.pins[0]?.node ?? wanted[0];
  if (base === undefined) {
    const isKept = new Uint8Array(scope.history.parents.size);
    return { copyQuestion: { kind: 'pairs', nodes: EMPTY }, select: () => ({ isKept, report: { summary: {} } }) };
  }
  const tips = new Set([base, ...wanted]);
  return {
    copyQuestion: { kind: 'branches', base, tips: [...tips] },
    select: (copies) => selectBranches(scope, base, tips, copies),
  };
}

/** `--overview`: shows how each branch compares with a base, which is the leftmost pinned branch. */
export const OVERVIEW: View = {
  comparesBranches: true,
  keepsShape: false,
  hiddenCounts: 'row',
  repositoryNeeds: { needsCheckout: true, planWalk },
  prepare,
};
