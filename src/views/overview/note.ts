// The words of an overview's tips.
import { basename } from 'node:path';
import type { Count } from '../../history/ancestry.js';
import {
  listIds,
  phrases,
  spell,
  supersededIf,
  idsField,
  type Phrase,
  type Mention,
} from '../../select/view/phrases.js';
import type { ViewNote } from '../../select/view/view.js';
import type { BranchStatus, BranchState } from './status.js';

/** Where the tip stands by ancestry. */
function ancestryPhrases(status: BranchStatus): Phrase[] {
  const { ahead, behind, mergeBases, isBase, isTopic, isOnTrunk, landing, state } = status;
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
  return `in worktree ${basename(path)}`;
}

function branchPhrases(branch: BranchState, { ahead, landing, isTopic }: BranchStatus): Phrase[] {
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
function statePhrases(status: BranchStatus, landedAs: readonly Mention[]): Phrase[] {
  const { landing, stackedOn, state } = status;
  const { branches, worktrees, uncommitted } = state;
  const hasLanded = landing?.newSince === 0;
  // Where a tip has several branches, each says whose words they are.
  const ofBranch = (branch: BranchState): Phrase[] =>
    branchPhrases(branch, status).map((phrase) =>
      branches.length > 1 ? { ...phrase, text: `${branch.name}: ${phrase.text}` } : phrase,
    );
  return [
    ...(stackedOn && !hasLanded ? phrases([true, `${spell(stackedOn.commits)} on ${stackedOn.name}`, 'count']) : []),
    ...phrases(
      [hasLanded, `landed as ${listIds(landedAs.toReversed())}`, 'good'],
      [landing?.newSince, `${landing?.newSince ?? 0} new since landed`, 'open'],
    ),
    ...branches.flatMap(ofBranch),
    ...worktrees.flatMap((path) => phrases([true, worktreeText(path), 'count'])),
    ...phrases([uncommitted, `${uncommitted ?? 0} uncommitted`, 'open']),
  ];
}

function unlessEmpty<Item>(list: readonly Item[]): readonly Item[] | undefined {
  return list.length > 0 ? list : undefined;
}

/** For the JSON fields that have no way to say "at least": a count that is not exact is left out. */
function ifExact(count: Count | undefined): number | undefined {
  return count?.certainty === 'exact' ? count.commits : undefined;
}

function branchFields({ name, upstream, toPush, toPull, gone, worktree }: BranchState): object {
  return { name, upstream, toPush: ifExact(toPush), toPull: ifExact(toPull), gone, worktree };
}

export function branchNote(status: BranchStatus, mention: (node: number) => Mention): ViewNote {
  const { ahead, behind, mergeBases, landing, stackedOn, state } = status;
  const hasLanded = landing?.newSince === 0;
  const landedAs = hasLanded ? landing.as.map(mention) : [];
  return {
    phrases: ancestryPhrases(status),
    furtherPhrases: statePhrases(status, landedAs),
    fields: { ahead: ahead.commits, behind: behind.commits, mergeBases: mergeBases.map((node) => mention(node).id) },
    certainties: { ahead: ahead.certainty, behind: behind.certainty },
    furtherFields: {
      landedAs: idsField(landedAs),
      newSinceLanded: hasLanded ? undefined : landing?.newSince,
      stackedOn: stackedOn && { name: stackedOn.name, commits: ifExact(stackedOn.commits) },
      branches: unlessEmpty(state.branches.map(branchFields)),
      worktrees: unlessEmpty(state.worktrees),
      uncommitted: state.uncommitted,
    },
    related: landedAs.map(({ id }) => ['Landed as', id]),
  };
}
