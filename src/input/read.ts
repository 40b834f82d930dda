import { Assembler, type DraftListener, type Drafts } from './assemble.js';
import { toChunks, type LogSource } from './bytes/chunks.js';
import { stripColors } from '../base/color-codes.js';
import { checkEncoding, toUtf8 } from './bytes/decode.js';
import { detectForm, mayStartRecord, notALog } from './forms/detect.js';
import { quote, type Warn } from '../base/errors.js';
import type { Form } from './forms/form.js';
import { Allowance } from './limits.js';
import { readLines, type LineSink } from './bytes/lines.js';
import type { LogRecord } from './record.js';
import { settleAbbreviations } from './review/abbreviations.js';
import { settleEntries } from './review/entries.js';
import { settleHeaders, warnOfStrays } from './review/headers.js';
import { requireParents } from './review/parents.js';
import { settleRefs } from './review/refs.js';
import { settleWhitespace } from './review/whitespace.js';
import { settleWords } from './review/words.js';

export interface ReadOptions {
  /** The encoding of the bytes, such as `shift_jis`. Default: UTF-8, or what a byte-order mark says. */
  readonly encoding?: string;
  /** Called with each remark on doubtful input. Default: they are dropped. */
  readonly onWarning?: Warn;
}

/** The form is detected from this many lines that start with an id. */
const SAMPLE_RECORDS = 50;
/** Or from this many lines of any kind: input with no record in them is not a log. */
const SAMPLE_LINES = 10_000;
/** Each form is tried on each of those lines, so of a huge one only on its start. */
const SAMPLE_WIDTH = 500_000;

/** Whether a header's id and parents are final as read. Abbreviations, and the parents of entries, are settled later. */
function hasFinalIds({ ids, kind }: Form): boolean {
  return ids.full > 0 && kind !== 'entry';
}

/** Holds back the first lines until they show the form, then passes every line to an assembler. */
class Reader {
  private readonly allowance = new Allowance();
  private sample: Parameters<LineSink>[] = [];
  /** The same lines as detection sees them. */
  private plainSample: string[] = [];
  private sampledRecords = 0;
  private assembler: Assembler | undefined;

  constructor(private readonly onDraft: DraftListener) {}

  readonly add: LineSink = (line, number, inPiece) => {
    this.allowance.addLine(line, number);
    if (this.assembler) {
      this.assembler.add(line, number, inPiece);
      return;
    }
    this.sample.push([line, number, inPiece]);
    const plain = stripColors(line.slice(0, SAMPLE_WIDTH));
    this.plainSample.push(plain);
    if (mayStartRecord(plain)) this.sampledRecords++;
    if (this.sampledRecords >= SAMPLE_RECORDS || (this.sample.length >= SAMPLE_LINES && line.trim())) this.start();
  };

  finish(): Drafts | undefined {
    if (this.plainSample.some((line) => line.trim())) this.start();
    return this.assembler?.finish();
  }

  private start(): void {
    const form = detectForm(this.plainSample.splice(0));
    this.assembler = new Assembler(form, this.allowance, hasFinalIds(form) ? this.onDraft : undefined);
    for (const line of this.sample.splice(0)) this.assembler.add(...line);
  }
}

/** Settles, with the whole log in view, what single lines left open. */
function settle(drafts: Drafts, warn: Warn): void {
  const { form } = drafts;
  settleHeaders(drafts, warn);
  const skipped = drafts.skipped.filter(({ text }) => text.trim() !== '').sort((a, b) => a.line - b.line);
  const [title] = skipped;
  if (title && drafts.records.length === 0) throw notALog(title.line, title.text);
  if (form.kind === 'entry') settleEntries(drafts);
  if (form.kind === 'spaced' && !form.ids.full) settleWords(drafts, warn);
  if (!form.ids.full) settleAbbreviations(drafts.records);
  requireParents(drafts, warn);
  warnOfStrays(drafts, warn);
  settleRefs(drafts, warn);
  settleWhitespace(drafts);
  if (title) {
    const lines = skipped.length === 1 ? '1 line' : `${skipped.length} lines`;
    warn(`skipped ${lines} before the first commit, from line ${title.line}: ${quote(stripColors(title.text))}`);
  }
}

/**
 * Reads a log, and shows `onDraft` each record as soon as it is read, if the form's ids need no settling.
 * `revised` says that the records are not just those that it was shown.
 */
export async function readLog(
  source: LogSource,
  options: ReadOptions,
  onDraft: DraftListener,
): Promise<{ records: LogRecord[]; mayHaveRefs: Iterable<LogRecord>; revised: boolean }> {
  if (options.encoding !== undefined) checkEncoding(options.encoding);
  // Held back, so that a refusal is the only thing said.
  const warnings: string[] = [];
  const warn: Warn = (message) => warnings.push(message);
  const reader = new Reader(onDraft);
  await readLines(await toUtf8(toChunks(source), options.encoding), reader.add, warn);
  const drafts = reader.finish();
  if (!drafts) return { records: [], mayHaveRefs: [], revised: false };
  const drafted = drafts.records.length;
  settle(drafts, warn);
  for (const message of warnings) options.onWarning?.(message);
  const { records, form } = drafts;
  return {
    records,
    mayHaveRefs: drafts.decorated,
    revised: records.length < drafted || !hasFinalIds(form),
  };
}

/**
 * Reads a log in any form that git prints, in any of the ways that logs get saved.
 * Rejects with an `InputError` if it is not a log with parents.
 */
export async function readRecords(source: LogSource, options: ReadOptions = {}): Promise<LogRecord[]> {
  return (await readLog(source, options, () => undefined)).records;
}
