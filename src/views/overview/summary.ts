// Builds the overview's summary, which has one line for each branch:
//
//     Compared with origin/main  ahead  behind  age
//     * search                       2       0   3d  never pushed, 1 uncommitted
//       main                         0       3   4w  3 to pull
//     Can be deleted (--deletable)
//       fix/timeout                              6w  landed as 186760a
import { basename } from 'node:path';
import { counted, withCommas } from '../../base/wording.js';
import type { Count } from '../../history/ancestry/ancestry.js';
import type { Stash } from '../../history/checkout/checkout.js';
import { formatCount, uncertaintyFields, type Mention, type Tone } from '../../select/view/wording/phrases.js';
import {
  commitList,
  joined,
  type Block,
  type CommitFacts,
  type Sentence,
  type Summary,
  type TableRow,
} from '../../select/view/wording/summary.js';
import { nameOf, type NamedTip } from '../branches/named-tips.js';
import { hasReleaseName } from '../branches/release.js';
import type { KeepReason } from './deletable.js';
import type { BranchState, BranchStatus } from './status.js';
import { certaintiesOf, landingFields, revertFields, branchFields } from './fields.js';

/** One line of the overview's summary. */
export interface BranchLine extends NamedTip {
  readonly status: BranchStatus;
  /** True for the base's own branch, whether local or remote-tracking, which is never called merged. */
  readonly isBaseBranch: boolean;
  /** The branch's upstream and worktree. Undefined unless this is a local branch of a repository that we have read. */
  readonly local: BranchState | undefined;
  readonly verdict: KeepReason | 'deletable' | undefined;
  /** The command that a worktree is in the middle of running on the branch, if any. */
  readonly operation: 'rebase' | 'bisect' | undefined;
}

/** The words for the reasons to keep a branch. The other reasons are said in any case, such as "in worktree docs". */
const KEEP_WORDING: Partial<Record<KeepReason | 'deletable', string>> = {
  'long-lived': 'long-lived',
  'release branch': 'release branch',
  keep: 'kept by --keep',
  new: 'no commits made here',
};

function saying(condition: unknown, words: string, tone: Tone): Sentence {
  return condition ? [{ words, tone }] : [];
}

function digitsOf(count: Count): string {
  return formatCount(count, '', withCommas(count.commits));
}

/** Says what has become of a branch's work. The most urgent news comes first, since the end of a line may be cut. */
function fateRemarks({ status, verdict, isBaseBranch, ref }: BranchLine, facts: CommitFacts): Sentence[] {
  const { ahead, behind, mergeBases, isBase, isTopic, isOnTrunk } = status;
  const { landed, reversal, obstacle } = status.landing;
  if (isBaseBranch) return [];
  const isContained = ahead.commits === 0;
  if (verdict === 'new' && isContained) return [saying(true, 'no commits yet', 'count')];
  // A release branch often starts with a backport, but that does not mean that the branch once landed.
  const newSince = ref && hasReleaseName(ref.localName) ? 0 : (landed?.newSince ?? 0);
  const isMerged = isContained && ref?.kind !== 'tag' && (isTopic || !(isOnTrunk || isBase));
  const isExact = ahead.certainty === 'exact' && behind.certainty === 'exact';
  return [
    reversal
      ? [...saying(true, `${reversal.partly ? 'partly ' : ''}reverted by `, 'bad'), ...commitList(reversal.by, facts)]
      : [],
    saying(isMerged && !reversal, 'merged', 'good'),
    landed?.newSince === 0
      ? [...saying(true, 'landed as ', 'good'), ...commitList(landed.copies.toReversed(), facts)]
      : [],
    saying(newSince, `${counted(newSince, 'new commit')} since it landed`, 'open'),
    saying(obstacle, isContained ? 'reverts unknown' : 'landing unknown', 'open'),
    saying(!isContained && mergeBases.length === 0 && isExact, 'unrelated history', 'open'),
    saying(verdict && KEEP_WORDING[verdict], (verdict && KEEP_WORDING[verdict]) ?? '', 'count'),
  ];
}

function worktreesOf({ status, local, ref, isCurrent }: BranchLine): readonly string[] {
  if (local) return local.isElsewhere ? [local.worktree!] : [];
  return ref || isCurrent ? [] : status.state.worktrees;
}

/** Says what there is to push, pull or commit, and where the branch is checked out. */
function stateRemarks(line: BranchLine): Sentence[] {
  const { status, local, isCurrent, isBaseBranch, operation } = line;
  const { toPush, toPull, gone, isUnshared, followsBase } = local ?? {};
  const hasOpenWork = status.ahead.commits > 0 && status.landing.landed?.newSince !== 0;
  // If a topic branch's upstream is the base, "to push" and "to pull" would only repeat "ahead" and "behind".
  const hasOwnUpstream = isBaseBranch || !followsBase;
  return [
    saying(operation, operation === 'rebase' ? 'being rebased' : 'being bisected', 'open'),
    saying(hasOwnUpstream && toPush?.commits, `${toPush ? digitsOf(toPush) : ''} to push`, 'open'),
    saying(hasOwnUpstream && toPull?.commits, `${toPull ? digitsOf(toPull) : ''} to pull`, 'open'),
    saying(gone, 'upstream gone', hasOpenWork ? 'bad' : 'faint'),
    saying(isUnshared && hasOpenWork, 'never pushed', 'open'),
    saying(isCurrent && status.state.uncommitted, `${status.state.uncommitted ?? 0} uncommitted`, 'open'),
    ...worktreesOf(line).map((path): Sentence => [
      ...saying(true, 'in worktree ', 'count'),
      { name: basename(path), tone: 'count' },
    ]),
  ];
}

function stackRemark({ stackedOn, landing }: BranchStatus): Sentence {
  if (!stackedOn || landing.landed?.newSince === 0) return [];
  return [...saying(true, 'stacked on ', 'count'), { name: stackedOn.name, tone: 'count' }];
}

function rowOf(line: BranchLine, facts: CommitFacts): TableRow {
  const { status, verdict, isCurrent, node } = line;
  const time = facts.timeOf(node);
  const counts = [status.ahead, status.behind].map((count) => (verdict === 'deletable' ? [] : [digitsOf(count)]));
  const remarks = joined([...fateRemarks(line, facts), ...stateRemarks(line), stackRemark(status)]);
  return { isCurrent, cells: [[nameOf(line)], ...counts, time === undefined ? [] : [{ time }], remarks] };
}

function fieldsOf(line: BranchLine, facts: CommitFacts): object {
  const { name, node, status, verdict, local, isCurrent, isBaseBranch, operation } = line;
  const mention = (other: number): Mention => facts.mention(other);
  const [worktree = local?.worktree] = worktreesOf(line);
  return {
    name,
    id: facts.mention(node).id,
    ahead: status.ahead.commits,
    behind: status.behind.commits,
    deletable: verdict === 'deletable',
    keptBecause: verdict === 'deletable' ? undefined : verdict,
    current: isCurrent || undefined,
    time: facts.timeOf(node),
    merged: (status.ahead.commits === 0 && !isBaseBranch) || undefined,
    ...uncertaintyFields(certaintiesOf(status)),
    ...landingFields(status, mention),
    ...revertFields(status, mention),
    ...(local && { ...branchFields(local), neverPushed: local.isUnshared || undefined }),
    worktree,
    operation,
    uncommitted: isCurrent ? status.state.uncommitted : undefined,
  };
}

/** The name of the branch that a stash was made on, or the id of that commit if `HEAD` was detached. */
function placeOf({ branch, baseId }: Stash): string {
  return branch ?? baseId;
}

function stashList(stashes: readonly Stash[]): Block[] {
  const items = stashes.map(({ name, branch, baseId }): Sentence => [
    { name, tone: 'other' },
    ' on ',
    branch === undefined ? { commit: { id: baseId, shortId: baseId.slice(0, 7) } } : { name: branch },
  ]);
  return items.length > 0 ? [{ kind: 'list', lead: ['Stashes: '], items, rest: ['older stash', 'older stashes'] }] : [];
}

/** The summary has the current branch first, and then the newest. Branches without dates keep the order of `lines`. */
export function overviewSummary(
  base: string,
  lines: readonly BranchLine[],
  stashes: readonly Stash[],
  facts: CommitFacts,
): Summary {
  const newestFirst = (a: BranchLine, b: BranchLine): number =>
    (facts.timeOf(b.node) ?? 0) - (facts.timeOf(a.node) ?? 0);
  const sorted = lines.toSorted((a, b) => Number(b.isCurrent) - Number(a.isCurrent) || newestFirst(a, b));
  const rowsOf = (isDeletable: boolean): TableRow[] =>
    sorted.filter(({ verdict }) => (verdict === 'deletable') === isDeletable).map((line) => rowOf(line, facts));
  const table: Block = {
    kind: 'table',
    hasHeadings: true,
    columns: [
      { heading: ['Compared with ', { name: base }] },
      ...['ahead', 'behind', 'age'].map((heading) => ({ heading: [heading], isNumeric: true })),
      { heading: [] },
    ],
    sections: [{ rows: rowsOf(false) }, { caption: ['Can be deleted (--deletable)'], rows: rowsOf(true) }],
  };
  return {
    blocks: [table, ...stashList(stashes)],
    fields: {
      branches: sorted.map((line) => fieldsOf(line, facts)),
      stashes: stashes.map((stash) => ({ name: stash.name, id: stash.id, on: placeOf(stash) })),
    },
  };
}
