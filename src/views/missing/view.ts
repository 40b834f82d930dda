import { NONE } from '../../base/collections/adjacency.js';
import { UsageError } from '../../base/errors.js';
import type { ChangeAnswers } from '../../changes/answers.js';
import { obstacleWarning } from '../../select/copies.js';
import { idsOf, type Tip } from '../../select/names/resolve.js';
import type { Targets } from '../../select/names/targets.js';
import { choosePins } from '../../select/pins.js';
import { nameOfBase, nameOfTip } from '../../select/view/base.js';
import { keepMatched } from '../../select/view/matched.js';
import type { Scope } from '../../select/view/scope.js';
import type { PreparedView, View, ViewResult } from '../../select/view/view.js';
import { planWalkToBase, type WalkPlan, type WalkQuestion } from '../../select/view/walk-plan.js';
import { isBoundary } from '../../select/walk.js';
import { patternsOf, searchTexts, gitOptionsOf, type GrepOptions } from '../grep/search.js';
import { missingNote } from './note.js';
import { summaryOf, verdictOf, type Tally } from './summary.js';

/** The two commits that are compared, and the base's changes to examine. */
interface Compared {
  readonly base: number;
  readonly baseName: string;
  readonly branch: number;
  /** The first-parent commits of the base that the branch does not contain, newest first. */
  readonly line: readonly number[];
  /** The commits of `line` that pass the user's filters. */
  readonly changes: readonly number[];
}

/**
 * Returns the first target, or else the first trunk or `HEAD`. The option `order` has no say, because it only arranges
 * lanes and does not select the commits of the branches that it names.
 */
function baseTipOf({ wanted }: Targets): Tip | undefined {
  return wanted.find(({ excluded }) => !excluded);
}

/**
 * Returns the ids of the base's branch and of its remote-tracking branches. One of them will be the base, but the
 * choice is not known until the graph is read.
 */
function possibleBases(targets: Targets): string[] {
  const tip = baseTipOf(targets);
  return tip ? idsOf(tip) : [];
}

/** Plans a partial walk that reads every commit that only the base has, or only the branch. */
function planWalk({ targets }: WalkQuestion): WalkPlan {
  const tips = [...possibleBases(targets), targets.subject!.id];
  const groups = tips.map((id) => [id]);
  return planWalkToBase(groups, tips);
}

/** Returns the base and its name. As in an overview, a remote-tracking branch is preferred if it has newer commits. */
function chooseBase(scope: Scope, branch: number): { base: number; baseName: string } {
  const { history, walkResult, warn } = scope;
  const tip = baseTipOf(scope.targets);
  const targets = { ...scope.targets, named: tip ? [tip] : [], defaults: [], appended: [] };
  const pins = choosePins({ ...scope, targets }, walkResult.isShown);
  const [pin] = pins;
  const isGuess = targets.given.length === 0 && !history.refs.trunks.includes(pin?.name ?? '');
  // Comparing the branch with itself would report that nothing is missing, for example in a clone of that one branch.
  if (!pin || (isGuess && scope.ancestry().contains(branch, pin.node))) {
    throw new UsageError('--missing found no base such as main to compare with; name one as a target');
  }
  const baseName = nameOfBase({ ...scope, targets, pins }, pin.node);
  if (isGuess) warn(`there is no trunk such as main, so ${baseName} is the base; to change that, name a base`);
  if (baseName === nameOfTip(scope, targets.subject!)) {
    warn(`${baseName} is compared with itself; give --missing the branch that may lack changes, or name another base`);
  }
  return { base: pin.node, baseName };
}

/** Returns the commits of `line` that pass the user's filters, such as `--grep`, `--author`, paths or a range. */
function narrow(scope: Scope, line: readonly number[], options: GrepOptions): number[] {
  const { source, history, walkResult, isListed } = scope;
  const selected = line.filter(
    (node) =>
      walkResult.isShown[node] && !isBoundary(history, walkResult, node) && (isListed?.(history.idOf(node)) ?? true),
  );
  if (!source.isSearchedByGit && options.grep === undefined) return selected;
  // Every match is needed whatever the limit, because the summary counts them all.
  const unlimited = { ...scope, nodes: Int32Array.from(selected), options: {} };
  const { isKept } = source.isSearchedByGit ? keepMatched(unlimited) : searchTexts(unlimited, patternsOf(options));
  return selected.filter((node) => isKept[node]);
}

/** True if the history has no record of the first parent of the line's oldest commit, as in a shallow clone. */
function endsEarly({ history, ancestry }: Scope, { line, branch }: Compared): boolean {
  const parent = line.length > 0 ? history.firstParentOf(line.at(-1)!) : NONE;
  return parent !== NONE && !ancestry().contains(branch, parent);
}

function selectMissing(scope: Scope, compared: Compared, answers: ChangeAnswers): ViewResult {
  const { source, history, targets, warn } = scope;
  const { line, changes } = compared;
  const found = new Map(changes.map((node) => [node, answers.missingChangeOf(node)]));
  const listed = changes.filter((node) => found.get(node));
  const tally: Tally = {
    base: compared.baseName,
    branch: nameOfTip(scope, targets.subject!),
    total: changes.length,
    missing: listed.filter((node) => !found.get(node)!.obstacle),
    unknown: listed.filter((node) => found.get(node)!.obstacle),
    isNarrowed: changes.length < line.length,
    isIncomplete: endsEarly(scope, compared),
    knowsCopies: answers.knowsCopies,
  };
  const obstacle = tally.isIncomplete ? 'incomplete history' : found.get(tally.unknown[0] ?? NONE)?.obstacle;
  if (obstacle) warn(obstacleWarning(obstacle, source));
  if (tally.isNarrowed && changes.length === 0) warn('no change matches, so none was examined; loosen the filter');
  // In a pipe there is no summary to say this. `git historian` always searches unless it was told not to.
  if (!answers.knowsCopies && !source.isSearchedByGit && listed.length > 0) {
    warn('copies were not searched, so backported changes are listed too; add --copies');
  }

  const isKept = new Uint8Array(history.parents.size);
  for (const node of listed) isKept[node] = 1;
  return {
    isKept,
    isList: true,
    report: {
      title: () => ['What ', { name: tally.branch }, ' is missing from ', { name: tally.base }],
      fields: { base: tally.base, branch: tally.branch },
      summary: summaryOf(tally),
      verdict: verdictOf(tally),
      noteOn: (node, mention) => missingNote(found.get(node)!, mention),
    },
  };
}

function prepare(scope: Scope, options: GrepOptions): PreparedView {
  const branch = scope.history.commitOf(scope.targets.subject!.id);
  const { base, baseName } = chooseBase(scope, branch);
  const line = scope.ancestry().firstParentsAhead(base, branch).reverse();
  const changes = narrow(scope, line, options);
  return {
    question: { kind: 'missing', base, tip: branch, commits: changes },
    select: (answers) => selectMissing(scope, { base, baseName, branch, line, changes }, answers),
  };
}

/** `--missing`: lists the first-parent changes of the base that one branch does not have. */
export function missingView(options: GrepOptions & { readonly missing?: string }): View {
  return {
    comparesBranches: true,
    subject: options.missing,
    keepsShape: false,
    answersWith: 'verdict',
    hiddenCounts: 'none',
    repositoryNeeds: {
      searchOptions: ['--first-parent', ...gitOptionsOf(options)],
      searchedRevisions: (targets) => [...possibleBases(targets), `^${targets.subject!.id}`],
      planWalk,
    },
    checkForLog: () => {
      patternsOf(options);
    },
    prepare: (scope) => prepare(scope, options),
  };
}
