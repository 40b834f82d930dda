// Terminal hyperlinks, written as OSC 8 escape sequences. A commit message cannot forge such a link, because the escape
// characters in its text have already been replaced with `^[`.
import { stripColors } from '../../base/color-codes.js';
import type { RowDescription } from '../rows/describe.js';
import { findIdAndRefs } from '../rows/first-line.js';
import { linkTo } from '../words/links.js';

/** Matches a terminal hyperlink. Group 1 is the URL, and group 2 is the text that is shown. */
export const HYPERLINK = /\x1b\]8;;([^\x1b]*)\x1b\\([^\x1b]*)\x1b\]8;;\x1b\\/g;

export function hyperlink(url: string, text: string): string {
  return `\x1b]8;;${url}\x1b\\${text}\x1b]8;;\x1b\\`;
}

/**
 * Turns the commit id in `line`, the first line of a row, into a terminal hyperlink. `link` is the URL, with `%H` for
 * the id. The line is returned unchanged if it does not show the id, or if the row is a placeholder.
 */
export function withHyperlink(line: string, row: RowDescription, link: string): string {
  const plain = stripColors(line);
  const shown = plain.slice(...findIdAndRefs(plain, row).id);
  if (shown === '' || row.isPlaceholder) return line;
  return line.replace(shown, () => hyperlink(linkTo(row.id, link), shown));
}
