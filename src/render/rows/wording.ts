// Turns a row's notes and labelled edges into words, such as `+5 commits`, `same as a1b2c3d` and `↓a1b2c3d`.
import { withCommas } from '../../base/wording.js';
import type { Count } from '../../history/ancestry.js';
import { showLiterally } from '../words/control-characters.js';
import type { RowDescription } from './describe.js';
import type { CopiesNote, HiddenNote, Note } from './notes.js';
import { listIds, phrases, formatCount, type Phrase } from '../../select/view/phrases.js';

/** The symbols in a row's text that depend on the character set. In Unicode they are `[…]`, `↓`, `↑` and `…`. */
export interface Signs {
  readonly placeholder: string;
  readonly toParent: string;
  readonly toChild: string;
  readonly ellipsis: string;
}

/** How many of a row's labelled edges to children are listed by id. The rest are only counted. */
export const MAX_CHILD_LABELS = 3;

function commitsOf({ commits, certainty }: Count): string {
  return commits === 1 && certainty !== 'unknown' ? 'commit' : 'commits';
}

/**
 * Escapes control characters in phrases. A view's phrases can include ref names, which must not control the terminal.
 */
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
  return phrases([
    note.commits,
    `${formatCount(note, '+')} ${commitsOf(note)}`,
    note.role === 'aside' ? 'faint' : 'count',
  ]);
}

/** Returns the first part of a note: the phrases that follow from ancestry alone, such as "2 ahead" or "+5 commits". */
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

/**
 * Returns the second part of a note, such as "landed as a1b2c3d". The second parts come after the first parts of all
 * the row's notes, because programs that read piped output rely on the position of the first parts.
 */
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

/**
 * Returns a row's phrases in groups. In piped output, each group gets its own brackets. If `hasCountRow` is true, the
 * number of hidden commits is left out where the view shows that number on a separate line.
 */
export function notePhrases({ notes }: RowDescription, hasCountRow: boolean): Phrase[][] {
  const groups = [...notes.map((note) => firstPhrases(note, hasCountRow)), ...notes.map(furtherPhrases)];
  return groups.filter((group) => group.length > 0);
}

/**
 * Returns a row's phrases as one list, for output that people read. Phrases that another phrase supersedes are left
 * out.
 */
export function phrasesForPeople(row: RowDescription, hasCountRow: boolean): Phrase[] {
  return notePhrases(row, hasCountRow)
    .flat()
    .filter(({ isSuperseded }) => !isSuperseded);
}

/**
 * Returns the text of the separate line that counts the commits hidden below this row, such as "12 commits". Returns
 * undefined if no commits are hidden there, or if the view shows the number in a note instead.
 */
export function countRowText({ notes }: RowDescription): string | undefined {
  if (notes.length === 0) return undefined;
  const count = notes.find((note) => note.kind === 'hidden');
  if (count?.role !== 'row' || count.commits === 0) return undefined;
  return `${formatCount(count, '', withCommas(count.commits))} ${commitsOf(count)}`;
}

/**
 * Returns the labels for a row's edges that are not drawn as lines: `↓a1b2c3d` for each parent, `↑a1b2c3d` for each of
 * the first `maxChildren` children, and a count such as `↑+2` for any further children.
 */
export function edgeLabelsOf(row: RowDescription, signs: Signs, maxChildren = MAX_CHILD_LABELS): string[] {
  const more = row.labelledChildren.length - maxChildren;
  return [
    ...row.labelledParents.map(({ shortId }) => signs.toParent + shortId),
    ...row.labelledChildren.slice(0, maxChildren).map(({ shortId }) => signs.toChild + shortId),
    ...(more > 0 ? [`${signs.toChild}+${more}`] : []),
  ];
}
