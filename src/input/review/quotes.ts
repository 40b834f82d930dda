import { UnionFind } from '../../base/collections/union-find.js';
import { stripColors } from '../../base/color-codes.js';
import type { Warn } from '../../base/errors.js';
import { MAY_BE_QUOTED } from '../advice.js';
import { DIFF_START } from '../bytes/framing.js';
import type { Drafts } from '../drafts.js';
import type { Draft } from '../record.js';
import { endsInDiff } from './headers.js';
import { hasBlankTails } from './whitespace.js';

/** Whether a text goes on with more than a diff. */
function showsBody({ text, parents }: Draft, mayBeOneline: boolean): boolean {
  const [, breaks, next] = /^.*(\n+)(.*)/.exec(text) ?? [];
  if (breaks === undefined) return false;
  // A merge gets the blank line even with no diff.
  if (!next) return parents.length < 2 || breaks.length > 1;
  const line = stripColors(next);
  const mayBeFileName = /^\S+$/.test(line) && (breaks.length === 2 || mayBeOneline);
  return breaks.length > 2 || !(line === '---' || DIFF_START.test(line) || mayBeFileName);
}

/** Where the format ends each text in a blank line, a header with none above it. */
function firstCrowded(records: readonly Draft[]): Draft | undefined {
  const isCrowded = (above = ''): boolean => above.includes('\n') && !above.endsWith('\n') && !endsInDiff(above);
  return hasBlankTails(records) ? records.find((_, at) => isCrowded(records[at - 1]?.text)) : undefined;
}

function firstStranger({ records, awaited = new Set() }: Drafts): Draft | undefined {
  const ties = new UnionFind<string>();
  const main = records[0]!.id;
  for (const id of awaited) ties.union(main, id);
  for (const { id, parents } of records) for (const parent of parents) ties.union(id, parent);
  return records.find(({ id }) => ties.rootOf(id) !== ties.rootOf(main));
}

/** `git log -m` repeats a commit at once, and joined logs repeat its text. */
function firstEcho(records: readonly Draft[]): Draft | undefined {
  const firsts = new Map<string, Draft>();
  for (const [index, draft] of records.entries()) {
    const first = firsts.get(draft.id) ?? draft;
    const differs = first.text.trimEnd() !== draft.text.trimEnd();
    if (differs && (records[index - 1]!.id !== draft.id || !endsInDiff(records[index - 1]!.text))) return first;
    firsts.set(draft.id, first);
  }
  return undefined;
}

/**
 * Where messages are neither indented nor ended by NULs, one that quotes a log makes perfect headers.
 * All that betrays those is that nothing ties them to the history, that the true record comes too,
 * or that they stand where the format has no place for a record.
 */
export function warnOfQuotes(drafts: Drafts, warn: Warn): void {
  const { records, form, multiLine, sealed } = drafts;
  if (!multiLine || sealed || form.indented) return;
  if (!records.some((draft) => showsBody(draft, form.kind === 'spaced'))) return;
  const quoted = firstStranger(drafts) ?? firstEcho(records) ?? firstCrowded(records);
  if (quoted) {
    warn(`line ${quoted.line} is ambiguous: ${MAY_BE_QUOTED}`);
  }
}
