import { toneStyle } from '../color/tones.js';
import type { RenderOptions } from '../options.js';
import type { Describer, RowDescription } from '../rows/describe.js';
import { absenceOf, ownLineOf } from '../rows/first-line.js';
import { labelsOf, type Label } from '../rows/labels.js';
import { withDetails } from '../rows/plain.js';
import type { Phrase } from '../rows/phrases.js';
import { endWords, MOST_NAMED_CHILDREN, phrasesForPeople } from '../rows/wording.js';
import { charsetOf } from '../text/charsets.js';
import { linkTo } from '../words/links.js';
import { safeLines, showLiterally } from '../words/visible.js';
import { sliceSpans, spansOf, type Span } from './spans.js';

/** A row's words in a picture, from left to right. All are safe to show. */
export interface Caption {
  /** The id, or whatever else comes before the labels. */
  readonly lead: readonly Span[];
  readonly labels: readonly Label[];
  readonly notes: readonly Phrase[];
  readonly subject: readonly Span[];
  /** The names of its undrawn edges, and the node at the far end of each, but not of a count. */
  readonly ends: readonly { readonly text: string; readonly node: number | undefined }[];
  readonly author: string | undefined;
  readonly time: number | undefined;
  /** The lines below the first. */
  readonly body: readonly (readonly Span[])[];
}

type FirstLine = Pick<Caption, 'lead' | 'subject'>;

function linked(spans: readonly Span[], from: number, to: number, href: string): Span[] {
  const link = sliceSpans(spans, from, to).map((span) => ({ ...span, href }));
  return [...sliceSpans(spans, 0, from), ...link, ...sliceSpans(spans, to)];
}

/** Labels take the place of the caller's `%d`. A line that shows no id is a link as a whole. */
function ownFirstLine(row: RowDescription, own: readonly Span[], href: string | undefined): FirstLine {
  const plain = own.map(({ text }) => text).join('');
  const { id, refs } = ownLineOf(plain, row);
  const spans = href === undefined ? own : linked(own, id[0], id[1] || plain.length, href);
  return { lead: sliceSpans(spans, 0, refs[0]), subject: sliceSpans(spans, refs[1]) };
}

export function captionOf(row: RowDescription, describer: Describer, options: RenderOptions): Caption {
  const signs = charsetOf('unicode');
  const { fields, text } = row.content;
  const hasColor = options.color !== false;
  const shown = fields ? text : withDetails(row.content, hasColor);
  const [own = [], ...body] = safeLines(shown, options.textColor !== false).map(spansOf);
  const href = options.link === undefined ? undefined : linkTo(row.id, options.link);

  let first: FirstLine;
  if (row.isPlaceholder) {
    const subject = [{ text: showLiterally(absenceOf(row, describer)), style: toneStyle('faint') }];
    first = { lead: spansOf(`${signs.placeholder} `), subject };
  } else if (fields) {
    const id = showLiterally(fields.abbreviation ?? describer.mention(row.node).shortId);
    const lead = [{ text: id, style: hasColor ? toneStyle('id') : {}, href }, ...spansOf(' ')];
    first = { lead, subject: spansOf(showLiterally(fields.subject)) };
  } else first = ownFirstLine(row, own, href);

  const far = [...row.namedParents, ...row.namedChildren.slice(0, MOST_NAMED_CHILDREN)];
  return {
    lead: [...spansOf(showLiterally(row.mark)), ...first.lead],
    labels: labelsOf(row.refs),
    notes: phrasesForPeople(row, true),
    subject: first.subject,
    ends: endWords(row, signs).map((word, at) => ({ text: showLiterally(word), node: far[at]?.node })),
    author: fields?.author === undefined ? undefined : showLiterally(fields.author),
    time: fields?.time,
    body,
  };
}

/** `[3 ahead, 8 behind]`, after a space. */
export function noteSpans(notes: readonly Phrase[], hasColor: boolean): Span[] {
  const faint = (text: string): Span => ({ text, style: toneStyle('faint') });
  const spans = notes.flatMap(({ text, tone }, at) => [
    faint(at === 0 ? ' [' : ', '),
    { text, style: hasColor ? toneStyle(tone) : {} },
  ]);
  return notes.length > 0 ? [...spans, faint(']')] : [];
}
