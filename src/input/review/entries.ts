import type { PartialBatch } from '../batch.js';
import type { Warn } from '../../base/errors.js';
import { stripColors } from '../../base/color-codes.js';

/** The lines of `--format=raw` that follow the header: the tree, then the parents. */
const RAW_FIELDS = /^(tree [0-9a-f]{40,64}[ \t]*\n)((?:parent [0-9a-f]{40,64}[ \t]*\n)*)/im;

/** Finishes `commit …` entries: moves `--format=raw`'s parents out of the text, and evens out the gaps. */
export function reviewEntries({ records, withoutParentField }: PartialBatch, warn: Warn): void {
  const last = records.at(-1)!;
  if (RAW_FIELDS.test(records[0]!.text) && !/^author /m.test(last.text)) {
    warn(`line ${last.line} starts an entry that is cut short, so edges may be missing; save the log again`);
  }
  const headersHaveParents = withoutParentField.size < records.length;
  for (const record of records) {
    const blankLine = record.text.search(/\n[ \t]*\n/);
    const fields = RAW_FIELDS.exec(blankLine < 0 ? record.text : record.text.slice(0, blankLine));
    if (!fields) continue;
    const [whole, tree = '', parents = ''] = fields;
    record.text = record.text.slice(0, fields.index) + tree + record.text.slice(fields.index + whole.length);
    // With `--parents` the header has them as git rewrote them, and the lines below as they are stored.
    if (!headersHaveParents) record.parents = parents.toLowerCase().match(/[0-9a-f]{40,64}/g) ?? [];
    withoutParentField.delete(record);
  }

  // git puts a blank line between entries, so the last lacks one; but it may not be the last one drawn.
  const separated = records.slice(0, -1).every(({ text }) => text.endsWith('\n'));
  if (!separated || !records.some(({ text }) => /^(?:Author:|author) /m.test(stripColors(text)))) return;
  for (const record of records) record.separated = true;
  if (!last.text.endsWith('\n')) last.text += '\n';
}
