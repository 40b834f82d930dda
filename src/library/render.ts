import type { StraightPlan } from '../layout/straight/plan.js';
import type { FormatName } from '../render/formats.js';
import { json } from '../render/json.js';
import { markdown } from '../render/markdown.js';
import type { RenderOptions } from '../render/options.js';
import { html } from '../render/page/html.js';
import { svg } from '../render/picture/svg.js';
import { inChunks } from '../render/text/byte-buffer.js';
import { drawCompletePlan } from '../render/text/drawing.js';
import { checkOptions } from './checks.js';
import type { Layout } from './layout.js';
import type { Arrangement } from './layouts.js';

type Writer = (arrangement: Arrangement, options: RenderOptions) => Iterable<Uint8Array>;

function fromLanes(write: (plan: StraightPlan, options: RenderOptions) => Iterable<string>): Writer {
  return (arrangement, options) => inChunks(write(arrangement.withLanes(), options));
}

const WRITERS: Record<FormatName, Writer> = {
  text: (arrangement, options) => drawCompletePlan(arrangement.asText(options)),
  json: fromLanes(json),
  svg: fromLanes(svg),
  html: fromLanes(html),
  markdown(arrangement, options) {
    const drawing = arrangement.asText({ ...options, color: false, textColor: false });
    return inChunks([markdown(arrangement.plan, drawCompletePlan(drawing), options)]);
  },
};

/** @internal Each chunk is overwritten by the next, which saves a copy of the whole drawing. */
export function write(arrangement: Arrangement, options: RenderOptions): Iterable<Uint8Array> {
  return WRITERS[options.to ?? 'text'](arrangement, options);
}

function* copies(chunks: Iterable<Uint8Array>): Generator<Uint8Array> {
  for (const chunk of chunks) yield Buffer.from(chunk);
}

/** Draws a layout as chunks of UTF-8. They are made on demand, so a slow reader holds the work back. */
export function render(layout: Layout, options: RenderOptions = {}): Iterable<Uint8Array> {
  checkOptions({ ...options, layout: layout.options.layout });
  return copies(write(layout.arrangementFor(options), options));
}
