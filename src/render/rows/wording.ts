// The words of the notes.
import { withCommas } from '../../base/wording.js';
import type { Count } from '../../history/ancestry.js';
import { showLiterally } from '../words/visible.js';
import type { RowDescription } from './describe.js';
import type { CopiesNote, HiddenNote, Note, TraceNote } from './notes.js';
import { idsOf, phrases, spell, supersededIf, type Phrase } from './phrases.js';
import { standingPhrases, statePhrases } from './standing.js';

/** The words of the notation, which a character set spells in its own way. */
export interface Signs {
  readonly placeholder: string;
  readonly toParent: string;
  readonly toChild: string;
  readonly ellipsis: string;
}

export const MOST_NAMED_CHILDREN = 3;

function commitsOf({ commits, certainty }: Count): string {
  return commits === 1 && certainty !== 'unknown' ? 'commit' : 'commits';
}

function tracePhrases(note: TraceNote): Phrase[] {
  const { commit, traced, firstTag, has, isUntagged, mayHaveOlderTag, pickedAs, revertedBy } = note;
  const verdict = phrases(
    [has === 'yes' && !traced, `has ${commit.shortId}`, 'good'],
    [has === 'no', `lacks ${commit.shortId}`, 'bad'],
    [has === 'unknown', `lacks ${commit.shortId} as far as the history goes`, 'open'],
  );
  return [
    ...phrases([traced, 'traced', 'count']),
    ...supersededIf(pickedAs.length + revertedBy.length > 0, verdict),
    ...supersededIf(revertedBy.length > 0, phrases([isUntagged && pickedAs.length === 0, 'not tagged yet', 'open'])),
    ...phrases([firstTag, mayHaveOlderTag && !traced ? 'first tag in sight' : 'first tag', 'good']),
  ];
}

const PICKED = { commit: 'picked as', branch: 'squashed into', merge: 'picked with its merge as' };

/** What a trace says beyond ancestry. */
function fatePhrases(note: TraceNote): Phrase[] {
  const { commit, firstRelease, mayHaveOlderTag, pickedAs, revertedBy, isUntagged, is } = note;
  const [first] = pickedAs;
  const isPartly = revertedBy.every(({ partly }) => partly);
  return phrases(
    [firstRelease, `${mayHaveOlderTag ? '' : 'first '}released in ${showLiterally(firstRelease ?? '')}`, 'good'],
    [first, `${PICKED[first?.of ?? 'commit']} ${idsOf(pickedAs)}`, revertedBy.length > 0 ? 'count' : 'good'],
    [first && pickedAs.every(({ isReworked }) => isReworked), 'reworked', 'open'],
    [revertedBy.length, `${isPartly ? 'partly ' : ''}reverted by ${idsOf(revertedBy)}`, 'bad'],
    [first && isUntagged && revertedBy.length === 0, 'not tagged yet', 'open'],
    [is === 'copy' && !first, `copy of ${commit.shortId}`, 'count'],
    [is === 'revert' && revertedBy.length === 0, 'revert', 'bad'],
  );
}

function copyPhrases({ copies, isImplied }: CopiesNote): Phrase[] {
  const [same, reworked] = [false, true].map((isIt) => copies.filter(({ isReworked }) => isReworked === isIt));
  return isImplied
    ? []
    : phrases(
        [same!.length, `same as ${idsOf(same!)}`, 'good'],
        [reworked!.length, `reworked copy: ${idsOf(reworked!)}`, 'open'],
      );
}

function hiddenPhrases(note: HiddenNote): Phrase[] {
  return phrases([note.commits, `${spell(note, '+')} ${commitsOf(note)}`, note.role === 'aside' ? 'faint' : 'count']);
}

/** What ancestry alone says in each note. A pipe's notes start with these, each in brackets of its own. */
function firstPhrases(note: Note, hasCountRow: boolean): Phrase[] {
  switch (note.kind) {
    case 'standing':
      return standingPhrases(note);
    case 'trace':
      return tracePhrases(note);
    case 'hidden':
      return hasCountRow && note.role === 'row' ? [] : hiddenPhrases(note);
    case 'copies':
      return [];
  }
}

/** What follows all of those, so that programs which read a pipe find the first words where they were. */
function furtherPhrases(note: Note): Phrase[] {
  switch (note.kind) {
    case 'standing':
      return statePhrases(note);
    case 'trace':
      return fatePhrases(note);
    case 'hidden':
      return phrases([
        note.copied && note.role === 'answer',
        `${note.copied} of them copied`,
        note.copied === note.commits ? 'good' : 'open',
      ]);
    case 'copies':
      return copyPhrases(note);
  }
}

/** A row's notes, in groups. `hasCountRow` leaves out the count that such a row gives. */
export function notePhrases({ notes }: RowDescription, hasCountRow: boolean): Phrase[][] {
  const groups = [...notes.map((note) => firstPhrases(note, hasCountRow)), ...notes.map(furtherPhrases)];
  return groups.filter((group) => group.length > 0);
}

/** A row's notes as people are shown them, in one list. */
export function phrasesForPeople(row: RowDescription, hasCountRow: boolean): Phrase[] {
  return notePhrases(row, hasCountRow)
    .flat()
    .filter(({ isSuperseded }) => !isSuperseded);
}

/** The text of the row that stands for the commits hidden below this one, if the view gives them one. */
export function countRowText({ notes }: RowDescription): string | undefined {
  if (notes.length === 0) return undefined;
  const count = notes.find((note) => note.kind === 'hidden');
  if (count?.role !== 'row' || count.commits === 0) return undefined;
  return `${spell(count, '', withCommas(count.commits))} ${commitsOf(count)}`;
}

/** The words that name a row's undrawn edges: its parents, some children, and a count of the rest. */
export function endWords(row: RowDescription, signs: Signs, mostChildren = MOST_NAMED_CHILDREN): string[] {
  const { namedParents, namedChildren } = row;
  const more = namedChildren.length - mostChildren;
  return [
    ...namedParents.map(({ shortId }) => signs.toParent + shortId),
    ...namedChildren.slice(0, mostChildren).map(({ shortId }) => signs.toChild + shortId),
    ...(more > 0 ? [`${signs.toChild}+${more}`] : []),
  ];
}
