import type { Count } from '../../history/ancestry.js';

/** A commit that a note names. */
export interface Mention {
  readonly id: string;
  readonly shortId: string;
}

/** What a piece of a row is, which gives it its colour. */
export type Tone = 'id' | 'head' | 'branch' | 'remote' | 'tag' | 'other' | 'good' | 'bad' | 'open' | 'count' | 'faint';

/** Words that belong together, and are never parted. The text may hold control characters from a ref's name. */
export interface Phrase {
  readonly text: string;
  readonly tone: Tone;
  /** Another phrase of the row says this better, so people are not shown it. A pipe keeps every word that it had. */
  readonly isSuperseded?: boolean;
}

/** The phrases whose conditions hold. */
export function phrases(...candidates: (readonly [condition: unknown, text: string, tone: Tone])[]): Phrase[] {
  return candidates.filter(([condition]) => condition).map(([, text, tone]) => ({ text, tone }));
}

export function supersededIf(condition: boolean, some: readonly Phrase[]): Phrase[] {
  return some.map((phrase) => (condition ? { ...phrase, isSuperseded: true } : phrase));
}

/** A count as far as it is certain. `digits` is the number as it is to be written. */
export function spell({ commits, certainty }: Count, sign = '', digits = String(commits)): string {
  return { exact: sign + digits, atLeast: `at least ${sign}${digits}`, unknown: `${sign}?` }[certainty];
}

/** `1a2b3c4`, `1a2b3c4 and 5d6e7f8`, or `1a2b3c4 and 2 more`. */
export function listIds([first, ...others]: readonly Mention[]): string {
  if (others.length === 0) return first?.shortId ?? '';
  return `${first!.shortId} and ${others.length === 1 ? others[0]!.shortId : `${others.length} more`}`;
}

/** The full ids for a field of the JSON, which is left out if the list is empty. */
export function idsField(mentions: readonly Mention[]): readonly string[] | undefined {
  return mentions.length > 0 ? mentions.map(({ id }) => id) : undefined;
}
