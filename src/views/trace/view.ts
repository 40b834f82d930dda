import { NONE } from '../../base/collections/adjacency.js';
import type { ChangeAnswers } from '../../changes/answers.js';
import { commitsOf } from '../../changes/evidence.js';
import { wantedNodes, type Scope } from '../../select/view/scope.js';
import type { ViewResult, PreparedView, View } from '../../select/view/view.js';
import { tipsOf, exclusionsOf, planWalkToBase, type WalkQuestion, type WalkPlan } from '../../select/view/walk-plan.js';
import { traceNote } from './note.js';
import type { TraceRole } from './role.js';
import { Descendants, tagOf } from '../../history/descendants.js';

/** The commit given to `--trace`, the commits that contain it, and the tips to report on. */
interface Traced {
  readonly traced: number;
  readonly descendants: Descendants;
  readonly tips: readonly number[];
}

/**
 * Keeps the traced commit and every tip. For each tip, it also keeps the copies and reverts that decide whether the tip
 * has the change, the merges that brought the change in, and the first tag that has the change.
 */
function selectTrace(scope: Scope, { traced, descendants, tips }: Traced, answers: ChangeAnswers): ViewResult {
  const { source, history, walkResult, warn } = scope;
  const ancestry = scope.ancestry();
  const descendantsByNode = new Map([[traced, descendants]]);
  const descendantsOf = (node: number): Descendants => {
    if (!descendantsByNode.has(node)) descendantsByNode.set(node, new Descendants(history, node));
    return descendantsByNode.get(node)!;
  };
  const isKept = new Uint8Array(history.parents.size);
  const roles = new Map<number, TraceRole>();
  const keep = (node: number, role: TraceRole): void => {
    isKept[node] = walkResult.isShown[node]!;
    roles.set(node, { ...roles.get(node), ...role });
  };
  // A log whose format has no `%d` shows no refs at all, so we cannot conclude from it that a commit is untagged.
  const knowsTags = source.knowsAllRefs || history.refs.all.length > 0;

  /**
   * Keeps the merges that brought `commit` into `tip`, and the first tag on that path. If the history is incomplete,
   * there may be another path with an older tag, and the note says so.
   */
  function keepPath(commit: number, tip: number): void {
    const tag = descendantsOf(commit).firstTagOf(tip);
    if (tag === NONE) keep(tip, { isUntagged: knowsTags && !ancestry.hasMissingParentAhead(tip, commit) });
    else {
      keep(tag, {
        firstTagOf: roles.get(tag)?.firstTagOf === traced ? traced : commit,
        ...(ancestry.hasMissingParentAhead(tag, commit) && { mayHaveOlderTag: true }),
      });
    }
    for (const merge of descendantsOf(commit).mergesTo(tip)) keep(merge, {});
  }

  keep(traced, { traced: true });
  if (descendants.firstRelease !== NONE) {
    const mayHaveOlderTag = [descendants.firstRelease, ...tips].some((node) =>
      ancestry.hasMissingParentAhead(node, traced),
    );
    keep(traced, { firstRelease: tagOf(history, descendants.firstRelease)!, mayHaveOlderTag });
  }
  if (!walkResult.isShown[traced]) {
    warn(`the range leaves out ${history.shortId(traced)} itself; widen the range to see the whole trace`);
  }
  for (const tip of tips) {
    const status = answers.statusOf(traced, tip);
    const lack = ancestry.hasMissingParentAhead(tip, traced) ? 'unknown' : 'no';
    keep(tip, { has: descendants.has(tip) ? 'yes' : lack, status });
    for (const node of commitsOf(status.copies)) keep(node, { is: 'copy' });
    for (const node of status.reversal?.by ?? []) keep(node, { is: 'revert' });
    const commit = status.copies[0]?.node ?? (descendants.has(tip) ? traced : undefined);
    if (commit !== undefined) keepPath(commit, tip);
  }
  return {
    isKept,
    report: {
      title: (mention) => ['Where ', { name: mention(traced).shortId }, ' has got to'],
      noteOn: (node, mention) => (roles.has(node) ? traceNote(roles.get(node)!, mention(traced), mention) : undefined),
      explainsCopiesOf: () => true,
    },
  };
}

function prepare(scope: Scope): PreparedView {
  const { history, targets } = scope;
  const traced = history.commitOf(targets.subject!.id);
  const tips = wantedNodes(scope);
  const descendants = new Descendants(history, traced);
  return {
    question: { kind: 'commit', commit: traced, tips },
    select: (answers) => selectTrace(scope, { traced, descendants, tips }, answers),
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

/** `--trace`: shows how one commit reached each branch, or that it has not. */
export function traceView(revision: string | undefined): View {
  return {
    comparesBranches: true,
    subject: revision,
    keepsShape: false,
    answersWith: 'verdict',
    hiddenCounts: 'row',
    repositoryNeeds: { planWalk },
    prepare,
  };
}
