import { LINE_HEIGHT } from '../picture/geometry.js';
import { escapeMarkup, spanMarkup } from '../picture/markup.js';
import type { Span } from '../picture/spans.js';
import { ageOf } from '../rows/age.js';
import { labelText, type Label } from '../rows/labels.js';
import { linkTo } from '../words/links.js';
import type { RowParts, Shared, Text } from './data.js';
import type { Metrics } from './metrics.js';

export function textMarkup(text: Text, id: string, { styles, link }: Shared): string {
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

function notesMarkup({ id, notes = [] }: RowParts, shared: Shared): string {
  const words = notes.map(([text, style], at) => {
    const whole = `${at === 0 ? '[' : ''}${text}${at === notes.length - 1 ? ']' : ','}`;
    return `<span class="word">${textMarkup([style, whole], id, shared)}</span> `;
  });
  return words.join('');
}

function endsMarkup({ ends = [] }: RowParts): string {
  const words = ends.map(([text, row]) =>
    row === undefined
      ? `<span class="word end">${escapeMarkup(text)}</span> `
      : `<a class="word end" href="#row-${row}">${escapeMarkup(text)}</a> `,
  );
  return words.join('');
}

/** `2026-01-31`. A time that no calendar has is shown as its number. */
function dayOf(time: number): string {
  const date = new Date(1000 * time);
  return Number.isNaN(date.getTime()) ? String(time) : date.toISOString().split('T')[0]!;
}

/** A row's words. Without `now`, as where no script runs, it has its date in place of an age. */
export function wordsMarkup(
  index: number,
  parts: RowParts,
  shared: Shared,
  metrics: Metrics,
  now: number | undefined,
): string {
  const { id, labels = [], body = [], author, time } = parts;
  const names = textMarkup(parts.lead, id, shared) + labels.map((label) => labelMarkup(label, parts.color)).join('');
  const [notes, ends, subject] = [notesMarkup(parts, shared), endsMarkup(parts), textMarkup(parts.subject, id, shared)];
  const stack = metrics.stackOf(index);
  let first: string;
  if (stack) {
    const height = (lines: number): string => `style="--lines:${lines};height:${lines * LINE_HEIGHT}px"`;
    first = `<div class="stack"><div ${height(stack.names)}>${names}${notes}${ends}</div><div class="subject" ${height(stack.subject)}>${subject}</div></div>`;
  } else {
    // Notes stand beside the refs. On a row that has none, they follow the subject, which then keeps its column.
    const [beside, tail] = labels.length > 0 ? [notes, ends] : ['', notes + ends];
    first = `<span class="text">${names}${beside}${subject}</span>${tail && `<span class="tail"> ${tail.trimEnd()}</span>`}`;
  }
  if (metrics.showsAuthor && author !== '') first += `<span class="author">${escapeMarkup(author)}</span>`;
  if (time !== undefined) first += `<time>${now === undefined ? dayOf(time) : ageOf(time, now)}</time>`;
  const rest = body.map((line) => `${textMarkup(line, id, shared)}\n`).join('');
  return first + (rest && `<div class="body">${rest}</div>`);
}
