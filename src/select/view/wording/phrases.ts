// Building blocks for notes. A note is the text that we add to a commit's row, such as `[2 ahead, 3 behind]`.

import type { Count } from '../../../history/ancestry/ancestry.js';

/** The ids of a commit that a note refers to, such as the commit in "landed as 1a2b3c4". */
export interface Mention {
  readonly id: string;
  readonly shortId: string;
}

/** The kind of a piece of text in a row, such as a commit id or a tag name. The tone determines the text's colour. */
export type Tone = 'id' | 'head' | 'branch' | 'remote' | 'tag' | 'other' | 'good' | 'bad' | 'open' | 'count' | 'faint';

/**
 * One item of a note, such as `2 ahead`, which is never split across lines. The text may include a ref's name, and so
 * may contain control characters that an output must escape.
 */
export interface Phrase {
  readonly text: string;
  readonly tone: Tone;
  /**
   * True if a reader does not need the phrase, for example because another phrase says the same thing better. Outputs
   * that are meant for people then omit this phrase. Piped text still includes it, because scripts may depend on it.
   */
  readonly isSuperseded?: boolean;
}

/** Turns each `[condition, text, tone]` argument into a phrase for a note, and skips those with a falsy condition. */
export function phrases(...candidates: (readonly [condition: unknown, text: string, tone: Tone])[]): Phrase[] {
  return candidates.filter(([condition]) => condition).map(([, text, tone]) => ({ text, tone }));
}

/** Returns the phrases, with `isSuperseded` set if `condition` is true so that only piped text shows them. */
export function supersededIf(condition: boolean, list: readonly Phrase[]): Phrase[] {
  return list.map((phrase) => (condition ? { ...phrase, isSuperseded: true } : phrase));
}

/** Marks phrases that only piped text shows. People read the same facts in the summary, so the graph stays quiet. */
export function leftToSummary(list: readonly Phrase[]): Phrase[] {
  return supersededIf(true, list);
}

/**
 * Formats a count according to its certainty: `3`, `at least 3` or `?`. `sign` goes before the number, as in `+3`.
 * `digits` is the number as it should be printed, such as `1,200`.
 */
export function formatCount({ commits, certainty }: Count, sign = '', digits = String(commits)): string {
  return { exact: sign + digits, atLeast: `at least ${sign}${digits}`, unknown: `${sign}?` }[certainty];
}

/** Formats a list of commits as `1a2b3c4`, `1a2b3c4 and 5d6e7f8`, or `1a2b3c4 and 2 more`. */
export function listIds([first, ...others]: readonly Mention[]): string {
  if (others.length === 0) return first?.shortId ?? '';
  return `${first!.shortId} and ${others.length === 1 ? others[0]!.shortId : `${others.length} more`}`;
}

/** Returns the full ids for a JSON field. An empty list gives undefined, so that the field is omitted. */
export function idsField(mentions: readonly Mention[]): readonly string[] | undefined {
  return mentions.length > 0 ? mentions.map(({ id }) => id) : undefined;
}

/**
 * A note's phrases in groups. In piped text each group gets its own brackets, as in `[2 ahead, 1 behind] [gone]`. A row
 * prints the first group of each of its notes, then the second group of each, and so on. Adding a group after all the
 * others therefore never moves an existing phrase.
 */
export type PhraseGroups = readonly (readonly Phrase[])[];

/** The phrase `reverted by 1a2b3c4` or `partly reverted by 1a2b3c4`, or no phrase if there are no reverts. */
export function revertedPhrases(reverts: readonly Mention[], partly: boolean | undefined): Phrase[] {
  return phrases([reverts.length, `${partly ? 'partly ' : ''}reverted by ${listIds(reverts)}`, 'bad']);
}

/** Returns the JSON fields `atLeast` and `unknown`, which list the names of the fields whose values are not exact. */
export function uncertaintyFields(certainties: Readonly<Record<string, Count['certainty'] | undefined>>): object {
  const fieldsThatAre = (wanted: Count['certainty']): string[] | undefined => {
    const fields = Object.keys(certainties).filter((field) => certainties[field] === wanted);
    return fields.length > 0 ? fields : undefined;
  };
  return { atLeast: fieldsThatAre('atLeast'), unknown: fieldsThatAre('unknown') };
}
