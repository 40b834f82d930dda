import type { PartialBatch } from '../batch.js';
import { firstLine, type PartialRecord } from '../record.js';

/** Whether most texts end in a newline, which shows that the format ends with something like `%B` or `%n%b`. */
export function textsEndInNewline(records: readonly PartialRecord[]): boolean {
  let count = 0;
  for (const { text } of records) if (text.endsWith('\n')) count++;
  return count * 2 > records.length;
}

/** Whether the format prints one line for each record. Any blank lines were then added after git wrote the log. */
export function hasOneLinePerRecord(records: readonly PartialRecord[]): boolean {
  return !textsEndInNewline(records) && records.every(({ text }) => !text.trimEnd().includes('\n'));
}

/**
 * Undoes two changes that editors make. In the `fields` format, a record that lost its trailing tab would be the only
 * one to show a short id. In a log with one line per record, added blank lines would become part of a text.
 */
export function reviewWhitespace({ records, format, multiLine }: PartialBatch): void {
  if (format.kind === 'fields' && records.some(({ idFirst }) => !idFirst)) {
    for (const record of records) record.idFirst &&= false;
  }
  if (!multiLine || !hasOneLinePerRecord(records)) return;
  for (const record of records) record.text = firstLine(record.text);
}
