import { UsageError } from '../base/errors.js';
import type { LogRecord } from '../input/record.js';
import { drawCompletePlan, type TextDrawing } from '../render/text/drawing.js';
import { whenDrawn } from '../select/rules/shared.js';
import { StreamedSelection } from '../select/streamed.js';
import { checkOptions } from './checks.js';
import { arrange, summaryOf, type LayoutSummary } from './layout.js';
import { layoutOf, type Arrangement, type LayoutKind } from './layouts.js';
import type { Options } from './options.js';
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

/**
 * Drives selection, layout and drawing in step, by the count of records, so that the bytes depend on the records alone.
 * Each chunk that it gives lasts only until the next step.
 *
 * At each step the stages advance in this order, each as far as those before it allow:
 *
 * 1. the selection takes the records into its graph;
 * 2. the pins claim their columns through the new commits;
 * 3. the order gives rows, once `Rows` and `StartCommits` have caught up with the graph;
 * 4. the sweep gives lanes, once `Branches` has caught up with the rows;
 * 5. the drawing writes the rows that can no longer change.
 *
 * `Plan.advance` is 2 to 4. Git's layout has only 3 of those, and finds its lanes in 5.
 */
export class Feeder {
  private window: LogRecord[] = [];
  private readonly size: number;
  private readonly awaited: Set<string>;
  private selection: StreamedSelection | undefined;
  private readonly layout: LayoutKind;
  private arrangement: Arrangement | undefined;
  private drawing: TextDrawing | undefined;
  private taken = 0;
  private released = 0;

  constructor(
    private readonly options: Options,
    private readonly origin: Origin,
  ) {
    this.layout = layoutOf(options);
    this.size = options.window ?? WINDOW;
    this.awaited = new Set(origin.awaited);
  }

  /** The limit is reached, so no further record would be drawn. */
  get isFull(): boolean {
    const { limit = Infinity } = this.options;
    // git sorts before its limit cuts, so there it is the rows that count.
    if (this.layout.sortsBeforeLimit) return this.drawing !== undefined && this.drawing.rowsDrawn >= limit;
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
    for (; this.released < (this.drawing?.rowsDrawn ?? 0); this.released++) {
      this.selection.commits.release(this.arrangement!.plan.rows.order[this.released]!);
    }
    this.taken++;
    this.selection.add(record);
    const isDue = this.arrangement ? this.taken % Math.ceil(this.size * STRIDE) === 0 : this.selection.hasWindow;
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
      this.arrangement = arrange(origin.inputOf(this.window, !this.isFull), options);
      yield* drawCompletePlan(this.arrangement.asText(options));
      return;
    }
    const missing = selection.finish();
    yield* this.step(selection);
    yield* this.flush();
    this.arrangement!.finish();
    const [error] = missing.flatMap((tip) => origin.missing(tip) ?? []);
    if (error) throw error;
  }

  /** Of what has been taken so far. */
  summary(): LayoutSummary {
    return summaryOf(this.arrangement!.plan);
  }

  private windowIsOver(): boolean {
    const { length } = this.window;
    return length >= this.size && (this.awaited.size === 0 || length >= MOST_WINDOWS * this.size);
  }

  private open(): StreamedSelection {
    const { options, origin, size } = this;
    const edges = this.layout.edgeRules(options);
    const waitsForSides = whenDrawn(edges, false) === 'if shown' && edges.placeholders;
    const input = origin.inputOf(this.window, false);
    this.taken = input.history.size;
    this.window = [];
    return new StreamedSelection(input, options, {
      refsOf: (record) => origin.refsOf(record),
      slack: origin.isSorted ? 0 : Math.floor(size * SLACK),
      lookAhead: waitsForSides ? Math.ceil(size * LOOK_AHEAD) : this.layout.minLookAhead,
      edges,
    });
  }

  private step(selection: StreamedSelection): Iterable<Uint8Array> {
    const { options, origin } = this;
    this.arrangement?.plan.advance();
    this.arrangement ??= this.layout.arrangeStream(selection, options, origin);
    this.drawing ??= this.arrangement.asText(options);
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
  return new Feed({ ...options, stream: true });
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
