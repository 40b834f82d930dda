import { UnionFind } from '../../base/collections/union-find.js';
import { stripColors } from '../../base/color-codes.js';
import type { Warn } from '../../base/errors.js';
import { MAY_BE_QUOTED } from '../advice.js';
import { DIFF_START } from '../bytes/framing.js';
import type { PartialBatch } from '../batch.js';
import type { PartialRecord } from '../record.js';
import { endsInDiff } from './header-evidence.js';
import { textsEndInNewline } from './whitespace.js';

/** Whether a record's text has a message body below its first line, rather than nothing or only a diff. */
function showsBody({ text, parents }: PartialRecord, mayBeOneline: boolean): boolean {
  const [, breaks, next] = /^.*(\n+)(.*)/.exec(text) ?? [];
  if (breaks === undefined) return false;
  // git may print one blank line after a merge even if there is no diff, so that line does not indicate a body.
  if (!next) return parents.length < 2 || breaks.length > 1;
  const line = stripColors(next);
  const mayBeFileName = /^\S+$/.test(line) && (breaks.length === 2 || mayBeOneline);
  return breaks.length > 2 || !(line === '---' || DIFF_START.test(line) || mayBeFileName);
}

/**
 * Finds the first record that starts in the middle of a paragraph of the text above it, and so may be a quotation.
 * Returns undefined if there is none, or if the log format does not end each record with a blank line.
 */
function firstWithoutBlankLine(records: readonly PartialRecord[]): PartialRecord | undefined {
  const lacksBlankLine = (above = ''): boolean => above.includes('\n') && !above.endsWith('\n') && !endsInDiff(above);
  return textsEndInNewline(records) ? records.find((_, at) => lacksBlankLine(records[at - 1]?.text)) : undefined;
}

/**
 * Finds the first record that is disconnected from the rest of the log. No chain of parents and children links it to
 * the batch's first record, or to a parent that an earlier batch of records listed.
 */
function firstUnconnected({ records, pendingParents = new Set() }: PartialBatch): PartialRecord | undefined {
  const groups = new UnionFind<string>();
  const main = records[0]!.id;
  for (const id of pendingParents) groups.union(main, id);
  for (const { id, parents } of records) for (const parent of parents) groups.union(id, parent);
  return records.find(({ id }) => groups.rootOf(id) !== groups.rootOf(main));
}

/**
 * Finds a record whose id appears again with different text, which suggests that the earlier record is a quotation. Two
 * kinds of repeat are normal: joined logs repeat the same text, and `git log -m` repeats a merge directly after its
 * diff.
 */
function firstConflictingRepeat(records: readonly PartialRecord[]): PartialRecord | undefined {
  const firsts = new Map<string, PartialRecord>();
  for (const [index, record] of records.entries()) {
    const first = firsts.get(record.id) ?? record;
    const differs = first.text.trimEnd() !== record.text.trimEnd();
    if (differs && (records[index - 1]!.id !== record.id || !endsInDiff(records[index - 1]!.text))) return first;
    firsts.set(record.id, first);
  }
  return undefined;
}

/**
 * Warns if a record seems to be a log line that was quoted in a commit message. Unless messages are indented or end in
 * NULs, such a line looks exactly like a record. There are only three signs: the record is not connected to the
 * history, the commit's real record also appears, or the record lacks the blank line that precedes the others.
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
