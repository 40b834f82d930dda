// Builds the overview's note on a branch tip, such as `[2 ahead, 1 behind] [1 to push]`, in words and as JSON.
import { basename } from 'node:path';
import {
  listIds,
  phrases,
  formatCount,
  leftToSummary,
  supersededIf,
  revertedPhrases,
  type Phrase,
  type Mention,
} from '../../select/view/wording/phrases.js';
import type { ViewNote } from '../../select/view/view.js';
import type { BranchStatus, BranchState } from './status.js';
import { certaintiesOf, landingFields, branchFields, revertFields } from './fields.js';

/** The phrases that follow from ancestry alone, such as "2 ahead", "1 behind" and "merged". */
function ancestryPhrases(status: BranchStatus): Phrase[] {
  const { ahead, behind, mergeBases, isBase, isTopic, isOnTrunk, landing } = status;
  if (isBase) return [];
  const behindText = `${formatCount(behind)} behind`;
  if (ahead.commits === 0) {
    return [
      ...supersededIf(landing.reversal !== undefined, phrases([isTopic || !isOnTrunk, 'merged', 'good'])),
      ...leftToSummary(phrases([isOnTrunk, behindText, 'count'])),
    ];
  }
  const certainties = [ahead.certainty, behind.certainty];
  const isExact = certainties.every((certainty) => certainty === 'exact');
  const counts = phrases([true, `${formatCount(ahead)} ahead`, 'count'], [true, behindText, 'count']);
  return [
    ...leftToSummary(counts),
    ...phrases(
      [mergeBases.length > 0 && certainties.includes('unknown'), 'history cut', 'open'],
      [mergeBases.length === 0, isExact ? 'unrelated' : 'no fork in sight', 'open'],
    ),
  ];
}

function worktreeText(path: string): string {
  return `in worktree ${basename(path)}`;
}

/** The phrases about one local branch's upstream and worktree, such as "1 to push" and "gone". */
function branchPhrases(branch: BranchState, { ahead, landing }: BranchStatus): Phrase[] {
  const { toPush, toPull, gone, worktree = '', isElsewhere, isUnshared } = branch;
  const pushAndPull = [
    ...(toPush?.commits ? phrases([true, `${formatCount(toPush)} to push`, 'open']) : []),
    ...(toPull?.commits ? phrases([true, `${formatCount(toPull)} to pull`, 'open']) : []),
  ];
  return [
    ...pushAndPull,
    ...phrases(
      [gone, 'gone', 'bad'],
      [isUnshared && ahead.commits > 0 && landing.landed?.newSince !== 0, 'no upstream', 'open'],
      [isElsewhere, worktreeText(worktree), 'count'],
    ),
  ];
}

/**
 * Returns the phrases of a tip's note that say which branch the tip is built on, whether it has landed, and what is
 * unpushed or uncommitted.
 */
function statePhrases(status: BranchStatus, landedAs: readonly Mention[]): Phrase[] {
  const { landing, stackedOn, state } = status;
  const { branches, worktrees, uncommitted } = state;
  const hasLanded = landing.landed?.newSince === 0;
  // If several local branches point to the tip, start each phrase with the name of the branch that it is about.
  const ofBranch = (branch: BranchState): Phrase[] =>
    branchPhrases(branch, status).map((phrase) =>
      branches.length > 1 ? { ...phrase, text: `${branch.name}: ${phrase.text}` } : phrase,
    );
  return [
    ...(stackedOn && !hasLanded
      ? leftToSummary(phrases([true, `${formatCount(stackedOn.commits)} on ${stackedOn.name}`, 'count']))
      : []),
    ...phrases([hasLanded, `landed as ${listIds(landedAs.toReversed())}`, 'good']),
    ...leftToSummary(phrases([landing.landed?.newSince, `${landing.landed?.newSince ?? 0} new since landed`, 'open'])),
    ...leftToSummary(branches.flatMap(ofBranch)),
    // A detached worktree has no ref, so this phrase is the only name that its row has.
    ...worktrees.flatMap((path) => phrases([true, worktreeText(path), 'count'])),
    ...leftToSummary(phrases([uncommitted, `${uncommitted ?? 0} uncommitted`, 'open'])),
  ];
}

/** The phrases that say that the branch's work was reverted, or that we cannot determine what became of it. */
function revertPhrases({ ahead, behind, landing }: BranchStatus, revertedBy: readonly Mention[]): Phrase[] {
  const { reversal, obstacle } = landing;
  const isMerged = ahead.commits === 0;
  // Uncertain counts already show that the history is incomplete.
  const isSaid =
    !isMerged && obstacle === 'incomplete history' && [ahead, behind].some(({ certainty }) => certainty !== 'exact');
  return [
    ...revertedPhrases(revertedBy, reversal?.partly),
    ...phrases([obstacle && !isSaid, isMerged ? 'reverts unknown' : 'landing unknown', 'open']),
  ];
}

function unlessEmpty<Item>(list: readonly Item[]): readonly Item[] | undefined {
  return list.length > 0 ? list : undefined;
}

export function branchNote(status: BranchStatus, mention: (node: number) => Mention): ViewNote {
  const { ahead, behind, mergeBases, landing, state } = status;
  const hasLanded = landing.landed?.newSince === 0;
  const landedAs = hasLanded ? landing.landed.copies.map(mention) : [];
  const revertedBy = landing.reversal?.by.map(mention) ?? [];
  return {
    phrases: [ancestryPhrases(status), statePhrases(status, landedAs), revertPhrases(status, revertedBy)],
    fields: { ahead: ahead.commits, behind: behind.commits, mergeBases: mergeBases.map((node) => mention(node).id) },
    certainties: certaintiesOf(status),
    furtherFields: {
      ...landingFields(status, mention),
      branches: unlessEmpty(state.branches.map(branchFields)),
      worktrees: unlessEmpty(state.worktrees),
      uncommitted: state.uncommitted,
      ...revertFields(status, mention),
    },
    related: [
      ...landedAs.map(({ id }) => ['Landed as', id] as const),
      ...revertedBy.map(({ id }) => ['Reverted by', id] as const),
    ],
  };
}
