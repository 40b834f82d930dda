import { findDecoration } from '../../input/decoration.js';
import type { Ref, RefKind } from '../../history/refs.js';
import type { StraightPlan } from '../../layout/straight/plan.js';
import type { RenderOptions } from '../options.js';
import { charsetOf } from '../text/charsets.js';
import { namedEdgeNote, namedEnds, viewNote } from '../words/notes.js';
import { textOf, withDetails } from '../words/text.js';
import { safeLines, showLiterally } from '../words/visible.js';
import { sliceSpans, spansOf, type Span } from './spans.js';

export const GREY = '#8c959f';
const MOST_LABELS = 3;
/** Where labels must fold, those of these kinds stay, in this order. */
const BY_INTEREST: readonly RefKind[] = ['head', 'branch', 'tag', 'remote', 'other'];

export interface Label {
  readonly name: string;
  readonly kind: RefKind | 'more';
  readonly color: string;
  /** The names that it stands for, if it is a count. */
  readonly title?: string;
}

/** A node's words in a picture. */
export interface Caption {
  /** The text of the first line that comes before the labels. */
  readonly lead: readonly Span[];
  readonly labels: readonly Label[];
  /** The rest of the first line, then the other lines. */
  readonly lines: readonly (readonly Span[])[];
}

function labelsOf(all: readonly Ref[], color: string): Label[] {
  const refs = all.filter((ref) => ref.kind !== 'remote' || ref.localName !== 'HEAD');
  const folded = refs.toSorted((a, b) => BY_INTEREST.indexOf(a.kind) - BY_INTEREST.indexOf(b.kind)).slice(MOST_LABELS);
  const isFolded = new Set(folded);
  const labels = refs
    .filter((ref) => !isFolded.has(ref))
    .map(({ name, kind }): Label => ({ name: showLiterally(name), kind, color: kind === 'tag' ? GREY : color }));
  const title = showLiterally(folded.map(({ name }) => name).join(', '));
  return folded.length > 0 ? [...labels, { name: `+${folded.length}`, kind: 'more', color: GREY, title }] : labels;
}

/** Where labels go: in place of the line's `%d`, or else after its id. */
function placeOfLabels(plain: string, id: string, refs: readonly Ref[]): [from: number, to: number] {
  const decoration = findDecoration(plain, id);
  if (decoration?.items.some((item) => refs.some(({ name }) => item.endsWith(name)))) {
    return [decoration.start, decoration.end + Number(plain[decoration.end] === ' ')];
  }
  const shownId = /^(?:commit )?([0-9a-f]{4,64}) /.exec(plain);
  const end = shownId && id.startsWith(shownId[1]!) ? shownId[0].length : 0;
  return [end, end];
}

/** Makes a link of the commit's id in a line, or of all the line if it shows none. */
function linked(spans: readonly Span[], plain: string, id: string, template: string): Span[] {
  const href = template.replace(/%H/g, () => encodeURIComponent(Buffer.from(id).toString()));
  const word = Array.from(plain.matchAll(/\b[0-9a-f]{4,64}\b/g)).find(([digits]) => id.startsWith(digits));
  const [from, to] = word ? [word.index, word.index + word[0].length] : [0, plain.length];
  return [
    ...sliceSpans(spans, 0, from),
    ...sliceSpans(spans, from, to).map((span) => ({ ...span, href })),
    ...sliceSpans(spans, to),
  ];
}

/** A node's text with its refs as labels, and its notes. `anchorOf` gives the address of a node's row, if rows have any. */
export function captionOf(
  plan: StraightPlan,
  node: number,
  color: string,
  options: RenderOptions,
  anchorOf: (node: number) => string | undefined,
): Caption {
  const { selection } = plan;
  const signs = charsetOf('unicode');
  const id = selection.commits.idOf(node);
  const isCommit = !selection.graph.isPlaceholder(node);
  const text = withDetails(textOf(selection, node, options, signs), options.color !== false);
  const [own = [], ...rest] = safeLines(text, options.textColor !== false).map(spansOf);
  const plain = own.map((span) => span.text).join('');
  const first = isCommit && options.link !== undefined ? linked(own, plain, id, options.link) : own;
  const refs = isCommit ? selection.commits.refsAt(node) : [];
  const labels = labelsOf(refs, color);
  const [cutFrom, cutTo] = labels.length > 0 ? placeOfLabels(plain, id, refs) : [0, 0];

  const style = { dim: true };
  const { parents, children } = namedEnds(plan, node);
  const ends = [...parents, ...children];
  const notes: Span[] = [
    { text: viewNote(plan, node, true), style: {} },
    ...namedEdgeNote(plan, node, signs)
      .split(' ')
      .slice(1)
      .flatMap((word, at) => [
        { text: ' ', style },
        { text: word, style, href: anchorOf(ends[at]!) },
      ]),
  ];
  return {
    lead: [...spansOf(selection.mark(node)), ...sliceSpans(first, 0, cutFrom)],
    labels,
    lines: [[...sliceSpans(first, cutTo), ...notes.filter((note) => note.text)], ...rest],
  };
}
