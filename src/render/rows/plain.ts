// A row as it is written where nothing is fitted: in a pipe, in JSON, and for the library's callers.
import { openCodes, RESET } from '../../base/color-codes.js';
import { firstLine } from '../../input/record.js';
import type { CommitText } from '../options.js';
import type { RowDescription } from './describe.js';
import { endWords, notePhrases, type Signs } from './wording.js';

const DIM = '\x1b[2m';

/** A text whose first line ends in its details. No colour of the subject's reaches them. */
export function withDetails({ text, details }: CommitText, color: boolean): string {
  if (!details) return text;
  const first = firstLine(text);
  const words = `(${details.join(', ')})`;
  return `${first}${openCodes(first) && RESET} ${color ? DIM + words + RESET : words}${text.slice(first.length)}`;
}

/** What ends a row's first line: its notes and its named edges, each after a space. */
export function plainNotes(row: RowDescription, signs: Signs, hasCountRow: boolean): string {
  if (row.notes.length + row.namedParents.length + row.namedChildren.length === 0) return '';
  const notes = notePhrases(row, hasCountRow).map((group) => `[${group.map(({ text }) => text).join(', ')}]`);
  return [...notes, ...endWords(row, signs)].map((word) => ` ${word}`).join('');
}
