import { stripColors } from '../base/color-codes.js';
import { InputError, type Warn } from '../base/errors.js';
import { RECOMMENDED } from './advice.js';
import { InputLimits } from './limits.js';
import { Assembler, type BatchReceiver } from './assemble.js';
import type { LogSource } from './bytes/chunks.js';
import { checkEncoding, toUtf8 } from './bytes/decode.js';
import { readLines, type Line, type LineReader } from './bytes/lines.js';
import { PartialBatch } from './batch.js';
import { detectFormat, mayStartRecord } from './formats/detect.js';
import type { LogFormat } from './formats/format.js';
import type { Draft, LogRecord } from './record.js';
import { review } from './review/review.js';

export interface ReadOptions {
  /** The encoding of the bytes, such as `shift_jis`. Default: UTF-8, or what a byte-order mark says. */
  readonly encoding?: string;
  /** Called with each remark on doubtful input. Default: they are dropped. */
  readonly onWarning?: Warn;
}

/** Some records of a log, in its order. */
export interface Batch {
  readonly records: LogRecord[];
  /** No other record has refs, or is a shallow cut. */
  readonly mayHaveRefs: Iterable<LogRecord>;
  /** The records are not just those that `onDraft` was shown. */
  readonly revised: boolean;
}

/** The form is detected from this many lines that start with an id. */
const SAMPLE_RECORDS = 50;
/** Or from this many lines of any kind: input with no record in them is not a log. */
const SAMPLE_LINES = 10_000;
/** A device such as /dev/zero gives blank lines without end. */
const MAX_BLANK_LINES = 100_000;
/** Each form is tried on each of those lines, so of a huge one only on its start. */
const SAMPLE_WIDTH = 500_000;
/** After the first, stretches are this many times shorter, so that rows keep coming. */
const BATCHES_PER_WINDOW = 8;

/** Whether a header's id and parents are final as read. Abbreviations, and the parents of entries, are not. */
function hasFinalIds({ ids, kind }: LogFormat): boolean {
  return ids.full > 0 && kind !== 'entry';
}

/** Holds back the first lines until they show the form, then passes every line to an assembler. */
class Reader implements LineReader, BatchReceiver {
  /** The stretches that have ended, and are still to be reviewed. */
  readonly ended: PartialBatch[] = [];
  /** The parents that reviewed stretches have named and lacked. */
  readonly pendingParents = new Set<string>();
  onHeader: BatchReceiver['onHeader'];
  private readonly limits = new InputLimits();
  private sample: Line[] = [];
  /** The same lines as detection sees them. */
  private plainSample: string[] = [];
  private sampledRecords = 0;
  /** Under `-z`, the lines below a header say nothing of the form, even if they start with ids. */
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
    if (certainCount <= (batch.pendingParents ? this.window / BATCHES_PER_WINDOW : this.window)) return undefined;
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

function updatePendingParents(pendingParents: Set<string>, records: readonly Draft[]): void {
  for (const { id, parents } of records) {
    pendingParents.delete(id);
    for (const parent of parents) pendingParents.add(parent);
  }
}

/**
 * Reads a log in stretches: a first one of more than `window` records, then shorter ones. Where they end depends on
 * the log alone. `onDraft` sees each record as soon as its header is read, if the form's ids need no review.
 */
export async function* readStretches(
  source: LogSource,
  options: ReadOptions,
  window: number,
  onHeader?: (record: Draft) => void,
): AsyncGenerator<Batch> {
  if (options.encoding !== undefined) checkEncoding(options.encoding);
  // Held back, so that a refusal is the only thing said. Of a kind that recurs in each stretch, the first is enough.
  const warnings: string[] = [];
  const kinds = new Set<string>();
  const warn: Warn = (message) => {
    const kind = message.replace(/\d+|'.*?'/g, '');
    if (!kinds.has(kind)) warnings.push(message);
    kinds.add(kind);
  };
  const reader = new Reader(window, onHeader);
  function* reviewed(): Generator<Batch> {
    for (const batch of reader.ended.splice(0)) {
      const countBeforeReview = batch.records.length;
      review(batch, warn);
      for (const message of warnings.splice(0)) options.onWarning?.(message);
      const { records, format, decorated, withNullParent, multiLine } = batch;
      // Only a review of doubtful lines asks for these, and one-line records with whole ids have next to none.
      if (window < Infinity && (multiLine || !hasFinalIds(format)))
        updatePendingParents(reader.pendingParents, records);
      const revised = records.length < countBeforeReview || !hasFinalIds(format) || withNullParent.length > 0;
      yield { records, mayHaveRefs: decorated, revised };
    }
  }

  const pauses = readLines(await toUtf8(source, options.encoding), reader, warn);
  for await (const _ of pauses) yield* reviewed();
}

/** Reads a whole log as one stretch. */
export async function readLog(
  source: LogSource,
  options: ReadOptions,
  onHeader?: (record: Draft) => void,
): Promise<Batch> {
  for await (const batch of readStretches(source, options, Infinity, onHeader)) return batch;
  return { records: [], mayHaveRefs: [], revised: false };
}

/**
 * Reads a log in any form that git prints, in any of the ways that logs get saved.
 * Rejects with an `InputError` if it is not a log with parents.
 */
export async function readRecords(source: LogSource, options: ReadOptions = {}): Promise<LogRecord[]> {
  return (await readLog(source, options)).records;
}
