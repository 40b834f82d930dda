import type { ChangeAnswers } from '../../changes/answers.js';
import { Releases } from '../../changes/releases.js';
import { isForPeople, showsSummary, type OutputChoice } from '../../render/formats.js';
import type { TargetOptions } from '../../select/names/targets.js';
import { wantedNodes, type Scope } from '../../select/view/scope.js';
import type { ViewResult, PreparedView, View } from '../../select/view/view.js';
import { tipsOf, exclusionsOf, planWalkToBase, type WalkQuestion, type WalkPlan } from '../../select/view/walk-plan.js';
import type { NamedTip } from '../branches/named-tips.js';
import { answerTrace, verdictOf } from './answer.js';
import { branchesToReport } from './branches.js';
import { TraceCommits } from './commits.js';
import { traceNote } from './note.js';
import { traceSummary } from './summary.js';

export interface TraceOptions {
  /** The revision of a commit to trace. The drawing shows whether and how that commit reached each target. */
  readonly trace?: string;
  /** @internal True if a command will turn the answer into its exit status, so that even piped text needs an answer. */
  readonly exitCode?: boolean;
}

type Request = TraceOptions & TargetOptions & OutputChoice;

/** The traced commit, and the tips to ask about. */
interface Trace {
  readonly traced: number;
  /** The tips of the summary. Undefined if the output has no use for a summary. */
  readonly reported: readonly NamedTip[] | undefined;
  /** The tips to draw whether they have the change or not. Undefined if the drawing shows only the summary's evidence. */
  readonly drawn: readonly number[] | undefined;
}

function needsAnswer(options: Request): boolean {
  return showsSummary(options) || isForPeople(options) || options.exitCode === true;
}

function selectTrace(
  scope: Scope,
  { traced, reported, drawn }: Trace,
  answers: ChangeAnswers,
  options: Request,
): ViewResult {
  const { history, walkResult, warn } = scope;
  if (!walkResult.isShown[traced]) {
    warn(`the range leaves out ${history.shortId(traced)} itself; widen the range to see the whole trace`);
  }
  // A piped drawing has no summary to say so, and a reverted fix would pass the check.
  if (options.exitCode && !answers.knowsCopies) {
    warn('--exit-code goes by ancestry alone here, and misses backports and reverts; add --copies');
  }
  const releases = new Releases(history, answers, traced);
  const answer = reported && answerTrace(scope, { traced, reported }, answers, releases);
  const commits = new TraceCommits(scope, traced, answers, releases);
  if (drawn) commits.keepAll(drawn);
  else if (answer) commits.keepEvidence(answer);
  const { roles } = commits;
  const isKept = new Uint8Array(history.parents.size);
  for (const node of roles.keys()) isKept[node] = walkResult.isShown[node]!;
  return {
    isKept,
    report: {
      title: (mention) => ['Where ', { name: mention(traced).shortId }, ' has got to'],
      ...(answer && {
        summary: { commits: [traced], complete: (facts) => traceSummary(answer, facts) },
        verdict: verdictOf(answer),
      }),
      noteOn: (node, mention) => (roles.has(node) ? traceNote(roles.get(node)!, mention(traced), mention) : undefined),
      explainsCopiesOf: () => true,
    },
  };
}

function prepare(scope: Scope, options: Request): PreparedView {
  const traced = scope.history.commitOf(scope.targets.subject!.id);
  const reported = needsAnswer(options) ? branchesToReport(scope, options) : undefined;
  const drawn = isForPeople(options) ? undefined : wantedNodes(scope);
  const tips = [...new Set([...(drawn ?? []), ...(reported ?? []).map(({ node }) => node)])];
  return {
    question: { kind: 'commit', commit: traced, tips, asksForReleases: reported !== undefined },
    select: (answers) => selectTrace(scope, { traced, reported, drawn }, answers, options),
  };
}

/**
 * Plans the partial walk for `--trace`, or returns undefined if the whole graph must be read. A search for copies makes
 * the walk read every commit that is not an ancestor of the traced commit, since any of them could be a copy.
 */
function planWalk(question: WalkQuestion): WalkPlan | undefined {
  const { firstParent, looksForCopies, targets, others } = question;
  if (firstParent) return undefined;
  const tips = [...tipsOf(question), ...others];
  const exclusions = exclusionsOf(question);
  const groups = looksForCopies ? [...exclusions, [targets.subject!.id]] : exclusions;
  return { ...planWalkToBase(groups, tips), counted: exclusions.length > 0 ? undefined : tips };
}

/** `--trace`: says which branches and releases have the change of one commit, and shows how it got there. */
export function traceView(options: Request): View {
  return {
    comparesBranches: true,
    surveysBranches: needsAnswer(options),
    subject: options.trace,
    keepsShape: false,
    answersWith: 'verdict',
    hiddenCounts: 'row',
    repositoryNeeds: { planWalk, needsTags: needsAnswer(options) },
    prepare: (scope) => prepare(scope, options),
  };
}
