import { removeVisibleRange, ESCAPE, stripColors } from '../base/color-codes.js';
import { InputError } from '../base/errors.js';
import type { InputLimits } from './limits.js';
import { UTF16_ID } from './bytes/framing.js';
import type { Line } from './bytes/lines.js';
import { MAX_DECORATION_OFFSET, mayHaveRefs, withGraftedBranch } from './decoration.js';
import { PartialBatch, type IdLine } from './batch.js';
import type { LogFormat, Header } from './formats/format.js';
import { startsWithOwnId } from './formats/spaced.js';
import { isNullId, type PartialRecord } from './record.js';
import { mayBeSignature, signatureStart } from './signature.js';

/**
 * Receives the records that an `Assembler` builds from a log's lines, and decides where to split them into batches. A
 * batch is a group of consecutive records that are checked together.
 */
export interface BatchReceiver {
  /** Called with each record as soon as the line with its id is read, before the rest of its text has arrived. */
  readonly onHeader: ((record: PartialRecord) => void) | undefined;
  /**
   * Decides whether the current batch of records ends here. It is called before each line that certainly starts a
   * record, and `certainCount` is the number of such lines already in `batch`. To end the batch, keep `batch` and
   * return a new, empty batch. To continue it, return undefined.
   */
  maybeEndBatch(batch: PartialBatch, certainCount: number): PartialBatch | undefined;
}

const STARTS_WITH_HEX = /^(?:commit |parent | )?(?:[-<>=+] ?)?[0-9a-f]+\b/i;

export function idLineOf(line: number, text: string, previous: string): IdLine {
  const start = (whole: string): string => stripColors(whole.slice(0, MAX_DECORATION_OFFSET));
  return { line, text: start(text), previous: start(previous) };
}

/**
 * Groups the lines of a log into records. A header, which is a line with a commit's id and parents, starts a new
 * record. Any other line is added to the current record's text.
 */
export class Assembler {
  private batch: PartialBatch;
  private certainCount = 0;
  private current: PartialRecord | undefined;
  /**
   * Lines held back because they look like `--show-signature` output. git prints that output above the line with a
   * commit's id, so the held lines may belong to the next record rather than to the current one.
   */
  private signature: Line[] = [];
  /** In a `-z` log, true if a record has started since the last NUL. Every line up to the next NUL is then its text. */
  private inMessage = false;
  private previous = '';
  private last: Line | undefined;

  constructor(
    private readonly format: LogFormat,
    private readonly limits: InputLimits,
    private readonly receiver: BatchReceiver,
  ) {
    this.batch = new PartialBatch(format, undefined);
  }

  add(line: Line): void {
    const { text, position, follows } = line;
    this.inMessage &&= follows === 'newline';
    const mayBeHeader = !this.inMessage && position !== 'hunk';
    const header = mayBeHeader ? this.readHeader(text) : undefined;
    if (header) {
      if (position === 'likely-hunk' || position === 'maybe-hunk') {
        header.ambiguity = header.ambiguity === 'short-id' ? 'short-id' : position;
      }
      this.open(header, line);
      this.inMessage = follows === 'nul' ? header.ambiguity !== 'mismatch' : !header.ambiguity;
    } else if (mayBeHeader && this.format.kind !== 'entry' && mayBeSignature(text)) {
      this.signature.push(line);
    } else if (!mayBeHeader || follows || !text.includes('\0') || !this.splitAtNul(line)) {
      this.releaseSignature(this.signature.length);
      this.append(line);
    }
    this.previous = text;
    if (text) this.last = line;
  }

  /**
   * Ends the input, and returns the last batch of records. `isUnterminated` is true if the input ended in the middle of
   * a line.
   */
  finish(isUnterminated: boolean): PartialBatch {
    const { batch, last } = this;
    this.releaseSignature(this.signature.length);
    if (last?.position === 'outside') batch.lastLine = { ...idLineOf(last.number, last.text, ''), isUnterminated };
    return batch;
  }

  private readHeader(text: string): Header | undefined {
    if (!text.includes(ESCAPE)) return this.format.read(text);
    // Try the line with its colour codes first. If it parses up to a separator with no ambiguity, the codes are all in
    // the text, and we avoid the cost of stripping them.
    const header = this.format.kind === 'separated' ? this.format.read(text) : undefined;
    return header && !header.ambiguity ? header : this.format.read(stripColors(text));
  }

  private open(header: Header, { text, number, follows }: Line): void {
    const { id, parents, mark, ambiguity } = header;
    if (this.signature.length > 0 && this.current && !follows) {
      this.releaseSignature(signatureStart(this.signature.map((line) => line.text)));
    }
    if (!ambiguity) this.beginCertainRecord();
    const { batch } = this;
    this.limits.addRecord(parents.length, this.format.ids.full > 0, number);
    const record: PartialRecord = {
      id,
      parents,
      text: removeVisibleRange(text, header.stripFrom, header.stripTo),
      line: number,
    };
    if (header.refs) record.refs = withGraftedBranch(header.refs, text);
    if (header.idFirst) record.idFirst = true;
    if (mark) record.mark = header.idFirst || startsWithOwnId(stripColors(record.text), id) ? mark : `${mark.trim()} `;
    if (header.withoutParentField) batch.withoutParentField.add(record);
    if (parents.length > 0 && (isNullId(parents[0]!) || isNullId(parents[parents.length - 1]!))) {
      batch.withNullParent.push(record);
    }
    if (follows) batch.nulTerminated = true;

    let source = text;
    if (this.signature.length > 0) {
      const lines = this.signature.splice(0).map((line) => line.text);
      record.text = [record.text, ...lines].join('\n');
      source = [...lines, text].join('\n');
    }
    if (ambiguity) {
      batch.ambiguous.set(record, { ambiguity, source, previous: this.previous, afterNul: follows === 'nul' });
    }
    if (header.refs || mayHaveRefs(record.text)) batch.decorated.add(record);
    batch.records.push(record);
    this.current = record;
    this.receiver.onHeader?.(record);
  }

  /**
   * Counts a line that certainly starts a record, and lets the receiver end the current batch of records before it.
   * That is a safe place to end a batch, because no later line can become text of an earlier record.
   */
  private beginCertainRecord(): void {
    const next = this.receiver.maybeEndBatch(this.batch, this.certainCount);
    if (next) [this.batch, this.certainCount] = [next, 0];
    this.certainCount++;
  }

  /**
   * Splits a line at its NULs if a record starts after one of them, and adds each piece as a line of its own. Returns
   * true if the line was split. This handles a `-z` log whose first NUL came too late for `-z` to be detected.
   */
  private splitAtNul(line: Line): boolean {
    if (line.position === 'outside' && UTF16_ID.test(line.text)) {
      const cause = `line ${line.number} is UTF-16, unlike the lines before it`;
      throw new InputError(`${cause}; save the joined logs in one encoding`);
    }
    const pieces = line.text.split('\0');
    if (!pieces.slice(1).some((piece) => this.readHeader(piece))) return false;
    for (const text of pieces) if (text) this.add({ ...line, text });
    return true;
  }

  /**
   * Takes the first `count` lines that were held back as possible `--show-signature` output for the next record, and
   * appends them to the current record's text instead.
   */
  private releaseSignature(count: number): void {
    if (count > 0) for (const line of this.signature.splice(0, count)) this.append(line);
  }

  /** Adds a line to the current record's text, or to the skipped lines if no record has started yet. */
  private append({ text, number, position }: Line): void {
    const { batch, current } = this;
    if (position === 'outside' && STARTS_WITH_HEX.test(stripColors(text.slice(0, MAX_DECORATION_OFFSET)))) {
      batch.idLines.push(idLineOf(number, text, this.previous));
    }
    if (current) {
      batch.multiLine = true;
      current.text += `\n${text}`;
      this.limits.checkText(current.text, number);
    } else {
      batch.skipped.push({ line: number, text });
    }
  }
}
