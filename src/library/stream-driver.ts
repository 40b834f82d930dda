// Streaming: drawing the top of a graph while the rest of the log is still being read.
//
// A stream starts by collecting a window of records, 2,000 by default, without drawing anything. If the log ends within
// the window, it is drawn like a buffered log. Otherwise the window is used to resolve the targets and choose the pins,
// and the records then pass through five stages:
//
// 1. The selection (`StreamedSelection`) adds each record to a graph that only ever grows.
// 2. `Columns` follows each pin's first parents, to find the new commits that belong in the pin's column.
// 3. The row order gives a commit a row, once no more children of that commit can arrive.
// 4. The lane sweep gives a row its lanes, once each of the commit's parents either has a row or is known to be more
//    than the max span away. An edge to such a distant parent is usually labelled instead of drawn.
// 5. The text drawing writes the rows that can no longer change. For that, the next row must have its lanes too.
//
// Stages 2 to 5 are the same code that draws a buffered log. Each works until it needs something that has not arrived,
// and goes on from there at the next step. `Plan.advance` runs stages 2 to 4. Git's layout has no stage 2 or 4, and
// assigns its lanes in stage 5.
//
// In this example the window is 2 records, and `align` is `none`. (Aligning the text holds back about 60 more rows.)
//
//     record   parents   has a row       has lanes       written in this step
//     A        B
//     B        C
//     C        D E       A B C           A B             • A
//     D        F         A B C           A B
//     E        F         A B C E         A B
//     F        G         A B C E D F     A B C E D       • B
//                                                        • C
//     G                  A B C E D F G   A B C E D F G   ├←• E
//                                                        • │ D
//                                                        •→┘ F
//     (end)                                              • G
//
// A and B fill the window. C shows that the log is longer than the window, so the stages start. C gets a row, but no
// lanes, because its parents have no rows yet. That also holds back the text of B. D arrives next, but has to wait for
// E, because a merged branch goes directly below its merge. Only when F arrives is the merged branch known to end at E.
// D then gets its row, and the later stages catch up.
//
// A step runs after a fixed number of records, and never because a chunk of input ended or time passed. The same log
// therefore always gives the same bytes. A commit's record is dropped once its row is written, to save memory. The
// strict reader's bytes are kept, because the general reader may have to start again from the first of them.

import type { LogRecord } from '../input/record.js';
import type { ByteRecords } from '../input/strict/byte-records.js';
import type { ByteBatch } from '../input/strict/recommended.js';
import { drawCompletePlan, type TextDrawing } from '../render/text/drawing.js';
import { whenDrawn } from '../select/rules/shared.js';
import { StreamedSelection } from '../select/streamed.js';
import { arrange, summaryOf, type LayoutSummary } from './layout.js';
import { layoutOf, type DrawablePlan, type LayoutKind } from './layouts.js';
import type { Options } from './options.js';
import type { StreamSource } from './stream-source.js';

/** The number of records that a stream reads before it draws, unless the `window` option is set. */
export const DEFAULT_WINDOW = 2000;
/** The most that a stream's window may grow, as a multiple of its usual size, while it waits for targets' commits. */
export const MAX_WINDOW_GROWTH = 5;
/**
 * How many records after its parent a child may arrive, as a fraction of the window. A wrong clock causes such delays.
 */
const MAX_CHILD_DELAY = 1 / 16;
/**
 * How many records a stream reads ahead with `firstParent`, as a fraction of the window. The edge to a merge's second
 * parent is drawn only if that parent is in the log, and reading ahead lets us find that out.
 */
const LOOK_AHEAD = 1 / 4;
/**
 * How many records a stream takes in between one round of layout and drawing and the next, as a fraction of the window.
 */
const STEP_SIZE = 1 / 32;

/** Consecutive records from the general reader or from the strict reader. */
export type RecordBatch = readonly LogRecord[] | ByteBatch;

const NOTHING: readonly Uint8Array[] = [];

/**
 * Takes a log's records one at a time, and selects, lays out and draws each row as soon as it can. The top of this file
 * describes the stages. The methods return chunks of output that share one buffer, so the caller must write or copy
 * each chunk before asking for the next.
 */
export class StreamDriver {
  /** The records collected for the window so far. It is emptied when the stream starts to draw. */
  private window: LogRecord[] = [];
  private readonly windowSize: number;
  /** The ids of the targets' commits that have not arrived yet, and that the window may grow to include. */
  private readonly awaited: Set<string>;
  /** The selection that grows as records arrive. Undefined while the window is still being collected. */
  private selection: StreamedSelection | undefined;
  private readonly layout: LayoutKind;
  private drawable: DrawablePlan | undefined;
  private drawing: TextDrawing | undefined;
  /** The number of records that have been given to the selection. */
  private recordsAdded = 0;
  /** The number of rows, from the top, whose records have been dropped from memory. */
  private rowsReleased = 0;

  constructor(
    private readonly options: Options,
    private readonly source: StreamSource,
  ) {
    this.layout = layoutOf(options);
    this.windowSize = options.window ?? DEFAULT_WINDOW;
    this.awaited = new Set(source.awaitedIds);
  }

  /** Whether the `limit` option has been reached, so that the caller can stop reading the log. */
  get isFull(): boolean {
    const { limit = Infinity } = this.options;
    // Git's layout applies the limit after sorting, so count the rows that were drawn, not the records that were read.
    if (this.layout.sortsBeforeLimit) return this.drawing !== undefined && this.drawing.rowsDrawn >= limit;
    // If the limit is reached within the window, still fill the window. `end` then draws the window like a buffered
    // log, and applies the limit.
    return this.selection ? this.recordsAdded >= limit : this.windowIsOver() && this.window.length >= limit;
  }

  /** Takes the next record, and returns any chunks of output that are now full. `flush` returns the remainder. */
  add(record: LogRecord): Iterable<Uint8Array> {
    if (!this.selection && !this.windowIsOver()) {
      this.window.push(record);
      this.awaited.delete(record.id);
      return NOTHING;
    }
    if (this.isFull) return NOTHING;
    this.selection ??= this.startSelection();
    this.selection.add(record);
    return this.afterAdding(this.selection);
  }

  *addAll(batch: RecordBatch): Generator<Uint8Array> {
    const { start, end } = 'records' in batch ? batch : { start: 0, end: batch.length };
    for (let at = start; at < end; at++) {
      const chunks = 'records' in batch ? this.addBytes(batch.records, at) : this.add(batch[at]!);
      if (chunks !== NOTHING) yield* chunks;
    }
  }

  /** Yields the output that has been drawn but has not filled a chunk yet. */
  *flush(): Generator<Uint8Array> {
    if (this.drawing?.out.length) yield this.drawing.out.take();
  }

  /**
   * Yields the rest of the drawing. Call this once, after the last record. Throws after the last chunk if a target that
   * the user named never appeared in the log.
   */
  *end(): Generator<Uint8Array> {
    const { selection, options, source } = this;
    if (!selection) {
      this.drawable = arrange(source.inputOf(this.window, !this.isFull), options);
      yield* drawCompletePlan(this.drawable.asText(options));
      return;
    }
    const missing = selection.finish();
    yield* this.step(selection);
    yield* this.flush();
    this.drawable!.finish();
    const [error] = missing.flatMap((tip) => source.errorForMissingTarget(tip) ?? []);
    if (error) throw error;
  }

  /**
   * Returns totals, such as the numbers of commits and lanes, for what is laid out so far. Layout must have started.
   */
  summary(): LayoutSummary {
    return summaryOf(this.drawable!.plan);
  }

  /** Does the same as `add` for a record of the strict reader. Only the window's records have to be built. */
  private addBytes(records: ByteRecords, index: number): Iterable<Uint8Array> {
    if (!this.selection || this.isFull) return this.add(records.at(index)!);
    this.selection.addBytes(records, index);
    return this.afterAdding(this.selection);
  }

  /** Counts a record that the selection has taken, and takes the next step if one is due. */
  private afterAdding(selection: StreamedSelection): Iterable<Uint8Array> {
    this.recordsAdded++;
    const isDue = this.drawable
      ? this.recordsAdded % Math.ceil(this.windowSize * STEP_SIZE) === 0
      : selection.hasWindow;
    return isDue ? this.releasing(this.step(selection), selection) : NOTHING;
  }

  /** Yields the chunks of a step, and then drops the records of the rows that were drawn. */
  private *releasing(chunks: Iterable<Uint8Array>, { commits }: StreamedSelection): Generator<Uint8Array> {
    yield* chunks;
    for (; this.rowsReleased < this.drawing!.rowsDrawn; this.rowsReleased++) {
      commits.release(this.drawable!.plan.rows.order[this.rowsReleased]!);
    }
  }

  private windowIsOver(): boolean {
    const { length } = this.window;
    return length >= this.windowSize && (this.awaited.size === 0 || length >= MAX_WINDOW_GROWTH * this.windowSize);
  }

  /** Resolves the targets against the full window, and creates the selection from the window's records. */
  private startSelection(): StreamedSelection {
    const { options, source, windowSize } = this;
    const edges = this.layout.edgeRules(options);
    const waitsForSideParents = whenDrawn(edges, false) === 'if shown' && edges.placeholders;
    const input = source.inputOf(this.window, false);
    this.recordsAdded = input.history.size;
    this.window = [];
    return new StreamedSelection(input, options, {
      refsOf: (record) => source.refsOf(record),
      maxChildDelay: source.isSorted ? 0 : Math.floor(windowSize * MAX_CHILD_DELAY),
      lookAhead: waitsForSideParents ? Math.ceil(windowSize * LOOK_AHEAD) : this.layout.minLookAhead,
      edges,
    });
  }

  /**
   * Lays out and draws as many rows as the records read so far allow, and returns the full chunks of output. The first
   * call creates the plan and the drawing.
   */
  private step(selection: StreamedSelection): Iterable<Uint8Array> {
    const { options, source } = this;
    this.drawable?.plan.advance();
    this.drawable ??= this.layout.arrangeStream(selection, options, source);
    this.drawing ??= this.drawable.asText(options);
    return this.drawing.draw();
  }
}

/**
 * Draws batches of records as they arrive. The next batch is read only when the caller asks for more output, so a pager
 * that is waiting for a key also pauses the reading of the log.
 */
export async function* drawBatches(
  driver: StreamDriver,
  batches: AsyncIterable<RecordBatch>,
): AsyncGenerator<Uint8Array> {
  try {
    for await (const batch of batches) {
      for (const chunk of driver.addAll(batch)) yield chunk;
      yield* driver.flush();
      if (driver.isFull) break;
    }
  } catch (error) {
    // The rows that were drawn before the error are correct, so output them before reporting the error.
    yield* driver.flush();
    throw error;
  }
  yield* driver.end();
}
