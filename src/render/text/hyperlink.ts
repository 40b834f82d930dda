// A link that a terminal can follow (OSC 8). Nobody's text can hold one, since its escapes have been made visible.
import { stripColors } from '../../base/color-codes.js';
import type { RowDescription } from '../rows/describe.js';
import { ownLineOf } from '../rows/first-line.js';
import { linkTo } from '../words/links.js';

/** Its groups are the address and the text. */
export const HYPERLINK = /\x1b\]8;;([^\x1b]*)\x1b\\([^\x1b]*)\x1b\]8;;\x1b\\/g;

/** Makes a link of the commit's id in its first line. */
export function withHyperlink(line: string, row: RowDescription, link: string): string {
  const plain = stripColors(line);
  const shown = plain.slice(...ownLineOf(plain, row).id);
  if (shown === '' || row.isPlaceholder) return line;
  return line.replace(shown, () => `\x1b]8;;${linkTo(row.id, link)}\x1b\\${shown}\x1b]8;;\x1b\\`);
}
