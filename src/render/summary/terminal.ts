import type { Summary } from '../../select/view/wording/summary.js';
import type { ViewReport } from '../../select/view/view.js';
import { ansiToneStyles } from '../color/tones.js';
import type { RenderOptions } from '../options.js';
import { charsetOf } from '../text/charsets.js';
import { hyperlink } from '../text/hyperlink.js';
import { WordStyler } from '../text/table/words.js';
import { showLiterally } from '../words/control-characters.js';
import { linkTo } from '../words/links.js';
import { summaryLines } from './lines.js';
import type { Run } from './runs.js';

/** Writes a summary as text for a terminal or a pipe. Without a width, no line is shortened. */
export function summaryText(summary: Summary, options: RenderOptions): string {
  const { width = 0, color, link, charset, now = Date.now() / 1000 } = options;
  const styler = new WordStyler(color ? ansiToneStyles(options) : undefined);
  const write = ({ text, tone, id }: Run): string => {
    const linked = id !== undefined && link !== undefined && width > 0 ? hyperlink(linkTo(id, link), text) : text;
    return tone ? styler.paint(linked, tone) : linked;
  };
  const lines = summaryLines(summary, { width: width || Infinity, ellipsis: charsetOf(charset).ellipsis, now });
  return lines.map((line) => `${line.map(write).join('')}\n`).join('');
}

/**
 * Writes a list of names, one on each line. A program that reads the list gets the exact bytes. A screen gets control
 * characters in a visible form.
 */
export function namesText(names: NonNullable<ViewReport['names']>, { width }: RenderOptions): Buffer {
  const lines = names.map(({ name, bytes }) => (width ? Buffer.from(showLiterally(name)) : bytes));
  return Buffer.concat(lines.flatMap((line) => [line, Buffer.from('\n')]));
}
