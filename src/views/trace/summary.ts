// Words the answer of a trace in at most ten lines, however many branches there are:
//
//     729d2e9 Omit only blank strings from routes
//     First released in v8.1.4, as 583773b
//       origin/main        contains it          not released yet
//       origin/8-1-stable  picked as 583773b    v8.1.4
//       origin/8-0-stable  reverted by 4be01c2
//       Not in origin/7-2-stable, origin/7-1-stable or 20 other branches
import { hasChange, type ChangeStatus } from '../../changes/status.js';
import { commitsOf } from '../../changes/evidence.js';
import type { Release } from '../../changes/releases.js';
import {
  commitList,
  type Block,
  type CommitFacts,
  type Piece,
  type Sentence,
  type Summary,
  type TableRow,
} from '../../select/view/wording/summary.js';
import { nameOf, type NamedTip } from '../branches/named-tips.js';
import { mayHaveHad, type BranchAnswer, type TraceAnswer } from './answer.js';
import { traceFields } from './fields.js';
import { COPY_WORDING } from './note.js';

const MAX_LINES = 10;

/** The branches that get no row are named in these lists, each of which takes one line. */
const LISTS: readonly { lead: Piece; conjunction: string; takes: (status: ChangeStatus) => boolean }[] = [
  { lead: { words: 'Also in ', tone: 'good' }, conjunction: 'and', takes: hasChange },
  { lead: { words: 'Reverted in ', tone: 'bad' }, conjunction: 'and', takes: ({ status }) => status === 'reverted' },
  { lead: { words: 'Unknown for ', tone: 'open' }, conjunction: 'and', takes: ({ status }) => status === 'unknown' },
  { lead: { words: 'Not in ', tone: 'bad' }, conjunction: 'or', takes: ({ status }) => status === 'absent' },
];

const UNKNOWN_BECAUSE = {
  'incomplete history': 'the history is incomplete',
  'missing trees': 'this clone lacks trees',
  'missing files': 'this clone lacks files',
  'large change': 'a change is too large',
  'long branch': 'a branch is too long',
};

function tagPiece({ tag }: Release): Piece {
  return { name: tag, tone: 'tag' };
}

function releaseSentence(answer: TraceAnswer, facts: CommitFacts): Sentence {
  const { traced, firstRelease, firstFinalRelease, isReleaseUncertain, knowsAllTags } = answer;
  if (!firstRelease) {
    const certainly = knowsAllTags ? 'Not released yet' : 'No tag in this log has it';
    return [{ words: isReleaseUncertain ? 'First release unknown' : certainly, tone: 'open' }];
  }
  const certainly = knowsAllTags ? 'First released in ' : 'First tag in this log: ';
  return [
    { words: isReleaseUncertain ? 'Released in ' : certainly, tone: 'good' },
    tagPiece(firstRelease),
    ...(firstRelease.commit === traced ? [] : [', as ', { commit: facts.mention(firstRelease.commit) }]),
    ...(isReleaseUncertain ? [', or earlier'] : []),
    ...(firstFinalRelease ? ['; first final release: ', tagPiece(firstFinalRelease)] : []),
  ];
}

function statusSentence(changeStatus: ChangeStatus, facts: CommitFacts): Sentence {
  const { status, copies, earlierCopy, reversal, obstacle } = changeStatus;
  if (obstacle) return [{ words: `unknown: ${UNKNOWN_BECAUSE[obstacle]}`, tone: 'open' }];
  if (reversal) {
    return [
      { words: `${reversal.partly ? 'partly ' : ''}reverted by `, tone: 'bad' },
      ...commitList(reversal.by, facts),
    ];
  }
  if (earlierCopy !== undefined) {
    return [{ words: 'has it from ', tone: 'good' }, { commit: { id: earlierCopy, shortId: earlierCopy.slice(0, 7) } }];
  }
  if (copies.length === 0) return [{ words: 'contains it', tone: 'good' }];
  const isReworked = copies.every(({ kind, isEdited }) => kind === 'reworked' || isEdited);
  return [
    { words: status === 'contains' ? 'reapplied as ' : `${COPY_WORDING[copies[0]!.kind]} `, tone: 'good' },
    ...commitList(commitsOf(copies), facts),
    ...(isReworked ? [', ', { words: 'reworked', tone: 'open' } as const] : []),
  ];
}

function releaseCell({ status, release }: BranchAnswer): Sentence {
  if (typeof release === 'object') return status.reversal ? ['was in ', tagPiece(release)] : [tagPiece(release)];
  return release === 'none' && hasChange(status) ? [{ words: 'not released yet', tone: 'open' }] : [];
}

function rowOf(branch: BranchAnswer, facts: CommitFacts): TableRow {
  const cells = [[nameOf(branch)], statusSentence(branch.status, facts), releaseCell(branch)];
  return { isCurrent: branch.isCurrent, cells };
}

/** Two branches have the same key exactly if their rows would differ only in the name. */
function answerKey({ status: { status, copies, reversal }, release }: BranchAnswer): string {
  return JSON.stringify([status, commitsOf(copies), reversal, typeof release === 'object' ? release.tag : release]);
}

/**
 * Keeps one of `main` and `origin/main` if both have the same answer: the one that the user named or has checked out,
 * and otherwise the remote-tracking branch, since that is what other people see.
 */
function withoutRepeats(branches: readonly BranchAnswer[]): BranchAnswer[] {
  const merit = ({ isNamed, isCurrent, ref }: BranchAnswer): number =>
    isNamed ? 3 : isCurrent ? 2 : Number(ref?.kind === 'remote');
  const kept = new Map<string | BranchAnswer, BranchAnswer>();
  for (const branch of branches) {
    const isBranch = branch.ref?.kind === 'branch' || branch.ref?.kind === 'remote';
    const key = isBranch ? `${branch.ref.localName} ${answerKey(branch)}` : branch;
    const other = kept.get(key);
    if (other?.isNamed && branch.isNamed) kept.set(branch, branch);
    else if (!other || merit(branch) > merit(other)) kept.set(key, branch);
  }
  return [...kept.values()];
}

function listOf(lead: Piece, tips: readonly NamedTip[], conjunction: string): Block[] {
  const items = tips.map((tip) => [nameOf(tip)]);
  const rest = ['other branch', 'other branches'] as const;
  return items.length > 0 ? [{ kind: 'list', lead: ['  ', lead], items, conjunction, rest }] : [];
}

/**
 * Chooses the branches that get a row, so that the rows and the lists of the other branches fit in `room` lines. The
 * first rows to go are those that repeat an earlier row's answer, and then those of the oldest branches.
 */
function branchesWithRows(branches: readonly BranchAnswer[], room: number): BranchAnswer[] {
  const candidates = branches.filter(mayHaveHad);
  const firstWithAnswer = new Map(candidates.toReversed().map((branch) => [answerKey(branch), branch]));
  const isNews = (branch: BranchAnswer): boolean => firstWithAnswer.get(answerKey(branch)) === branch;
  const byMerit = [...candidates.filter(isNews), ...candidates.filter((branch) => !isNews(branch))];
  const chosen = new Set(byMerit.slice(0, room));
  const listsNeeded = (): number =>
    LISTS.filter(({ takes }) => branches.some((branch) => !chosen.has(branch) && takes(branch.status))).length;
  while (chosen.size + listsNeeded() > room) chosen.delete(byMerit[chosen.size - 1]!);
  return candidates.filter((branch) => chosen.has(branch));
}

export function traceSummary(answer: TraceAnswer, facts: CommitFacts): Summary {
  const { traced, elsewhere, knowsCopies } = answer;
  const subject = facts.subjectOf(traced);
  const opening: Block[] = [
    { kind: 'line', text: [{ commit: facts.mention(traced) }, ...(subject ? [' ', { name: subject }] : [])] },
    { kind: 'line', text: releaseSentence(answer, facts) },
  ];
  const closing = listOf({ words: 'Committed on ', tone: 'count' }, elsewhere, 'and');
  if (!knowsCopies) {
    const words = 'Copies and reverts were not searched for (add --copies)';
    closing.push({ kind: 'line', text: [{ words, tone: 'open' }] });
  }
  const branches = withoutRepeats(answer.branches);
  const withRows = branchesWithRows(branches, MAX_LINES - opening.length - closing.length);
  const table: Block = {
    kind: 'table',
    hasHeadings: false,
    columns: [{ heading: ['Branch'] }, { heading: ['Change'] }, { heading: ['First release'] }],
    sections: [{ rows: withRows.map((branch) => rowOf(branch, facts)) }],
  };
  const others = branches.filter((branch) => !withRows.includes(branch));
  const lists = LISTS.flatMap(({ lead, conjunction, takes }) =>
    listOf(
      lead,
      others.filter(({ status }) => takes(status)),
      conjunction,
    ),
  );
  return {
    blocks: [...opening, ...(withRows.length > 0 ? [table] : []), ...lists, ...closing],
    fields: traceFields(answer, facts),
  };
}
