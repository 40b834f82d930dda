import { UnionFind } from '../../base/collections/union-find.js';
import { stripColors } from '../../base/color-codes.js';
import type { Warn } from '../../base/errors.js';
import { MAY_BE_QUOTED } from '../advice.js';
import { DIFF_START } from '../bytes/framing.js';
import type { PartialBatch } from '../batch.js';
import type { Draft } from '../record.js';
import { endsInDiff } from './header-evidence.js';
import { textsEndInNewline } from './whitespace.js';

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
function firstWithoutBlankLine(records: readonly Draft[]): Draft | undefined {
  const lacksBlankLine = (above = ''): boolean => above.includes('\n') && !above.endsWith('\n') && !endsInDiff(above);
  return textsEndInNewline(records) ? records.find((_, at) => lacksBlankLine(records[at - 1]?.text)) : undefined;
}

function firstUnconnected({ records, pendingParents = new Set() }: PartialBatch): Draft | undefined {
  const groups = new UnionFind<string>();
  const main = records[0]!.id;
  for (const id of pendingParents) groups.union(main, id);
  for (const { id, parents } of records) for (const parent of parents) groups.union(id, parent);
  return records.find(({ id }) => groups.rootOf(id) !== groups.rootOf(main));
}

/** `git log -m` repeats a commit at once, and joined logs repeat its text. */
function firstConflictingRepeat(records: readonly Draft[]): Draft | undefined {
  const firsts = new Map<string, Draft>();
  for (const [index, record] of records.entries()) {
    const first = firsts.get(record.id) ?? record;
    const differs = first.text.trimEnd() !== record.text.trimEnd();
    if (differs && (records[index - 1]!.id !== record.id || !endsInDiff(records[index - 1]!.text))) return first;
    firsts.set(record.id, first);
  }
  return undefined;
}

/**
 * Where messages are neither indented nor ended by NULs, one that quotes a log makes perfect headers.
 * All that betrays those is that nothing ties them to the history, that the true record comes too,
 * or that they stand where the format has no place for a record.
 */
export function warnOfQuotedLogs(batch: PartialBatch, warn: Warn): void {
  const { records, format, multiLine, nulTerminated } = batch;
  if (!multiLine || nulTerminated || format.indented) return;
  if (!records.some((record) => showsBody(record, format.kind === 'spaced'))) return;
  const quoted = firstUnconnected(batch) ?? firstConflictingRepeat(records) ?? firstWithoutBlankLine(records);
  if (quoted) {
    warn(`line ${quoted.line} is ambiguous: ${MAY_BE_QUOTED}`);
  }
}
