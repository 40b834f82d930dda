import { LINE_HEIGHT } from '../picture/geometry.js';
import { escapeMarkup, spanMarkup } from '../picture/markup.js';
import type { Span } from '../picture/spans.js';
import { ageOf } from '../rows/age.js';
import { labelText, type Label } from '../rows/labels.js';
import { linkTo } from '../words/links.js';
import type { DecodedRow, SharedData, StyledText } from './data.js';
import type { RowMetrics } from './metrics.js';

/** Renders styled text as HTML. Any piece whose style has `isLink` becomes a link to the commit `id` on the web. */
export function textMarkup(text: StyledText, id: string, { styles, link }: SharedData): string {
  if (typeof text === 'string') return escapeMarkup(text);
  const spans: Span[] = [];
  let style = styles[0]!;
  for (const piece of text) {
    if (typeof piece === 'number') style = styles[piece]!;
    else spans.push({ text: piece, style, href: style.isLink ? linkTo(id, link!) : undefined });
  }
  return spanMarkup(spans, 'span');
}

function labelMarkup(label: Label, color: string): string {
  const title = label.folded.length > 0 ? ` title="${escapeMarkup(label.folded.join(', '))}"` : '';
  const kind = label.isCurrent ? 'head' : label.kind;
  return `<span class="label ${kind}" style="--c:${color}"${title}>${escapeMarkup(labelText(label))}</span> `;
}

function notesMarkup({ id, notes = [] }: DecodedRow, shared: SharedData): string {
  const words = notes.map(([text, style], at) => {
    const whole = `${at === 0 ? '[' : ''}${text}${at === notes.length - 1 ? ']' : ','}`;
    return `<span class="word">${textMarkup([style, whole], id, shared)}</span> `;
  });
  return words.join('');
}

function edgeLabelsMarkup({ ends = [] }: DecodedRow): string {
  const words = ends.map(([text, row]) =>
    row === undefined
      ? `<span class="word end">${escapeMarkup(text)}</span> `
      : `<a class="word end" href="#row-${row}">${escapeMarkup(text)}</a> `,
  );
  return words.join('');
}

/** Formats a Unix time as a UTC date, such as `2026-01-31`. A time too large for `Date` is shown as its digits. */
function isoDate(time: number): string {
  const date = new Date(1000 * time);
  return Number.isNaN(date.getTime()) ? String(time) : date.toISOString().split('T')[0]!;
}

/**
 * Renders the text of a row as HTML. If `now` is given, in seconds since 1970, the row shows the commit's age, such as
 * `3d`. Otherwise it shows the date, which suits static HTML because an age in a saved file would go stale.
 */
export function rowTextMarkup(
  index: number,
  row: DecodedRow,
  shared: SharedData,
  metrics: RowMetrics,
  now: number | undefined,
): string {
  const { id, labels = [], body = [], author, time, date } = row;
  const names = textMarkup(row.prefix, id, shared) + labels.map((label) => labelMarkup(label, row.color)).join('');
  const [notes, edgeLabels, subject] = [
    notesMarkup(row, shared),
    edgeLabelsMarkup(row),
    textMarkup(row.subject, id, shared),
  ];
  const stack = metrics.stackedLines(index);
  let first: string;
  if (stack) {
    const height = (lines: number): string => `style="--lines:${lines};height:${lines * LINE_HEIGHT}px"`;
    first =
      `<div class="stack"><div ${height(stack.names)}>${names}${notes}${edgeLabels}</div>` +
      `<div class="subject" ${height(stack.subject)}>${subject}</div></div>`;
  } else {
    // Notes go right after the ref labels. On a row with no ref labels they go after the subject instead, so that the
    // subject stays aligned with the subjects of other rows.
    const [beside, tail] = labels.length > 0 ? [notes, edgeLabels] : ['', notes + edgeLabels];
    first =
      `<span class="text">${names}${beside}${subject}</span>` +
      (tail && `<span class="tail"> ${tail.trimEnd()}</span>`);
  }
  if (metrics.showsAuthor && author !== '') first += `<span class="author">${escapeMarkup(author)}</span>`;
  if (date !== undefined) first += `<time style="min-width:${metrics.dateCells}ch">${escapeMarkup(date)}</time>`;
  else if (time !== undefined) first += `<time>${now === undefined ? isoDate(time) : ageOf(time, now)}</time>`;
  const rest = body.map((line) => `${textMarkup(line, id, shared)}\n`).join('');
  return first + (rest && `<div class="body">${rest}</div>`);
}
