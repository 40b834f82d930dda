import type { Phrase } from '../../select/view/wording/phrases.js';
import { toneStyle } from '../color/tones.js';
import type { RenderOptions } from '../options.js';
import type { Describer, RowDescription } from '../rows/describe.js';
import { placeholderText, findIdAndRefs } from '../rows/first-line.js';
import { labelsOf, type Label } from '../rows/labels.js';
import { withDetails } from '../rows/plain.js';
import { edgeLabelsOf, MAX_CHILD_LABELS, phrasesForPeople } from '../rows/wording.js';
import { charsetOf } from '../text/charsets.js';
import { linkTo } from '../words/links.js';
import { safeLines, showLiterally } from '../words/control-characters.js';
import { sliceSpans, spansOf, type Span } from './spans.js';

/**
 * The text beside a row's bullet in the SVG and the HTML page, split into the parts that are styled separately:
 *
 *     1a2b3c4  main    Fix login  [3 ahead]  ↓5d6e7f8    Alice   2d
 *     prefix   labels  subject    notes      edgeLabels  author  time
 *
 * Control characters have already been made visible in every part, but nothing has been escaped for markup.
 */
export interface Caption {
  /** The text before the ref names, which is usually the abbreviated commit id and a space. */
  readonly prefix: readonly Span[];
  readonly labels: readonly Label[];
  readonly notes: readonly Phrase[];
  readonly subject: readonly Span[];
  /**
   * The text of each of the row's labelled edges, such as `↓5d6e7f8`, with the node at the edge's other end. `node` is
   * undefined for an entry such as `↑+4`, which counts four more children that are not listed.
   */
  readonly edgeLabels: readonly { readonly text: string; readonly node: number | undefined }[];
  readonly author: string | undefined;
  readonly time: number | undefined;
  /** The date as text, to show in place of the age. */
  readonly date: string | undefined;
  /** The lines of the commit's text after the first. */
  readonly body: readonly (readonly Span[])[];
}

type FirstLine = Pick<Caption, 'prefix' | 'subject'>;

/** Turns the characters from `from` up to, but not including, `to` into a link to `href`. */
function withLink(spans: readonly Span[], from: number, to: number, href: string): Span[] {
  const link = sliceSpans(spans, from, to).map((span) => ({ ...span, href }));
  return [...sliceSpans(spans, 0, from), ...link, ...sliceSpans(spans, to)];
}

/**
 * Splits the first line of a commit's text, in the user's own log format, into the text before the refs and the text
 * after them. The refs that git printed for `%d` are dropped, because the picture draws its own in their place. If
 * `href` is given, the commit id becomes a link, or the whole line does if the line shows no id.
 */
function splitCustomFirstLine(row: RowDescription, line: readonly Span[], href: string | undefined): FirstLine {
  const plain = line.map(({ text }) => text).join('');
  const { id, refs } = findIdAndRefs(plain, row);
  const spans = href === undefined ? line : withLink(line, id[0], id[1] || plain.length, href);
  return { prefix: sliceSpans(spans, 0, refs[0]), subject: sliceSpans(spans, refs[1]) };
}

export function captionOf(row: RowDescription, describer: Describer, options: RenderOptions): Caption {
  const signs = charsetOf('unicode');
  const { fields, text } = row.content;
  const hasColor = options.color !== false;
  const shown = fields ? text : withDetails(row.content, hasColor);
  const [customFirstLine = [], ...body] = safeLines(shown, options.textColor !== false).map(spansOf);
  const href = options.link === undefined ? undefined : linkTo(row.id, options.link);

  let first: FirstLine;
  if (row.isPlaceholder) {
    const subject = [{ text: showLiterally(placeholderText(row, describer)), style: toneStyle('faint') }];
    first = { prefix: spansOf(`${signs.placeholder} `), subject };
  } else if (fields) {
    const id = showLiterally(fields.abbreviation ?? describer.mention(row.node).shortId);
    const prefix = [{ text: id, style: hasColor ? toneStyle('id') : {}, href }, ...spansOf(' ')];
    first = { prefix, subject: spansOf(showLiterally(fields.subject)) };
  } else first = splitCustomFirstLine(row, customFirstLine, href);

  const labelledEnds = [...row.labelledParents, ...row.labelledChildren.slice(0, MAX_CHILD_LABELS)];
  return {
    prefix: [...spansOf(showLiterally(row.mark)), ...first.prefix],
    labels: labelsOf(row.refs),
    notes: phrasesForPeople(row, true),
    subject: first.subject,
    edgeLabels: edgeLabelsOf(row, signs).map((word, at) => ({
      text: showLiterally(word),
      node: labelledEnds[at]?.node,
    })),
    author: fields?.author === undefined ? undefined : showLiterally(fields.author),
    time: fields?.time,
    date: fields?.date === undefined ? undefined : showLiterally(fields.date),
    body,
  };
}

/** Formats a row's notes as a bracketed list with a leading space, such as ` [3 ahead, 8 behind]`. */
export function noteSpans(notes: readonly Phrase[], hasColor: boolean): Span[] {
  const faint = (text: string): Span => ({ text, style: toneStyle('faint') });
  const spans = notes.flatMap(({ text, tone }, at) => [
    faint(at === 0 ? ' [' : ', '),
    { text, style: hasColor ? toneStyle(tone) : {} },
  ]);
  return notes.length > 0 ? [...spans, faint(']')] : [];
}
