import { withCommas } from '../../base/wording.js';
import type { StraightPlan } from '../../layout/straight/plan.js';
import { isSummaryAlone } from '../formats.js';
import type { Summary } from '../../select/view/wording/summary.js';
import type { RenderOptions } from '../options.js';
import { ageOf, WIDEST_AGE } from '../rows/age.js';
import { labelText, type Label } from '../rows/labels.js';
import { summarySpans } from '../summary/spans.js';
import { truncateLine, endColumn, TAB_STOP } from '../words/width.js';
import { noteSpans } from './caption.js';
import { CHARACTER_WIDTH, FONT_SIZE, LINE_HEIGHT, MARGIN } from './geometry.js';
import { escapeMarkup, FONT, GREY, inBothThemes, spanMarkup } from './markup.js';
import { composeScene, emptyScene, type SceneRow } from './scene.js';
import { shapeRules, shapes } from './shapes.js';
import { type Span } from './spans.js';

/** We warn about an SVG with more lines of text than this, because a browser takes seconds to open it. */
const WARN_ABOVE_LINES = 10_000;
/** The distance in pixels from the vertical centre of a line down to the baseline of its text. */
const BASELINE = 4.5;
const LABEL_HEIGHT = 17;
const LABEL_PADDING = 6;
const LABEL_GAP = 5;
const MAX_AUTHOR_WIDTH = 20;
const FAINT = { dim: true };

/**
 * Builds the markup for one line of text and ref labels, from left to right. SVG does not flow text, so the builder
 * tracks in `x` where the next item starts.
 */
class LineBuilder {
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
      `rx="${kind === 'tag' ? 3 : LABEL_HEIGHT / 2}" fill="${color}" ` +
      `fill-opacity="${kind === 'remote' ? 0 : 0.18}" stroke="${color}"/>` +
      `<text x="${x + width / 2}" y="${this.y + BASELINE}" class="${kind}" text-anchor="middle">` +
      `${title ? `<title>${escapeMarkup(title)}</title>` : ''}${escapeMarkup(name)}</text>`;
    this.x += width + LABEL_GAP;
  }

  /** Replaces tabs with spaces, because SVG would show a tab as one space. Also advances `column` past the text. */
  private expandTabs(text: string): string {
    return text.replace(/\t|[^\t]+/g, (part) => {
      const shown = part === '\t' ? ' '.repeat(TAB_STOP - (this.column % TAB_STOP)) : part;
      this.column += endColumn(shown);
      return shown;
    });
  }
}

/**
 * Builds the SVG markup for each line of a row's text: the first line, the body, and any count of hidden commits. The
 * author and age are left out, because their position depends on the longest first line of all the rows.
 */
function linesOf(row: SceneRow, hasColor: boolean): LineBuilder[] {
  const { textX, y, prefix, labels, subject, notes, edgeLabels, body, hiddenCount } = row;
  const first = new LineBuilder(textX, y);
  const rest = [
    ...subject,
    ...noteSpans(notes, hasColor),
    ...edgeLabels.map(({ text }) => ({ text: ` ${text}`, style: FAINT })),
  ];
  if (labels.length > 0) first.text(prefix);
  for (const label of labels) first.label(label, row.color);
  first.text(labels.length > 0 ? rest : [...prefix, ...rest]);
  const others = body.map((line, index) => lineWith(line, textX, y + (index + 1) * LINE_HEIGHT));
  const countLine = hiddenCount ? [lineWith([{ text: hiddenCount.text, style: FAINT }], textX, hiddenCount.y)] : [];
  return [first, ...others, ...countLine];
}

function lineWith(spans: readonly Span[], x: number, y: number): LineBuilder {
  const line = new LineBuilder(x, y);
  line.text(spans);
  return line;
}

/** Formats the author and the age as one string, padded so that both line up from row to row. */
function authorAndAge({ author = '', time, date }: SceneRow, authorWidth: number, now: number): string {
  if (time === undefined && author === '') return '';
  const name = truncateLine(author, 0, authorWidth, '…');
  const age = date ?? (time === undefined ? '' : ageOf(time, now));
  return `  ${name}${' '.repeat(authorWidth - endColumn(name))}  ${age.padStart(WIDEST_AGE)}`;
}

/** Renders the plan as a self-contained SVG document. */
export function* svg(plan: StraightPlan, summary: Summary | undefined, options: RenderOptions): Generator<string> {
  const above = summarySpans(summary, options).map((spans, at) =>
    lineWith(spans, MARGIN, MARGIN + (at + 0.5) * LINE_HEIGHT),
  );
  const scene = isSummaryAlone(summary, options)
    ? emptyScene(above.length)
    : composeScene(plan, options, above.length && above.length + 1);
  const lineCount = Math.floor(scene.height / LINE_HEIGHT) - 1;
  if (lineCount > WARN_ABOVE_LINES) {
    options.onWarning?.(
      `an SVG of ${withCommas(lineCount)} lines is slow in a browser; use --to html for a page of any size, or -n`,
    );
  }
  const { now = Date.now() / 1000, color = true } = options;
  // The opening `<svg>` tag needs the total width. To save memory, we lay out every row once here to measure it, and
  // again below to write it, instead of keeping the markup of all the rows.
  let [right, authorX, authorWidth] = [above.reduce((widest, { x }) => Math.max(widest, x), scene.graphWidth), 0, 0];
  for (const row of scene.rows) {
    const lines = linesOf(row, color);
    for (const { x } of lines) right = Math.max(right, x);
    authorX = Math.max(authorX, lines[0]!.x);
    authorWidth = Math.max(authorWidth, Math.min(endColumn(row.author ?? ''), MAX_AUTHOR_WIDTH));
  }
  const authorAndAgeLine = (row: SceneRow): LineBuilder => {
    const text = authorAndAge(row, authorWidth, now);
    return lineWith(text ? [{ text, style: FAINT }] : [], authorX, row.y);
  };
  for (const row of scene.rows) right = Math.max(right, authorAndAgeLine(row).x);
  const width = Math.ceil(right) + MARGIN;
  const size = `width="${width}" height="${scene.height}"`;
  const viewBox = `viewBox="0 0 ${width} ${scene.height}"`;
  const themeRules = inBothThemes(
    ({ background, foreground }) => `.paper{fill:${background}}text{fill:${foreground}}${shapeRules(background)}`,
  );
  yield `<svg xmlns="http://www.w3.org/2000/svg" ${size} ${viewBox} role="img" xml:space="preserve">
<title>Commit graph</title>
<style>
text{font-family:${FONT};font-size:${FONT_SIZE}px;white-space:pre}
.head{font-weight:700}
.dim{opacity:.3}
a:hover{text-decoration:underline}
${themeRules}
</style>
<rect class="paper" ${size} rx="6"/>
`;
  yield* shapes(scene.rows, scene.edges, scene.weight);
  for (const { markup } of above) yield `${markup}\n`;
  for (const row of scene.rows) {
    const markup = [...linesOf(row, color), authorAndAgeLine(row)].map((line) => line.markup).join('');
    yield `<g${row.dimmed ? ' class="dim"' : ''}>${markup}</g>\n`;
  }
  yield '</svg>\n';
}
