import type { PartialBatch } from '../batch.js';
import { firstLine, type PartialRecord } from '../record.js';

/** Whether most records' texts end in a newline, which shows that the log format ends with `%B`, `%n%b` or similar. */
export function textsEndInNewline(records: readonly PartialRecord[]): boolean {
  let count = 0;
  for (const { text } of records) if (text.endsWith('\n')) count++;
  return count * 2 > records.length;
}

/**
 * Whether the log format seems to print one line for each record. A few blank lines do not count, because an editor may
 * have added them.
 */
export function hasOneLinePerRecord(records: readonly PartialRecord[]): boolean {
  return !textsEndInNewline(records) && records.every(({ text }) => !text.trimEnd().includes('\n'));
}

/**
 * Undoes two changes that editors make to a saved log. In the format `ID<TAB>PARENTS<TAB>text`, a record whose trailing
 * tab was trimmed would be the only one to show its short id, so its `idFirst` is cleared. In a log with one line per
 * record, added blank lines are removed from the texts.
 */
export function reviewWhitespace({ records, format, multiLine }: PartialBatch): void {
  if (format.kind === 'fields' && records.some(({ idFirst }) => !idFirst)) {
    for (const record of records) record.idFirst &&= false;
  }
  if (!multiLine || !hasOneLinePerRecord(records)) return;
  for (const record of records) record.text = firstLine(record.text);
}
