// Turns a row's notes and labelled edges into words, such as `+5 commits`, `same as a1b2c3d` and `↓a1b2c3d`.
import { withCommas } from '../../base/wording.js';
import type { CopyMark } from '../../changes/answers.js';
import type { Count } from '../../history/ancestry/ancestry.js';
import { showLiterally } from '../words/control-characters.js';
import type { RowDescription } from './describe.js';
import type { CopiesNote, HiddenNote, Note } from './notes.js';
import {
  listIds,
  phrases,
  formatCount,
  supersededIf,
  type Phrase,
  type PhraseGroups,
  type Tone,
} from '../../select/view/wording/phrases.js';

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

function copyPhrases({ copies, isImplied, isIncomplete }: CopiesNote): PhraseGroups {
  if (isImplied) return [];
  const revertedBy = copies.flatMap((copy) => copy.revertedBy);
  const listing = (kind: CopyMark['kind'], words: string, tone: Tone): Phrase[] => {
    const some = copies.filter((copy) => copy.kind === kind);
    const isReverted = some.every((copy) => copy.revertedBy.length > 0);
    return phrases([some.length, `${words} ${listIds(some)}`, isReverted ? 'count' : tone]);
  };
  const distinctReverts = [...new Map(revertedBy.map((revert) => [revert.id, revert])).values()];
  const reverted = copies.filter((copy) => copy.revertedBy.length > 0);
  const subject = reverted.length < copies.length ? listIds(reverted) : reverted.length > 1 ? 'copies' : 'copy';
  return [
    [],
    [...listing('same', 'same as', 'good'), ...listing('reworked', 'reworked copy:', 'open')],
    [
      ...listing('squashed', 'squashed into', 'good'),
      ...listing('part', 'picked as', 'good'),
      ...phrases(
        [reverted.length, `${subject} reverted by ${listIds(distinctReverts)}`, 'bad'],
        [isIncomplete, 'copies unknown', 'open'],
      ),
    ],
  ];
}

function hiddenPhrases(note: HiddenNote, hasCountRow: boolean): PhraseGroups {
  const { commits, copied, role } = note;
  const hasOwnRow = hasCountRow && role === 'row';
  return [
    // Under a filter such as `--author`, the number of commits that did not match only distracts a reader.
    supersededIf(
      role === 'aside',
      phrases([commits && !hasOwnRow, `${formatCount(note, '+')} ${commitsOf(note)}`, 'count']),
    ),
    phrases([copied && role === 'answer', `${copied} of them copied`, copied === commits ? 'good' : 'open']),
  ];
}

function groupsOf(note: Note, hasCountRow: boolean): PhraseGroups {
  switch (note.kind) {
    case 'view':
      return note.phrases.map(printable);
    case 'hidden':
      return hiddenPhrases(note, hasCountRow);
    case 'copies':
      return copyPhrases(note);
  }
}

/**
 * Returns the phrases of a row's notes, such as `2 ahead`, in groups. In piped output, each group gets its own
 * brackets. If `hasCountRow` is true, the number of hidden commits is left out for views that show that number on a
 * separate line.
 */
export function notePhrases({ notes }: RowDescription, hasCountRow: boolean): PhraseGroups {
  const byNote = notes.map((note) => groupsOf(note, hasCountRow));
  const depth = Math.max(0, ...byNote.map(({ length }) => length));
  return Array.from({ length: depth }, (_, at) => byNote.map((groups) => groups[at] ?? []))
    .flat()
    .filter((group) => group.length > 0);
}

/**
 * Returns the phrases of a row's notes, such as `2 ahead`, as one list for output that people read. A phrase is left
 * out if another says the same thing better, as "landed as a1b2c3d" does for "2 ahead".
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
export function edgeLabels<End>(
  parents: readonly End[],
  children: readonly End[],
  shortIdOf: (end: End) => string,
  signs: Signs,
  maxChildren = MAX_CHILD_LABELS,
): string[] {
  const labels: string[] = [];
  for (const end of parents) labels.push(signs.toParent + shortIdOf(end));
  for (let at = 0; at < children.length && at < maxChildren; at++) {
    labels.push(signs.toChild + shortIdOf(children[at]!));
  }
  if (children.length > maxChildren) labels.push(`${signs.toChild}+${children.length - maxChildren}`);
  return labels;
}

export function edgeLabelsOf(row: RowDescription, signs: Signs, maxChildren?: number): string[] {
  return edgeLabels(row.labelledParents, row.labelledChildren, ({ shortId }) => shortId, signs, maxChildren);
}
