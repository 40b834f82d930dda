import type { ByteBuffer } from './byte-buffer.js';

/** A plan being drawn as text. */
export interface TextDrawing {
  /** What has been drawn, and not yet given as a chunk. */
  readonly out: ByteBuffer;
  /** How many of the plan's rows are drawn. */
  readonly drawn: number;
  /** Draws as far as the plan allows, and gives each chunk that fills. A chunk lasts only until the next step. */
  draw(): Iterable<Uint8Array>;
}

/** All of a complete plan. Each chunk is made only when it is asked for. */
export function* drawWhole(drawing: TextDrawing): Generator<Uint8Array> {
  yield* drawing.draw();
  if (drawing.out.length > 0) yield drawing.out.take();
}
