// The words of an overview's tips.
import { basename } from 'node:path';
import type { BranchState } from '../../select/views/scope.js';
import { showLiterally } from '../words/visible.js';
import type { StandingNote } from './notes.js';
import { idsOf, phrases, spell, supersededIf, type Phrase } from './phrases.js';

/** Where the tip stands by ancestry. */
export function standingPhrases(note: StandingNote): Phrase[] {
  const { ahead, behind, mergeBases, isBase, isTopic, isOnTrunk, landing, state } = note;
  if (isBase) return [];
  const lag = `${spell(behind)} behind`;
  const isToldByState = isOnTrunk && state.branches.some(({ followsBase }) => followsBase) && !isTopic;
  if (ahead.commits === 0) {
    return [
      ...phrases([isTopic || !isOnTrunk, 'merged', 'good']),
      ...supersededIf(isToldByState, phrases([isOnTrunk, lag, 'count'])),
    ];
  }
  const certainties = [ahead.certainty, behind.certainty];
  const isExact = certainties.every((certainty) => certainty === 'exact');
  const counts = phrases([true, `${spell(ahead)} ahead`, 'count'], [true, lag, 'count']);
  return [
    ...supersededIf(isToldByState || landing?.newSince === 0, counts),
    ...phrases(
      [mergeBases.length > 0 && certainties.includes('unknown'), 'history cut', 'open'],
      [mergeBases.length === 0, isExact ? 'unrelated' : 'no fork in sight', 'open'],
    ),
  ];
}

function worktreeText(path: string): string {
  return `in worktree ${showLiterally(basename(path))}`;
}

function branchPhrases(branch: BranchState, { ahead, landing, isTopic }: StandingNote): Phrase[] {
  const { toPush, toPull, gone, worktree = '', isElsewhere, isUnshared, followsBase } = branch;
  const exchange = [
    ...(toPush?.commits ? phrases([true, `${spell(toPush)} to push`, 'open']) : []),
    ...(toPull?.commits ? phrases([true, `${spell(toPull)} to pull`, 'open']) : []),
  ];
  return [
    // A topic that follows the base has said the same with ahead and behind.
    ...supersededIf(followsBase && isTopic && ahead.commits > 0, exchange),
    ...phrases(
      [gone, 'gone', 'bad'],
      [isUnshared && ahead.commits > 0 && landing?.newSince !== 0, 'no upstream', 'open'],
      [isElsewhere, worktreeText(worktree), 'count'],
    ),
  ];
}

/** What has landed of the tip, and what is left to do. */
export function statePhrases(note: StandingNote): Phrase[] {
  const { landing, stackedOn, state } = note;
  const { branches, worktrees, uncommitted } = state;
  const hasLanded = landing?.newSince === 0;
  // Where a tip has several branches, each says whose words they are.
  const ofBranch = (branch: BranchState): Phrase[] =>
    branchPhrases(branch, note).map((phrase) =>
      branches.length > 1 ? { ...phrase, text: `${showLiterally(branch.name)}: ${phrase.text}` } : phrase,
    );
  return [
    ...(stackedOn && !hasLanded
      ? phrases([true, `${spell(stackedOn.commits)} on ${showLiterally(stackedOn.name)}`, 'count'])
      : []),
    ...phrases(
      [hasLanded, `landed as ${idsOf(landing?.as.toReversed() ?? [])}`, 'good'],
      [landing?.newSince, `${landing?.newSince ?? 0} new since landed`, 'open'],
    ),
    ...branches.flatMap(ofBranch),
    ...worktrees.flatMap((path) => phrases([true, worktreeText(path), 'count'])),
    ...phrases([uncommitted, `${uncommitted ?? 0} uncommitted`, 'open']),
  ];
}
