import { PassThrough, Transform, type TransformCallback } from 'node:stream';
import { drawChunks } from './draw.js';
import { checkedOptions } from './checks.js';
import type { Options } from './options.js';

/**
 * A Node stream that takes a log and produces its drawing. It respects backpressure, so it draws only as fast as its
 * output is read.
 */
class DrawStream extends Transform {
  /** Turns the chunks that are written to this stream into the async iterable that `drawChunks` reads. */
  private readonly log = new PassThrough({ objectMode: true, highWaterMark: 1 });
  /** Resolves when the whole drawing has been pushed, or rejects if drawing fails. */
  private readonly drawn: Promise<void>;
  /** The callback that resumes drawing after a pause. Drawing pauses whenever the output buffer is full. */
  private onDemand: (() => void) | undefined;

  constructor(options: Options) {
    // Do not convert strings to bytes. The `encoding` option applies to bytes, so the text would be decoded wrongly.
    super({ decodeStrings: false });
    this.drawn = this.pushDrawing(options);
    this.drawn.catch((error: unknown) => this.destroy(error as Error));
  }

  override _transform(chunk: Buffer | string, encoding: BufferEncoding, done: TransformCallback): void {
    const part = typeof chunk === 'string' && !/^utf-?8$/i.test(encoding) ? Buffer.from(chunk, encoding) : chunk;
    // A write fails when drawing has already failed, for example on an invalid log. Ignore the write's error, so that
    // this stream ends with the drawing's error, which gives the real cause.
    this.log.write(part, (error) => {
      if (!error) done();
    });
  }

  override _flush(done: TransformCallback): void {
    this.log.end();
    this.drawn.then(() => {
      done();
    }, done);
  }

  override _read(size: number): void {
    super._read(size);
    this.onDemand?.();
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.log.destroy();
    this.onDemand?.();
    done(error);
  }

  private async pushDrawing(options: Options): Promise<void> {
    for await (const chunk of drawChunks(this.log.iterator({ destroyOnReturn: false }), options)) {
      if (this.destroyed) return;
      if (!this.push(chunk)) await new Promise<void>((resolve) => (this.onDemand = resolve));
    }
    // With a limit, the drawing can end before the log does. Discard the rest of the log, so that its writer can
    // finish.
    this.log.resume();
  }
}

/**
 * Creates a transform stream that turns a log into its drawing, for use with `pipeline()`. Unless the `stream` option
 * is set, output starts only after the log has ended.
 */
export function createDrawStream(options: Options = {}): Transform {
  return new DrawStream(checkedOptions(options));
}
