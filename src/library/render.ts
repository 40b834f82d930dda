import type { StraightPlan } from '../layout/straight/plan.js';
import { isSummaryAlone, type FormatName } from '../render/formats.js';
import { json } from '../render/json.js';
import { markdown } from '../render/markdown.js';
import type { RenderOptions } from '../render/options.js';
import { html } from '../render/page/html.js';
import { svg } from '../render/picture/svg.js';
import { namesText, summaryText } from '../render/summary/terminal.js';
import { summaryToShow } from '../render/summary/complete.js';
import { inChunks } from '../render/text/byte-buffer.js';
import { drawCompletePlan } from '../render/text/drawing.js';
import type { Summary } from '../select/view/wording/summary.js';
import { checkedOptions } from './checks.js';
import type { Layout } from './layout.js';
import type { DrawablePlan } from './layouts.js';

type Writer = (drawable: DrawablePlan, summary: Summary | undefined, options: RenderOptions) => Iterable<Uint8Array>;

/** Adapts an output format that needs all lanes in advance, such as SVG, so that it yields chunks of bytes. */
function fromLanes(
  write: (plan: StraightPlan, summary: Summary | undefined, options: RenderOptions) => Iterable<string>,
): Writer {
  return (drawable, summary, options) => inChunks(write(drawable.withLanes(), summary, options));
}

const WRITERS: Record<FormatName, Writer> = {
  *text(drawable, summary, options) {
    const hasGraph = !isSummaryAlone(summary, options) && drawable.plan.selection.graph.size > 0;
    if (summary) yield Buffer.from(summaryText(summary, options) + (hasGraph ? '\n' : ''));
    if (hasGraph) yield* drawCompletePlan(drawable.asText(options));
  },
  json: fromLanes(json),
  svg: fromLanes(svg),
  html: fromLanes(html),
  markdown(drawable, summary, options) {
    const plain = { ...options, color: false, textColor: false };
    const drawing = isSummaryAlone(summary, options) ? [] : drawCompletePlan(drawable.asText(plain));
    return inChunks([markdown(drawable.plan, summary, drawing, options)]);
  },
};

/**
 * @internal Draws a plan in the format `options.to`. The chunks share one buffer to avoid copying the output, so the
 * caller must use each chunk before asking for the next.
 */
export function write(drawable: DrawablePlan, options: RenderOptions): Iterable<Uint8Array> {
  const names = drawable.plan.selection.view?.report.names;
  if (names) return [namesText(names, options)];
  return WRITERS[options.to ?? 'text'](drawable, summaryToShow(drawable.plan, options), options);
}

function* copyChunks(chunks: Iterable<Uint8Array>): Generator<Uint8Array> {
  for (const chunk of chunks) yield Buffer.from(chunk);
}

/**
 * Draws a layout as chunks of UTF-8. Each chunk is made only when it is requested, so a slow reader does not cause
 * output to pile up in memory.
 */
export function render(layout: Layout, options: RenderOptions = {}): Iterable<Uint8Array> {
  const checked = checkedOptions({ ...options, layout: layout.options.layout });
  return copyChunks(write(layout.drawableFor(checked), checked));
}
