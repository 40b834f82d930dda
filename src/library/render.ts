import { json } from '../render/json.js';
import type { RenderOptions } from '../render/options.js';
import { html } from '../render/picture/html.js';
import { svg } from '../render/picture/svg.js';
import { inChunks } from '../render/text/byte-buffer.js';
import { text } from '../render/text/drawing.js';
import type { Layout } from './layout.js';
import { checkOptions } from './options.js';

/** @internal As `render`, but each chunk is overwritten by the next, which saves a copy of the whole drawing. */
export function renderInPlace(layout: Layout, options: RenderOptions = {}): Iterable<Uint8Array> {
  const { to = 'text' } = options;
  checkOptions({ ...options, layout: layout.plan.kind });
  const plan = layout.planFor(to);
  return to === 'text' || plan.kind === 'git' ? text(plan, options) : inChunks({ json, svg, html }[to](plan, options));
}

function* copies(chunks: Iterable<Uint8Array>): Generator<Uint8Array> {
  for (const chunk of chunks) yield Buffer.from(chunk);
}

/** Draws a layout as chunks of UTF-8. They are made on demand, so a slow reader holds the work back. */
export function render(layout: Layout, options: RenderOptions = {}): Iterable<Uint8Array> {
  return copies(renderInPlace(layout, options));
}
