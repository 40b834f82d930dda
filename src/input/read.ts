// The general reader, which takes any log that lists parents. `strict/` has a faster reader for the usual formats.
//
// It turns the bytes of a log into records in four steps:
//
// 1. `bytes/` decompresses and decodes the input, and splits it into lines.
// 2. `formats/` detects the log format from the first lines, and provides a parser for that format's headers. A header
//    is the line that starts a record, with the commit's id and parents.
// 3. `assemble.ts` groups the lines into records, and the records into batches.
// 4. `review/` looks at each batch as a whole, and settles what a single line could not show.
import { stripColors } from '../base/color-codes.js';
import { InputError, type Warn } from '../base/errors.js';
import { RECOMMENDED } from './advice.js';
import { InputLimits } from './limits.js';
import { Assembler, type BatchReceiver } from './assemble.js';
import type { Chunks, LogSource } from './bytes/chunks.js';
import { checkEncoding, toUtf8 } from './bytes/decode.js';
import { readLines, type Line, type LineReader } from './bytes/lines.js';
import { batchSize, PartialBatch } from './batch.js';
import { detectFormat, mayStartRecord } from './formats/detect.js';
import type { LogFormat } from './formats/format.js';
import type { PartialRecord, LogRecord } from './record.js';
import { review } from './review/review.js';

export interface ReadOptions {
  /** The input's encoding, such as `shift_jis`. A byte-order mark overrides it. Default: UTF-8. */
  readonly encoding?: string;
  /** Called with each warning about ambiguous or damaged input. Default: warnings are discarded. */
  readonly onWarning?: Warn;
}

/** A group of consecutive records of a log, in input order. They are final: every ambiguous line has been decided. */
export interface Batch {
  readonly records: LogRecord[];
  /** The subset of `records` that may have refs or be a shallow boundary, so that callers need not search the rest. */
  readonly mayHaveRefs: Iterable<LogRecord>;
  /**
   * True if `records` may differ from the records that were passed early to the `onHeader` callback, so that the caller
   * must discard those and use `records`. Checking the whole batch can remove records or change their ids and parents.
   * It is also true for log formats in which `onHeader` is never called.
   */
  readonly revised: boolean;
}

/** The number of lines starting with an id that are enough to detect the log format. */
const SAMPLE_RECORDS = 50;
/**
 * The number of lines after which the log format is detected even if few of them start with an id. Long input with no
 * records is thus rejected early.
 */
const SAMPLE_LINES = 10_000;
/** The most blank lines allowed before the first record. A device such as /dev/zero would supply them for ever. */
const MAX_BLANK_LINES = 100_000;
/** How many characters of each line are used to detect the log format. It is limited because every format is tried. */
const SAMPLE_WIDTH = 500_000;

/**
 * Whether, in this log format, a record's id and parents can be used as soon as its first line is read. That is not so
 * for abbreviated ids, which may be corrected later, nor for `commit …` entries, whose parents may be on the lines
 * below.
 */
function hasFinalIds({ ids, kind }: LogFormat): boolean {
  return ids.full > 0 && kind !== 'entry';
}

/**
 * Turns a log's lines into batches of records. It buffers the first lines until the log format can be detected, and
 * then passes every line to an `Assembler`, which groups lines into records.
 */
class Reader implements LineReader, BatchReceiver {
  /** The batches of records that have been read completely, but whose ambiguous lines have not been decided yet. */
  readonly ended: PartialBatch[] = [];
  /** The ids that finished batches of records listed as parents, and whose own records have not arrived yet. */
  readonly pendingParents = new Set<string>();
  onHeader: BatchReceiver['onHeader'];
  private readonly limits = new InputLimits();
  private sample: Line[] = [];
  /**
   * The log's first lines, prepared for detecting the format. Colour codes are removed. Lines that could be mistaken
   * for records are blanked: those in a patch's hunks, and those that start with an id within a `-z` log's message.
   */
  private plainSample: string[] = [];
  private sampledRecords = 0;
  /**
   * In a `-z` log, true if a record has started since the last NUL. Lines are then part of that record's text, so
   * format detection must ignore any that start with an id.
   */
  private inMessage = false;
  private assembler: Assembler | undefined;

  constructor(
    private readonly window: number,
    private readonly listener: BatchReceiver['onHeader'],
  ) {}

  add(line: Line): void {
    this.limits.addLine(line.text, line.number);
    if (this.assembler) {
      this.assembler.add(line);
      return;
    }
    this.sample.push(line);
    const isPatch = line.position === 'hunk' || line.position === 'likely-hunk';
    let plain = isPatch ? '' : stripColors(line.text.slice(0, SAMPLE_WIDTH));
    this.inMessage &&= line.follows === 'newline';
    if (this.inMessage && /^(?:commit )?\W{0,2}[0-9a-f]{4}/i.test(plain)) plain = '';
    this.plainSample.push(plain);
    if (mayStartRecord(plain)) {
      this.sampledRecords++;
      this.inMessage = true;
    }
    if (this.sampledRecords === 0 && this.sample.length > MAX_BLANK_LINES) {
      throw new InputError(`this is not a git log: it starts with 100,000 blank lines or NULs; pipe in ${RECOMMENDED}`);
    }
    if (this.sampledRecords >= SAMPLE_RECORDS || (this.sample.length >= SAMPLE_LINES && plain.trim())) this.start();
  }

  maybeEndBatch(batch: PartialBatch, certainCount: number): PartialBatch | undefined {
    if (certainCount < batchSize(this.window, !batch.pendingParents)) return undefined;
    this.ended.push(batch);
    return new PartialBatch(batch.format, this.pendingParents);
  }

  finish(isUnterminated: boolean): void {
    if (this.plainSample.some((line) => line.trim())) this.start();
    if (this.assembler) this.ended.push(this.assembler.finish(isUnterminated));
  }

  private start(): void {
    const format = detectFormat(this.plainSample.splice(0));
    this.onHeader = hasFinalIds(format) ? this.listener : undefined;
    this.assembler = new Assembler(format, this.limits, this);
    for (const line of this.sample.splice(0)) this.assembler.add(line);
  }
}

function updatePendingParents(pendingParents: Set<string>, records: readonly PartialRecord[]): void {
  for (const { id, parents } of records) {
    pendingParents.delete(id);
    for (const parent of parents) pendingParents.add(parent);
  }
}

/** Passes on only the first of the warnings that differ in just numbers and quoted text, as they recur in every batch. */
export function oncePerKind(warn: Warn | undefined): Warn {
  const kinds = new Set<string>();
  return (message) => {
    const kind = message.replace(/\d+|'.*?'/g, '');
    if (!kinds.has(kind)) warn?.(message);
    kinds.add(kind);
  };
}

/** Decompresses and decodes a log as the options say, and returns it as UTF-8. */
export async function decodeLog(source: LogSource, options: ReadOptions): Promise<Chunks> {
  const encoding = options.encoding ?? undefined;
  if (encoding !== undefined) checkEncoding(encoding);
  return toUtf8(source, encoding);
}

/**
 * Reads a UTF-8 log, and yields its records in batches. The first batch has more than `window` records, unless the log is
 * shorter, and later batches have about an eighth as many. The boundaries depend only on the log's content, never on
 * chunk sizes or timing.
 *
 * `onHeader` is called with each record as soon as its first line is read. It is not called if the log has abbreviated
 * ids or `commit …` entries, because a record's ids may then still change.
 */
export async function* readBatches(
  chunks: Chunks,
  options: ReadOptions,
  window: number,
  onHeader?: (record: PartialRecord) => void,
): AsyncGenerator<Batch> {
  // Warnings are held until the batch's review succeeds, so that an error is not preceded by warnings.
  const warnings: string[] = [];
  const warn = oncePerKind((message) => warnings.push(message));
  const reader = new Reader(window, onHeader);
  function* reviewed(): Generator<Batch> {
    for (const batch of reader.ended.splice(0)) {
      const countBeforeReview = batch.records.length;
      review(batch, warn);
      for (const message of warnings.splice(0)) options.onWarning?.(message);
      const { records, format, decorated, withNullParent, multiLine } = batch;
      // Pending parents are needed only to review ambiguous or damaged lines. One-line records with full ids have
      // almost no such lines, so the bookkeeping is skipped for them.
      if (window < Infinity && (multiLine || !hasFinalIds(format))) {
        updatePendingParents(reader.pendingParents, records);
      }
      const revised = records.length < countBeforeReview || !hasFinalIds(format) || withNullParent.length > 0;
      yield { records, mayHaveRefs: decorated, revised };
    }
  }

  const pauses = readLines(chunks, reader, warn);
  for await (const _ of pauses) yield* reviewed();
}

/** Reads a whole UTF-8 log, and returns all of its records as one `Batch`. */
export async function readLog(
  chunks: Chunks,
  options: ReadOptions,
  onHeader?: (record: PartialRecord) => void,
): Promise<Batch> {
  for await (const batch of readBatches(chunks, options, Infinity, onHeader)) return batch;
  return { records: [], mayHaveRefs: [], revised: false };
}

/**
 * Reads the output of `git log` into records. The format, the line endings, gzip and UTF-16 are detected automatically.
 * Rejects with an `InputError` if the input is not a log that lists each commit's parents.
 */
export async function readRecords(source: LogSource, options: ReadOptions = {}): Promise<LogRecord[]> {
  return (await readLog(await decodeLog(source, options), options)).records;
}
