import type { StraightPlan } from '../../layout/straight/plan.js';
import type { RenderOptions } from '../options.js';
import { endColumn, TAB_STOP } from '../words/width.js';
import type { Label } from './caption.js';
import { escapeMarkup, FONT, inBothThemes, spanMarkup } from './markup.js';
import { composeScene, FONT_SIZE, LINE_HEIGHT, MARGIN, type SceneRow } from './scene.js';
import { shapeRules, shapes } from './shapes.js';
import type { Span } from './spans.js';

/** SVG cannot measure text, so this is the advance of the widest common monospace fonts. */
const CHARACTER_WIDTH = 0.61 * FONT_SIZE;
const BASELINE = 4.5;
const LABEL_HEIGHT = 17;
const LABEL_PADDING = 6;
const LABEL_GAP = 5;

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

  label({ name, kind, color, title }: Label): void {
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

function writeRow({ textX, y, lead, labels, lines, dimmed, count }: SceneRow): { markup: string; right: number } {
  const pens = lines.map((line, index) => {
    const pen = new Pen(textX, y + index * LINE_HEIGHT);
    if (index === 0 && labels.length > 0) {
      pen.text(lead);
      for (const label of labels) pen.label(label);
    }
    pen.text(index === 0 && labels.length === 0 ? [...lead, ...line] : line);
    return pen;
  });
  if (count) {
    pens.push(new Pen(textX, count.y));
    pens.at(-1)!.text([{ text: count.text, style: { dim: true } }]);
  }
  return {
    markup: `<g${dimmed ? ' class="dim"' : ''}>${pens.map(({ markup }) => markup).join('')}</g>\n`,
    right: pens.reduce((right, { x }) => Math.max(right, x), 0),
  };
}

/** The layout as a picture that needs no other file. */
export function* svg(plan: StraightPlan, options: RenderOptions): Generator<string> {
  const scene = composeScene(plan, options);
  // The width comes first, so each row is written twice rather than all of them kept.
  const width =
    Math.ceil(scene.rows.reduce((widest, row) => Math.max(widest, writeRow(row).right), scene.graphWidth)) + MARGIN;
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
  yield* shapes(scene, () => '');
  for (const row of scene.rows) yield writeRow(row).markup;
  yield '</svg>\n';
}
