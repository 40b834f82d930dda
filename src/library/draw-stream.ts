import { PassThrough, Transform, type TransformCallback } from 'node:stream';
import { drawChunks } from './draw.js';
import { checkOptions } from './checks.js';
import type { Options } from './options.js';

/** Reads while the log is written, and draws only as fast as the other end takes it. */
class DrawStream extends Transform {
  private readonly log = new PassThrough({ objectMode: true, highWaterMark: 1 });
  private readonly drawn: Promise<void>;
  private onDemand: (() => void) | undefined;

  constructor(options: Options) {
    // Strings stay strings, since `encoding` is only for bytes.
    super({ decodeStrings: false });
    this.drawn = this.pushDrawing(options);
    this.drawn.catch((error: unknown) => this.destroy(error as Error));
  }

  override _transform(chunk: Buffer | string, encoding: BufferEncoding, done: TransformCallback): void {
    const part = typeof chunk === 'string' && !/^utf-?8$/i.test(encoding) ? Buffer.from(chunk, encoding) : chunk;
    // If the log is refused, it is the refusal that ends this stream, and not the write that it cut short.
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
    // A limit may end the drawing before the log.
    this.log.resume();
  }
}

/** A stream from a log to its drawing, for `pipeline()`. Without `stream`, the drawing starts when the log has ended. */
export function createDrawStream(options: Options = {}): Transform {
  checkOptions(options);
  return new DrawStream(options);
}
