import type { Summary } from '../../select/view/wording/summary.js';
import { toneStyle } from '../color/tones.js';
import type { RenderOptions } from '../options.js';
import type { Span } from '../picture/spans.js';
import { linkTo } from '../words/links.js';
import { summaryLines } from './lines.js';

/** A picture can be as wide as it likes, but a list of hundreds of branches would make it too wide to read. */
const PICTURE_COLUMNS = 140;

/** Lays out a summary as lines of styled text, for SVG and HTML. There are no lines if there is no summary. */
export function summarySpans(summary: Summary | undefined, options: RenderOptions): Span[][] {
  const { color = true, link, now = Date.now() / 1000 } = options;
  const lines = summary ? summaryLines(summary, { width: PICTURE_COLUMNS, ellipsis: '…', now }) : [];
  return lines.map((line) =>
    line.map(({ text, tone, id }) => ({
      text,
      style: tone && color ? toneStyle(tone) : {},
      href: id === undefined || link === undefined ? undefined : linkTo(id, link),
    })),
  );
}
