// The words of the notes.
import { withCommas } from '../../base/wording.js';
import type { Count } from '../../history/ancestry.js';
import { showLiterally } from '../words/visible.js';
import type { RowDescription } from './describe.js';
import type { HiddenNote, Note, StandingNote, TraceNote } from './notes.js';

/** What a piece of a row is, which gives it its colour. */
export type Tone = 'id' | 'head' | 'branch' | 'remote' | 'tag' | 'other' | 'good' | 'bad' | 'open' | 'count' | 'faint';

/** Words that belong together, and are never parted. */
export interface Phrase {
  readonly text: string;
  readonly tone: Tone;
}

/** The words of the notation, which a character set spells in its own way. */
export interface Signs {
  readonly placeholder: string;
  readonly toParent: string;
  readonly toChild: string;
  readonly ellipsis: string;
}

export const MOST_NAMED_CHILDREN = 3;

/** The phrases whose conditions hold. */
function phrases(...candidates: (readonly [condition: unknown, text: string, tone: Tone])[]): Phrase[] {
  return candidates.filter(([condition]) => condition).map(([, text, tone]) => ({ text, tone }));
}

/** A count as far as it is certain. `digits` is the number as it is to be written. */
function spell({ commits, certainty }: Count, sign = '', digits = String(commits)): string {
  return { exact: sign + digits, atLeast: `at least ${sign}${digits}`, unknown: `${sign}?` }[certainty];
}

function commitsOf({ commits, certainty }: Count): string {
  return commits === 1 && certainty !== 'unknown' ? 'commit' : 'commits';
}

function standingPhrases({ ahead, behind, mergeBases, isBase, isTopic, isOnTrunk }: StandingNote): Phrase[] {
  if (isBase) return [];
  const lag = `${spell(behind)} behind`;
  if (ahead.commits === 0) return phrases([isTopic || !isOnTrunk, 'merged', 'good'], [isOnTrunk, lag, 'count']);
  const certainties = [ahead.certainty, behind.certainty];
  const isExact = certainties.every((certainty) => certainty === 'exact');
  return phrases(
    [true, `${spell(ahead)} ahead`, 'count'],
    [true, lag, 'count'],
    [mergeBases.length > 0 && certainties.includes('unknown'), 'history cut', 'open'],
    [mergeBases.length === 0, isExact ? 'unrelated' : 'no fork in sight', 'open'],
  );
}

function tracePhrases({ commit, traced, firstTag, has, isUntagged, mayHaveOlderTag }: TraceNote): Phrase[] {
  return phrases(
    [traced, 'traced', 'count'],
    [has === 'yes' && !traced, `has ${commit.shortId}`, 'good'],
    [isUntagged, 'not tagged yet', 'open'],
    [has === 'no', `lacks ${commit.shortId}`, 'bad'],
    [has === 'unknown', `lacks ${commit.shortId} as far as the history goes`, 'open'],
    [firstTag, mayHaveOlderTag && !traced ? 'first tag in sight' : 'first tag', 'good'],
  );
}

function hiddenPhrases(note: HiddenNote): Phrase[] {
  return phrases([note.commits, `${spell(note, '+')} ${commitsOf(note)}`, note.role === 'aside' ? 'faint' : 'count']);
}

/** What the first release said of each note. A pipe's notes start with these, each in brackets of its own. */
function firstPhrases(note: Note, hasCountRow: boolean): Phrase[] {
  switch (note.kind) {
    case 'standing':
      return standingPhrases(note);
    case 'trace':
      return tracePhrases(note);
    case 'hidden':
      return hasCountRow && note.role === 'row' ? [] : hiddenPhrases(note);
  }
}

/** What follows all of those, so that programs which read a pipe find the first words where they were. */
function furtherPhrases(note: Note): Phrase[] {
  if (note.kind !== 'trace' || note.firstRelease === undefined) return [];
  const text = `${note.mayHaveOlderTag ? '' : 'first '}released in ${showLiterally(note.firstRelease)}`;
  return [{ text, tone: 'good' }];
}

/** A row's notes, in groups. `hasCountRow` leaves out the count that such a row gives. */
export function notePhrases({ notes }: RowDescription, hasCountRow: boolean): Phrase[][] {
  const groups = [...notes.map((note) => firstPhrases(note, hasCountRow)), ...notes.map(furtherPhrases)];
  return groups.filter((group) => group.length > 0);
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
