// The words of the notes.
import { withCommas } from '../../base/wording.js';
import type { Count } from '../../history/ancestry.js';
import { showLiterally } from '../words/control-characters.js';
import type { RowDescription } from './describe.js';
import type { CopiesNote, HiddenNote, Note } from './notes.js';
import { listIds, phrases, spell, type Phrase } from '../../select/view/phrases.js';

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

/** A view's phrases may quote the names of refs, which must not be able to act on the terminal. */
function printable(unsafe: readonly Phrase[]): Phrase[] {
  return unsafe.map((phrase) => ({ ...phrase, text: showLiterally(phrase.text) }));
}

function copyPhrases({ copies, isImplied }: CopiesNote): Phrase[] {
  const [same, reworked] = [false, true].map((isIt) => copies.filter(({ isReworked }) => isReworked === isIt));
  return isImplied
    ? []
    : phrases(
        [same!.length, `same as ${listIds(same!)}`, 'good'],
        [reworked!.length, `reworked copy: ${listIds(reworked!)}`, 'open'],
      );
}

function hiddenPhrases(note: HiddenNote): Phrase[] {
  return phrases([note.commits, `${spell(note, '+')} ${commitsOf(note)}`, note.role === 'aside' ? 'faint' : 'count']);
}

/** What ancestry alone says in each note. A pipe's notes start with these, each in brackets of its own. */
function firstPhrases(note: Note, hasCountRow: boolean): Phrase[] {
  switch (note.kind) {
    case 'view':
      return printable(note.phrases);
    case 'hidden':
      return hasCountRow && note.role === 'row' ? [] : hiddenPhrases(note);
    case 'copies':
      return [];
  }
}

/** What follows all of those, so that programs which read a pipe find the first words where they were. */
function furtherPhrases(note: Note): Phrase[] {
  switch (note.kind) {
    case 'view':
      return printable(note.furtherPhrases);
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
