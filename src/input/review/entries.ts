import type { PartialBatch } from '../batch.js';
import type { Warn } from '../../base/errors.js';
import { stripColors } from '../../base/color-codes.js';

/** Matches the `tree` line and the `parent` lines that follow the `commit` line in `--format=raw`. */
const RAW_FIELDS = /^(tree [0-9a-f]{40,64}[ \t]*\n)((?:parent [0-9a-f]{40,64}[ \t]*\n)*)/im;

/**
 * Finishes the records of a log in which each record starts with a `commit ID` line. It removes the `parent` lines of
 * `--format=raw` from each text, and takes the parents from them unless the `commit` lines list parents. If blank lines
 * separate the records, it adds one after the last record too. Warns if the last raw record is truncated.
 */
export function reviewEntries({ records, withoutParentField }: PartialBatch, warn: Warn): void {
  const last = records.at(-1)!;
  if (RAW_FIELDS.test(records[0]!.text) && !/^author /m.test(last.text)) {
    warn(`line ${last.line} starts a truncated entry, so edges may be missing; save the log again`);
  }
  const headersHaveParents = withoutParentField.size < records.length;
  for (const record of records) {
    const blankLine = record.text.search(/\n[ \t]*\n/);
    const fields = RAW_FIELDS.exec(blankLine < 0 ? record.text : record.text.slice(0, blankLine));
    if (!fields) continue;
    const [whole, tree = '', parents = ''] = fields;
    record.text = record.text.slice(0, fields.index) + tree + record.text.slice(fields.index + whole.length);
    // With `--parents`, the header lists the parents after history simplification, while the `parent` lines list the
    // stored parents. The header's parents are the ones that match the commits in the log.
    if (!headersHaveParents) record.parents = parents.toLowerCase().match(/[0-9a-f]{40,64}/g) ?? [];
    withoutParentField.delete(record);
  }

  // git prints a blank line between entries, but not after the last entry. The drawing may reorder the commits, so the
  // last entry needs a blank line too.
  const separated = records.slice(0, -1).every(({ text }) => text.endsWith('\n'));
  if (!separated || !records.some(({ text }) => /^(?:Author:|author) /m.test(stripColors(text)))) return;
  for (const record of records) record.separated = true;
  if (!last.text.endsWith('\n')) last.text += '\n';
}
