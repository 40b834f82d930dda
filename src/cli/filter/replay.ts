/**
 * Lets input be read twice: first by a reader that may give up, and then again from its first byte. The chunks are kept
 * until `commit` says that the first reader has succeeded.
 */
export class Replay {
  /** Each read that the first reader has started. The last one may still be waiting for input. */
  private reads: Promise<IteratorResult<Buffer>>[] | undefined = [];
  private isAbandoned = false;
  private readonly source: AsyncIterator<Buffer>;

  constructor(chunks: AsyncIterable<Buffer>) {
    this.source = chunks[Symbol.asyncIterator]();
  }

  /** Yields the input for the first reader. After `again` is called, this generator's next read waits for ever. */
  async *first(): AsyncGenerator<Buffer> {
    for (;;) {
      if (this.isAbandoned) await new Promise(() => undefined);
      const read = this.source.next();
      this.reads?.push(read);
      const { done, value } = (await read) as IteratorResult<Buffer, undefined>;
      if (done) return;
      yield value;
    }
  }

  /** Declares that the first reader has succeeded. The kept chunks are dropped, so `again` must not be called. */
  commit(): void {
    this.reads = undefined;
  }

  /** Abandons the first reader, and returns the whole input from its first byte. */
  again(): AsyncGenerator<Buffer> {
    this.isAbandoned = true;
    const { reads = [], source } = this;
    return (async function* all(): AsyncGenerator<Buffer> {
      for (;;) {
        const { done, value } = (await (reads.shift() ?? source.next())) as IteratorResult<Buffer, undefined>;
        if (done) return;
        yield value;
      }
    })();
  }
}
