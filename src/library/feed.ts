import { UsageError } from '../base/errors.js';
import { checkedRecord } from '../input/record-check.js';
import type { LogRecord } from '../input/record.js';
import { checkedOptions } from './checks.js';
import { StreamDriver } from './stream-driver.js';
import type { Options } from './options.js';
import { userLogSource } from './stream-source.js';

/** Draws commits that are given one at a time, children before parents. Create a feed with `createFeed`. */
export class Feed {
  private readonly driver: StreamDriver;
  private hasEnded = false;

  /** @internal */
  constructor(options: Options) {
    this.driver = new StreamDriver(options, userLogSource(options));
  }

  /**
   * Takes the next commit, and returns the lines that can now be drawn, which may be none. Throws an `InputError` if
   * a field has the wrong type, or if the commit comes too long after one of its parents.
   */
  add(record: LogRecord): string {
    return this.textOf(() => this.driver.add(checkedRecord(record)));
  }

  /** Returns the remaining lines. No commit can be added afterwards. */
  end(): string {
    const text = this.textOf(() => this.driver.end());
    this.hasEnded = true;
    return text;
  }

  private textOf(step: () => Iterable<Uint8Array>): string {
    if (this.hasEnded) throw new UsageError('the feed has ended; make another with createFeed()');
    let text = '';
    for (const chunks of [step(), this.driver.flush()]) {
      for (const chunk of chunks) text += Buffer.from(chunk).toString();
    }
    return text;
  }
}

/**
 * Creates a `Feed`, which draws commits as they are given, in either layout, without needing the whole history first.
 * It accepts the options that can be combined with `stream`.
 */
export function createFeed(options: Options = {}): Feed {
  return new Feed(checkedOptions({ ...options, stream: true }));
}
