import type { Plan } from '../../layout/plan.js';
import type { RenderOptions } from '../options.js';
import type { ByteBuffer } from './byte-buffer.js';
import { GitDrawing } from './git/drawing.js';
import { StraightDrawing } from './straight/drawing.js';

/** A plan being drawn as text. */
export interface TextDrawing {
  /** What has been drawn, and not yet given as a chunk. */
  readonly out: ByteBuffer;
  /** How many of the plan's rows are drawn. */
  readonly drawn: number;
  /** Draws as far as the plan allows, and gives each chunk that fills. A chunk lasts only until the next step. */
  draw(): Iterable<Uint8Array>;
}

export function textDrawing(plan: Plan, options: RenderOptions): TextDrawing {
  return plan.kind === 'git' ? new GitDrawing(plan, options) : new StraightDrawing(plan, options);
}

/** All of a complete plan. Each chunk is made only when it is asked for. */
export function* text(plan: Plan, options: RenderOptions): Generator<Uint8Array> {
  const drawing = textDrawing(plan, options);
  yield* drawing.draw();
  if (drawing.out.length > 0) yield drawing.out.take();
}
