// The notes as fields of JSON.
import type { Count } from '../../history/ancestry.js';
import type { BranchState } from '../../select/views/scope.js';
import type { Mention, Note, StandingNote } from './notes.js';

function unlessEmpty<Item>(list: readonly Item[] | undefined): readonly Item[] | undefined {
  return list?.length ? list : undefined;
}

function idsOf(mentions: readonly Mention[] | undefined): readonly string[] | undefined {
  return unlessEmpty(mentions?.map(({ id }) => id));
}

/** These fields have no bounds, so a count that a cut makes doubtful is left out. */
function ifExact(count: Count | undefined): number | undefined {
  return count?.certainty === 'exact' ? count.commits : undefined;
}

function branchFields({ name, upstream, toPush, toPull, gone, worktree }: BranchState): object {
  return { name, upstream, toPush: ifExact(toPush), toPull: ifExact(toPull), gone, worktree };
}

function stateFields({ landing, stackedOn, state }: StandingNote): object {
  const hasLanded = landing?.newSince === 0;
  return {
    landedAs: hasLanded ? idsOf(landing.as) : undefined,
    newSinceLanded: hasLanded ? undefined : landing?.newSince,
    stackedOn: stackedOn && { name: stackedOn.name, commits: ifExact(stackedOn.commits) },
    branches: unlessEmpty(state.branches.map(branchFields)),
    worktrees: unlessEmpty(state.worktrees),
    uncommitted: state.uncommitted,
  };
}

/** The fields that a row's notes give it. */
export function noteFields(notes: readonly Note[]): object {
  const standing = notes.find((note) => note.kind === 'standing');
  const trace = notes.find((note) => note.kind === 'trace');
  const counts = {
    folded: notes.find((note) => note.kind === 'hidden'),
    ahead: standing?.ahead,
    behind: standing?.behind,
  };
  const fieldsThatAre = (certainty: Count['certainty']): string[] | undefined => {
    const fields = Object.entries(counts).flatMap(([field, count]) => (count?.certainty === certainty ? [field] : []));
    if (certainty === 'unknown' && trace?.has === 'unknown') fields.push('contains');
    return fields.length > 0 ? fields : undefined;
  };
  return {
    folded: counts.folded?.commits,
    ahead: standing?.ahead.commits,
    behind: standing?.behind.commits,
    mergeBases: standing?.mergeBases,
    atLeast: fieldsThatAre('atLeast'),
    unknown: fieldsThatAre('unknown'),
    traced: trace?.traced,
    firstTag: trace?.firstTag,
    firstRelease: trace?.firstRelease,
    contains: trace?.has && trace.has === 'yes',
    pickedAs: idsOf(trace?.pickedAs),
    revertedBy: idsOf(trace?.revertedBy),
    ...(standing && stateFields(standing)),
    copies: notes
      .find((note) => note.kind === 'copies')
      ?.copies.map(({ id, isReworked }) => ({ id, kind: isReworked ? 'reworked' : 'same' })),
    foldedCopies: counts.folded?.copied === 0 ? undefined : counts.folded?.copied,
  };
}
