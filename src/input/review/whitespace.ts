import type { PartialBatch } from '../batch.js';
import { firstLine, type Draft } from '../record.js';

/** Whether the format ends each text in a newline, as `%B` and `%n%b` do. */
export function textsEndInNewline(records: readonly Draft[]): boolean {
  let count = 0;
  for (const { text } of records) if (text.endsWith('\n')) count++;
  return count * 2 > records.length;
}

/** Whether the format gives one line a record, so that any blank lines are not its own. */
export function hasOneLinePerRecord(records: readonly Draft[]): boolean {
  return !textsEndInNewline(records) && records.every(({ text }) => !text.trimEnd().includes('\n'));
}

/** Undoes what editors do to the ends of lines and files: they add blank lines, and trim tabs. */
export function reviewWhitespace({ records, format, multiLine }: PartialBatch): void {
  if (format.kind === 'fields' && records.some(({ idFirst }) => !idFirst)) {
    for (const record of records) record.idFirst &&= false;
  }
  if (!multiLine || !hasOneLinePerRecord(records)) return;
  for (const record of records) record.text = firstLine(record.text);
}
