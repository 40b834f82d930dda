// Decides which ambiguous headers really start a record.
//
// A header is the line that starts a record. Unless the log indents its messages or ends its records with NULs, a line
// of a message can look just like a header. Take this log, in which each capital letter stands for a full id:
//
//     1  C B Fix the crash
//     2
//     3  B is the culprit
//     4  B A Add a cache
//     5   cache.c | 1 +
//     6  A First commit
//
// Lines 3 and 6 have the same shape: an id, no parents, and some words. Reading line by line, the assembler cannot
// tell a sentence from a root commit. It starts a record for both lines, and marks both headers as ambiguous.
//
// This pass runs when a whole batch has been read, so it can use the other records as evidence. B has an unambiguous
// record on line 4, so line 3 only mentions B, and is appended to C's message. A has no other record, is listed as
// B's parent, and follows a diffstat rather than a message, so line 6 stays a record. Where the evidence leaves both
// readings plausible, the pass takes the likelier reading and warns.
//
// `header-evidence.ts` gathers the evidence, and `header-rules.ts` has the rules, each with an example.
import type { Warn } from '../../base/errors.js';
import { idLineOf } from '../assemble.js';
import type { AmbiguousHeader, PartialBatch } from '../batch.js';
import type { PartialRecord } from '../record.js';
import { joinsParentsByCommas } from './damage.js';
import { HeaderEvidence, LogEvidence } from './header-evidence.js';
import { decideHeader } from './header-rules.js';

/** Returns a record's lines as they were in the input, including the ids that were stripped from its first line. */
function originalText(record: PartialRecord, { source }: AmbiguousHeader): string {
  return [source, ...record.text.split('\n').slice(source.split('\n').length)].join('\n');
}

/**
 * Undoes a record that has turned out to be only text. Its lines are appended to the text of the record `above`, or to
 * `batch.skipped` if no record is above it.
 */
function turnIntoText(
  batch: PartialBatch,
  record: PartialRecord,
  header: AmbiguousHeader,
  above: PartialRecord | undefined,
): void {
  batch.withoutParentField.delete(record);
  batch.decorated.delete(record);
  batch.multiLine = true;
  const original = originalText(record, header);
  if (above) above.text += `\n${original}`;
  else {
    for (const [index, text] of original.split('\n').entries()) batch.skipped.push({ line: record.line + index, text });
  }
}

/**
 * Adds an ambiguous line to `batch.idLines`, the lines that are later checked for damage, if it may be a damaged
 * record. A line that was read as text is added unless it is probably part of a patch. A line that was read as a record
 * (`isRecord`) is added only if commas join its parents.
 */
function notePossibleDamage(
  batch: PartialBatch,
  record: PartialRecord,
  header: AmbiguousHeader,
  isRecord: boolean,
): void {
  const idLine = idLineOf(record.line, header.source.split('\n').at(-1)!, header.previous);
  if (isRecord ? joinsParentsByCommas(idLine.text) : header.ambiguity !== 'likely-hunk') batch.idLines.push(idLine);
}

/**
 * Decides each line that could either start a record or be part of a message or a patch. Lines that are not records are
 * moved from `batch.records` into the text of the record above. Warns where both readings remain plausible.
 */
export function reviewHeaders(batch: PartialBatch, warn: Warn): void {
  if (batch.ambiguous.size === 0) return;
  const log = new LogEvidence(batch);
  const accepted: PartialRecord[] = [];
  for (const record of batch.records) {
    const header = batch.ambiguous.get(record);
    if (!header) {
      accepted.push(record);
      continue;
    }
    const above = accepted.at(-1);
    const { isRecord, warning } = decideHeader(new HeaderEvidence(log, record, header, above));
    if (warning) warn(`line ${record.line} is ambiguous: ${warning}`);
    notePossibleDamage(batch, record, header, isRecord);
    if (isRecord) accepted.push(record);
    else turnIntoText(batch, record, header, above);
  }
  batch.records = accepted;
  batch.idLines.sort((a, b) => a.line - b.line);
}
