import { PassThrough, Transform, type TransformCallback } from 'node:stream';
import { checkOptions, type Options } from './options.js';
import { drawChunks } from './draw.js';

/** Reads while the log is written, and draws only as fast as the other end takes it. */
class DrawStream extends Transform {
  private readonly log = new PassThrough();
  private readonly drawing: Promise<Iterable<Uint8Array>>;
  private onDemand: (() => void) | undefined;

  constructor(options: Options) {
    super();
    this.drawing = drawChunks(this.log, options);
    this.drawing.catch((error: unknown) => this.destroy(error as Error));
  }

  override _transform(chunk: Buffer, _: BufferEncoding, done: TransformCallback): void {
    // If the log is refused, it is the refusal that ends this stream, and not the write that it cut short.
    this.log.write(chunk, (error) => {
      if (!error) done();
    });
  }

  override _flush(done: TransformCallback): void {
    this.log.end();
    this.pushDrawing().then(() => {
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

  private async pushDrawing(): Promise<void> {
    for (const chunk of await this.drawing) {
      if (this.destroyed) return;
      if (!this.push(chunk)) await new Promise<void>((resolve) => (this.onDemand = resolve));
    }
  }
}

/** A stream from a log to its drawing, for `pipeline()`. The drawing starts when the log has ended. */
export function createDrawStream(options: Options = {}): Transform {
  checkOptions(options);
  return new DrawStream(options);
}
