import type { Drafts } from '../drafts.js';
import { firstLine, type Draft } from '../record.js';

/** Whether the format ends each text in a newline, as `%B` and `%n%b` do. */
export function hasBlankTails(records: readonly Draft[]): boolean {
  let tails = 0;
  for (const { text } of records) if (text.endsWith('\n')) tails++;
  return tails * 2 > records.length;
}

/** Whether the format gives one line a record, so that any blank lines are not its own. */
export function isOneLine(records: readonly Draft[]): boolean {
  return !hasBlankTails(records) && records.every(({ text }) => !text.trimEnd().includes('\n'));
}

/** Undoes what editors do to the ends of lines and files: they add blank lines, and trim tabs. */
export function reviewWhitespace({ records, form, multiLine }: Drafts): void {
  if (form.kind === 'fields' && records.some(({ idFirst }) => !idFirst)) {
    for (const draft of records) draft.idFirst &&= false;
  }
  if (!multiLine || !isOneLine(records)) return;
  for (const draft of records) draft.text = firstLine(draft.text);
}
