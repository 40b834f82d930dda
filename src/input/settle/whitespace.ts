import type { Drafts } from '../assemble.js';
import { firstLine, type Draft } from '../record.js';

/** Whether the format ends each text in a newline, as `%B` and `%n%b` do. */
export function hasBlankTails(records: readonly Draft[]): boolean {
  let tails = 0;
  for (const { text } of records) if (text.endsWith('\n')) tails++;
  return tails * 2 > records.length;
}

/** Undoes what editors do to the ends of lines and files: they add blank lines, and trim tabs. */
export function settleWhitespace({ records, form, multiLine }: Drafts): void {
  if (form.kind === 'fields' && records.some(({ idFirst }) => !idFirst)) {
    for (const draft of records) draft.idFirst &&= false;
  }
  if (!multiLine || hasBlankTails(records) || records.some(({ text }) => text.trimEnd().includes('\n'))) return;
  for (const draft of records) draft.text = firstLine(draft.text);
}
