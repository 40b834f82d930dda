// Formats a row's text for outputs that are not fitted to a width: pipes, JSON, and the rows that the library returns.
import { openCodes, RESET } from '../../base/color-codes.js';
import { firstLine } from '../../input/record.js';
import type { CommitText } from '../options.js';
import type { RowDescription } from './describe.js';
import { edgeLabelsOf, notePhrases, type Signs } from './wording.js';

const DIM = '\x1b[2m';

/**
 * Returns a commit's text with its details appended to the first line, as in `Fix a typo (2 days ago, Ann)`. Any colour
 * that the first line leaves on is reset before the details.
 */
export function withDetails({ text, details }: CommitText, color: boolean): string {
  if (!details) return text;
  const first = firstLine(text);
  const words = `(${details.join(', ')})`;
  return `${first}${openCodes(first) && RESET} ${color ? DIM + words + RESET : words}${text.slice(first.length)}`;
}

/**
 * Returns the text to append to a row's first line: its notes and edge labels, each after a space, as in
 * ` [merged] ↓a1b2c3d`. Pass true for `hasCountRow` if the layout can show the number of hidden commits on a separate
 * line. That number is then left out for views that use such a line.
 */
export function plainNotes(row: RowDescription, signs: Signs, hasCountRow: boolean): string {
  if (row.notes.length + row.labelledParents.length + row.labelledChildren.length === 0) return '';
  const notes = notePhrases(row, hasCountRow).map((group) => `[${group.map(({ text }) => text).join(', ')}]`);
  return [...notes, ...edgeLabelsOf(row, signs)].map((word) => ` ${word}`).join('');
}
