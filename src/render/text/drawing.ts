import type { ByteBuffer } from './byte-buffer.js';

/**
 * Draws a plan (the commits, arranged in rows) as text. The drawing is incremental: when the log is streamed, the
 * caller calls `draw` again each time that the plan has grown.
 */
export interface TextDrawing {
  /** The output that has been drawn but that `draw` has not yet yielded. */
  readonly out: ByteBuffer;
  /** The number of the plan's rows that have been drawn so far. */
  readonly rowsDrawn: number;
  /**
   * Draws the rows that the plan has ready and that have not been drawn yet. Yields a chunk of UTF-8 text whenever the
   * buffer `out` is full, and may leave the rest there. A chunk is valid only until the next chunk is requested,
   * because its memory is reused.
   */
  draw(): Iterable<Uint8Array>;
}

/**
 * Draws a complete plan and yields all the output, including the last partial chunk. Rows are drawn lazily, as the
 * caller asks for chunks.
 */
export function* drawCompletePlan(drawing: TextDrawing): Generator<Uint8Array> {
  yield* drawing.draw();
  if (drawing.out.length > 0) yield drawing.out.take();
}
