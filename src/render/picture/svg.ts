import { withCommas } from '../../base/wording.js';
import type { StraightPlan } from '../../layout/straight/plan.js';
import type { RenderOptions } from '../options.js';
import { ageOf, WIDEST_AGE } from '../rows/age.js';
import { labelText, type Label } from '../rows/labels.js';
import { showLiterally } from '../words/visible.js';
import { cutLine, endColumn, TAB_STOP } from '../words/width.js';
import { noteSpans } from './caption.js';
import { CHARACTER_WIDTH, FONT_SIZE, LINE_HEIGHT, MARGIN } from './geometry.js';
import { escapeMarkup, FONT, GREY, inBothThemes, spanMarkup } from './markup.js';
import { composeScene, type SceneRow } from './scene.js';
import { shapeRules, shapes } from './shapes.js';
import { spansOf, type Span } from './spans.js';

/** A browser takes seconds to open a longer picture. */
const MOST_LINES = 10_000;
const BASELINE = 4.5;
const LABEL_HEIGHT = 17;
const LABEL_PADDING = 6;
const LABEL_GAP = 5;
const WIDEST_AUTHOR = 20;
const FAINT = { dim: true };

/** Lays one line of a row out from left to right. */
class Pen {
  markup = '';
  private column = 0;

  constructor(
    public x: number,
    private readonly y: number,
  ) {}

  text(spans: readonly Span[]): void {
    if (spans.length === 0) return;
    const start = this.column;
    const expanded = spans.map((span) => ({ ...span, text: this.expandTabs(span.text) }));
    this.markup += `<text x="${Math.round(this.x)}" y="${this.y + BASELINE}">${spanMarkup(expanded, 'tspan')}</text>`;
    this.x += (this.column - start) * CHARACTER_WIDTH;
  }

  label(label: Label, branchColor: string): void {
    const [name, title] = [labelText(label), label.folded.join(', ')];
    const kind = label.isCurrent ? 'head' : label.kind;
    const color = kind === 'tag' || kind === 'more' ? GREY : branchColor;
    const [x, width] = [Math.round(this.x), Math.round(endColumn(name) * CHARACTER_WIDTH + 2 * LABEL_PADDING)];
    this.markup +=
      `<rect x="${x}" y="${this.y - LABEL_HEIGHT / 2}" width="${width}" height="${LABEL_HEIGHT}" ` +
      `rx="${kind === 'tag' ? 3 : LABEL_HEIGHT / 2}" fill="${color}" fill-opacity="${kind === 'remote' ? 0 : 0.18}" stroke="${color}"/>` +
      `<text x="${x + width / 2}" y="${this.y + BASELINE}" class="${kind}" text-anchor="middle">${title ? `<title>${escapeMarkup(title)}</title>` : ''}${escapeMarkup(name)}</text>`;
    this.x += width + LABEL_GAP;
  }

  /** SVG would show a tab as one space. */
  private expandTabs(text: string): string {
    return text.replace(/\t|[^\t]+/g, (part) => {
      const shown = part === '\t' ? ' '.repeat(TAB_STOP - (this.column % TAB_STOP)) : part;
      this.column += endColumn(shown);
      return shown;
    });
  }
}

/** A row's text up to its columns, a pen for each line. */
function pensOf(row: SceneRow, hasColor: boolean): Pen[] {
  const { textX, y, lead, labels, subject, notes, ends, body, count } = row;
  const first = new Pen(textX, y);
  const rest = [
    ...subject,
    ...noteSpans(notes, hasColor),
    ...ends.map(({ text }) => ({ text: ` ${text}`, style: FAINT })),
  ];
  if (labels.length > 0) first.text(lead);
  for (const label of labels) first.label(label, row.color);
  first.text(labels.length > 0 ? rest : [...lead, ...rest]);
  const others = body.map((line, index) => penWith(line, textX, y + (index + 1) * LINE_HEIGHT));
  return [first, ...others, ...(count ? [penWith([{ text: count.text, style: FAINT }], textX, count.y)] : [])];
}

function penWith(spans: readonly Span[], x: number, y: number): Pen {
  const pen = new Pen(x, y);
  pen.text(spans);
  return pen;
}

/** The author and the age, as one text of a fixed length. */
function columnsOf({ author = '', time }: SceneRow, authorWidth: number, now: number): string {
  if (time === undefined && author === '') return '';
  const name = cutLine(author, 0, authorWidth, '…');
  const age = time === undefined ? '' : ageOf(time, now);
  return `  ${name}${' '.repeat(authorWidth - endColumn(name))}  ${age.padStart(WIDEST_AGE)}`;
}

/** The layout as a picture that needs no other file. */
export function* svg(plan: StraightPlan, options: RenderOptions): Generator<string> {
  const scene = composeScene(plan, options);
  const lines = Math.floor(scene.height / LINE_HEIGHT) - 1;
  if (lines > MOST_LINES) {
    options.onWarning?.(
      `an SVG of ${withCommas(lines)} lines is slow in a browser; use --to html for a page of any size, or -n`,
    );
  }
  const { now = Date.now() / 1000, color = true } = options;
  const heading = penWith(spansOf(showLiterally(scene.heading ?? '')), MARGIN, MARGIN + LINE_HEIGHT / 2);
  // The width comes first, so each row is written twice rather than all of them kept.
  let [right, columnsX, authorWidth] = [Math.max(scene.graphWidth, heading.x), 0, 0];
  for (const row of scene.rows) {
    const pens = pensOf(row, color);
    for (const { x } of pens) right = Math.max(right, x);
    columnsX = Math.max(columnsX, pens[0]!.x);
    authorWidth = Math.max(authorWidth, Math.min(endColumn(row.author ?? ''), WIDEST_AUTHOR));
  }
  const columnsPen = (row: SceneRow): Pen => {
    const text = columnsOf(row, authorWidth, now);
    return penWith(text ? [{ text, style: FAINT }] : [], columnsX, row.y);
  };
  for (const row of scene.rows) right = Math.max(right, columnsPen(row).x);
  const width = Math.ceil(right) + MARGIN;
  const size = `width="${width}" height="${scene.height}"`;
  yield `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${width} ${scene.height}" role="img" xml:space="preserve">
<title>Commit graph</title>
<style>
text{font-family:${FONT};font-size:${FONT_SIZE}px;white-space:pre}
.head{font-weight:700}
.dim{opacity:.3}
a:hover{text-decoration:underline}
${inBothThemes(({ paper, ink }) => `.paper{fill:${paper}}text{fill:${ink}}${shapeRules(paper)}`)}
</style>
<rect class="paper" ${size} rx="6"/>
`;
  yield* shapes(scene.rows, scene.strokes, scene.weight);
  yield heading.markup;
  for (const row of scene.rows) {
    const markup = [...pensOf(row, color), columnsPen(row)].map((pen) => pen.markup).join('');
    yield `<g${row.dimmed ? ' class="dim"' : ''}>${markup}</g>\n`;
  }
  yield '</svg>\n';
}
