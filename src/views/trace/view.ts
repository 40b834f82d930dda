import { NONE } from '../../base/collections/adjacency.js';
import type { CopyIndex } from '../../select/copies.js';
import { wantedNodes, type Scope } from '../../select/view/scope.js';
import type { ViewResult, PreparedView, View } from '../../select/view/view.js';
import { tipsOf, exclusionsOf, beyond, type WalkQuestion, type WalkPlan } from '../../select/view/walk-plan.js';
import { traceNote } from './note.js';
import { Holders } from './picked.js';
import type { TraceRole } from './role.js';
import { Spread, tagOf } from './spread.js';

/** One commit, and where it has got to by ancestry alone. */
interface Traced {
  readonly traced: number;
  readonly spread: Spread;
  readonly tips: readonly number[];
  /** The merges that brought the commit to any of the tips. */
  readonly merges: readonly number[];
}

/** Keeps the traced commit and, for each tip, the merges that brought it or a copy there, and the first tag that has it. */
function selectTrace(scope: Scope, { traced, spread, tips, merges }: Traced, copies: CopyIndex): ViewResult {
  const { source, history, walked, warn } = scope;
  const ancestry = scope.ancestry();
  const spreads = new Map([[traced, spread]]);
  const spreadOf = (node: number): Spread => {
    if (!spreads.has(node)) spreads.set(node, new Spread(history, node));
    return spreads.get(node)!;
  };
  const isKept = new Uint8Array(history.parents.size);
  const roles = new Map<number, TraceRole>();
  const keep = (node: number, role: TraceRole): void => {
    isKept[node] = walked.isShown[node]!;
    roles.set(node, { ...roles.get(node), ...role });
  };
  // A log that was made with no `%d` says nothing of tags.
  const knowsTags = source.knowsAllRefs || history.refs.all.length > 0;

  /** Keeps the way from a commit to a tip. A cut may hide another way there, and a tag on it. */
  function keepWay(origin: number, tip: number): void {
    const tag = spreadOf(origin).firstTagOf(tip);
    if (tag === NONE) keep(tip, { isUntagged: knowsTags && !ancestry.hasMissingParentAhead(tip, origin) });
    else keep(tag, { firstTag: true, ...(ancestry.hasMissingParentAhead(tag, origin) && { mayHaveOlderTag: true }) });
    for (const merge of spreadOf(origin).mergesTo(tip)) keep(merge, {});
  }

  keep(traced, { traced: true });
  if (spread.firstRelease !== NONE) {
    const mayHaveOlderTag = [spread.firstRelease, ...tips].some((node) => ancestry.hasMissingParentAhead(node, traced));
    keep(traced, { firstRelease: tagOf(history, spread.firstRelease)!, mayHaveOlderTag });
  }
  if (!walked.isShown[traced]) {
    warn(`the range leaves out ${history.shortId(traced)} itself; widen it to see all of the trace`);
  }
  const holders = new Holders(history, copies, ancestry, traced, merges);
  for (const tip of tips) {
    const { pickedAs, revertedBy } = holders.in(tip);
    const lack = ancestry.hasMissingParentAhead(tip, traced) ? 'unknown' : 'no';
    keep(tip, { has: spread.reaches(tip) ? 'yes' : lack, pickedAs, revertedBy });
    for (const { node } of pickedAs ?? []) keep(node, { is: 'copy' });
    for (const { node } of revertedBy ?? []) keep(node, { is: 'revert' });
    const origin = pickedAs?.[0]?.node ?? (spread.reaches(tip) ? traced : undefined);
    if (origin !== undefined) keepWay(origin, tip);
  }
  return {
    isKept,
    report: {
      summary: {
        title: (mention) => ['Where ', { name: mention(traced).shortId }, ' has got to'],
        tips: new Set(tips),
      },
      noteOn: (node, mention) => (roles.has(node) ? traceNote(roles.get(node)!, mention(traced), mention) : undefined),
      explainsCopiesOf: () => true,
    },
  };
}

function prepare(scope: Scope): PreparedView {
  const { history, targets } = scope;
  const traced = history.commitOf(targets.subject!.id);
  const tips = wantedNodes(scope);
  const spread = new Spread(history, traced);
  const merges = [...new Set(tips.filter((tip) => spread.reaches(tip)).flatMap((tip) => spread.mergesTo(tip)))];
  return {
    copyQuestion: { kind: 'commit', commit: traced, merges, tips },
    select: (copies) => selectTrace(scope, { traced, spread, tips, merges }, copies),
  };
}

/** A copy may be any commit that is not an ancestor of the traced one, so a search for copies reads all of those. */
function planWalk(question: WalkQuestion): WalkPlan | undefined {
  const { firstParent, looksForCopies, targets } = question;
  if (firstParent) return undefined;
  const tips = tipsOf(question);
  const exclusions = exclusionsOf(question);
  const groups = looksForCopies ? [...exclusions, [targets.subject!.id]] : exclusions;
  return { ...beyond(groups, tips), counted: exclusions.length > 0 ? undefined : tips };
}

/** `--trace`: shows how one commit reached each branch, or that it has not. */
export function traceView(revision: string | undefined): View {
  return {
    comparesBranches: true,
    subject: revision,
    keepsShape: false,
    hiddenCounts: 'row',
    repositoryNeeds: { planWalk },
    prepare,
  };
}
