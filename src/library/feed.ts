import { UsageError } from '../base/errors.js';
import type { LogRecord } from '../input/record.js';
import { GitPlan } from '../layout/git/plan.js';
import type { Plan } from '../layout/plan.js';
import { layOutStraight, warnOfOverflow } from '../layout/straight/plan.js';
import { textDrawing, type TextDrawing } from '../render/text/drawing.js';
import { StreamedSelection } from '../select/streamed.js';
import { Layout, summaryOf, type LayoutSummary } from './layout.js';
import { checkOptions, type Options } from './options.js';
import { logOrigin, type Origin } from './origin.js';

export const WINDOW = 2000;
/** The first window is stretched to at most this many times its size. */
export const MOST_WINDOWS = 5;
// As parts of a window: how far a child may come after its parent, how far ahead a side parent is looked for,
// and how many records the layout takes at a time.
const SLACK = 1 / 16;
const LOOK_AHEAD = 1 / 4;
const STRIDE = 1 / 32;

const NOTHING: readonly Uint8Array[] = [];

/** The options by which a stream is laid out, whether or not its log turns out to be long. */
export function likeStream(options: Options): Options {
  const maxSpan = options.layout === 'git' ? undefined : (options.maxSpan ?? 'auto');
  return { ...options, maxSpan, stream: false };
}

/**
 * Drives selection, layout and drawing in step, by the count of records, so that the bytes depend on the records alone.
 * Each chunk that it gives lasts only until the next step.
 */
export class Feeder {
  private window: LogRecord[] = [];
  private readonly size: number;
  private readonly awaited: Set<string>;
  private selection: StreamedSelection | undefined;
  private plan: Plan | undefined;
  private drawing: TextDrawing | undefined;
  private taken = 0;
  private released = 0;

  constructor(
    private readonly options: Options,
    private readonly origin: Origin,
  ) {
    this.size = options.window ?? WINDOW;
    this.awaited = new Set(origin.awaited);
  }

  /** The limit is reached, so no further record would be drawn. */
  get isFull(): boolean {
    const { plan, options } = this;
    const { limit = Infinity } = options;
    if (options.layout === 'git') return plan?.kind === 'git' && plan.isPastLimit(this.drawing!.drawn);
    // Within the first window, the buffered selection applies the limit.
    return this.selection ? this.taken >= limit : this.windowIsOver() && this.window.length >= limit;
  }

  add(record: LogRecord): Iterable<Uint8Array> {
    if (!this.selection && !this.windowIsOver()) {
      this.window.push(record);
      this.awaited.delete(record.id);
      return NOTHING;
    }
    if (this.isFull) return NOTHING;
    this.selection ??= this.open();
    for (; this.released < (this.drawing?.drawn ?? 0); this.released++) {
      this.selection.commits.release(this.plan!.rows.order[this.released]!);
    }
    this.taken++;
    this.selection.add(record);
    const isDue = this.plan ? this.taken % Math.ceil(this.size * STRIDE) === 0 : this.selection.hasWindow;
    return isDue ? this.step(this.selection) : NOTHING;
  }

  *addAll(records: readonly LogRecord[]): Generator<Uint8Array> {
    for (let at = 0; at < records.length; at++) {
      const chunks = this.add(records[at]!);
      if (chunks !== NOTHING) yield* chunks;
    }
  }

  /** What has been drawn, and does not fill a chunk. */
  *flush(): Generator<Uint8Array> {
    if (this.drawing?.out.length) yield this.drawing.out.take();
  }

  *end(): Generator<Uint8Array> {
    const { selection, options, origin } = this;
    if (!selection) {
      this.plan = new Layout(origin.inquiryOf(this.window, !this.isFull), likeStream(options)).plan;
      this.drawing = textDrawing(this.plan, options);
      yield* this.drawing.draw();
      yield* this.flush();
      return;
    }
    const missing = selection.finish();
    yield* this.step(selection);
    yield* this.flush();
    if (this.plan?.kind === 'straight') warnOfOverflow(this.plan, options);
    const [error] = missing.flatMap((tip) => origin.missing(tip) ?? []);
    if (error) throw error;
  }

  /** Of what has been taken so far. */
  summary(): LayoutSummary {
    return summaryOf(this.plan!);
  }

  private windowIsOver(): boolean {
    const { length } = this.window;
    return length >= this.size && (this.awaited.size === 0 || length >= MOST_WINDOWS * this.size);
  }

  private open(): StreamedSelection {
    const { options, origin, size } = this;
    const likeGit = options.layout === 'git';
    const inquiry = origin.inquiryOf(this.window, false);
    this.taken = inquiry.history.size;
    this.window = [];
    return new StreamedSelection(inquiry, options, {
      refsOf: (record) => origin.refsOf(record),
      slack: origin.isSorted ? 0 : Math.floor(size * SLACK),
      // git's layout draws a commit at once, before `git log -m` could repeat it.
      lookAhead: likeGit ? 1 : options.firstParent ? Math.ceil(size * LOOK_AHEAD) : 0,
      likeGit,
    });
  }

  private step(selection: StreamedSelection): Iterable<Uint8Array> {
    const { options, origin } = this;
    if (this.plan) this.plan.advance();
    else if (options.layout === 'git') {
      const { mingle, placeholders = false, limit } = options;
      const rules = { sorts: !mingle && !origin.isSorted, placeholders, linesRunOn: origin.isClosed ?? false, limit };
      this.plan = new GitPlan(selection, rules);
    } else this.plan = layOutStraight(selection, likeStream(options));
    this.drawing ??= textDrawing(this.plan, options);
    return this.drawing.draw();
  }
}

/** Draws commits that are given one at a time, children before parents. Make one with `createFeed`. */
export class Feed {
  private readonly feeder: Feeder;
  private hasEnded = false;

  /** @internal */
  constructor(options: Options) {
    this.feeder = new Feeder(options, logOrigin(options));
  }

  /** Takes the next commit, and gives the lines that can now be drawn. Throws an `InputError` if it comes too late. */
  add(record: LogRecord): string {
    return this.textOf(() => this.feeder.add(record));
  }

  /** Gives the rest of the lines. */
  end(): string {
    const text = this.textOf(() => this.feeder.end());
    this.hasEnded = true;
    return text;
  }

  private textOf(step: () => Iterable<Uint8Array>): string {
    if (this.hasEnded) throw new UsageError('the feed has ended; make another with createFeed()');
    let text = '';
    for (const chunks of [step(), this.feeder.flush()]) {
      for (const chunk of chunks) text += Buffer.from(chunk).toString();
    }
    return text;
  }
}

/** A drawing in either layout that needs no history in advance. It takes the options of a stream. */
export function createFeed(options: Options = {}): Feed {
  checkOptions({ ...options, stream: true });
  return new Feed(options);
}

/** Draws batches of records as they come, and reads no further than its chunks are asked for. */
export async function* drawBatches(
  feeder: Feeder,
  batches: AsyncIterable<readonly LogRecord[]>,
): AsyncGenerator<Uint8Array> {
  try {
    for await (const batch of batches) {
      for (const chunk of feeder.addAll(batch)) yield chunk;
      yield* feeder.flush();
      if (feeder.isFull) break;
    }
  } catch (error) {
    // The rows that were drawn are right, and come before the error.
    yield* feeder.flush();
    throw error;
  }
  yield* feeder.end();
}
