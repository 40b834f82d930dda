import { NONE } from '../../base/collections/adjacency.js';
import { BitSet } from '../../base/collections/bit-set.js';
import { ByteRanges } from '../../base/collections/byte-ranges.js';
import type { IdTable } from '../../base/collections/ids/id-table.js';
import type { LogRecord, PartialRecord, RecordList } from '../record.js';
import { NEWLINE, NUL, SPACE, TAB } from './bytes.js';

// What each byte means for a commit's text.
const ORDINARY = 0;
const END_OF_LINE = 1;
/** A control character, or the start of a UTF-8 sequence that may be one. The text must be checked before printing. */
const MAY_CONTROL = 2;
/**
 * A byte that makes the general reader change a text or split it differently: a NUL, a carriage return, or the start
 * of the private-use characters that stand for stray bytes (see `bytes/utf8.ts`).
 */
const DOUBTFUL = 4;

const BYTE_KINDS = new Uint8Array(256).fill(MAY_CONTROL, 0, SPACE);
BYTE_KINDS[TAB] = ORDINARY;
BYTE_KINDS[NEWLINE] = END_OF_LINE;
for (const byte of [0x7f, 0xc2, 0xe2]) BYTE_KINDS[byte] = MAY_CONTROL;
for (const byte of [NUL, 0x0d, 0xf4]) BYTE_KINDS[byte] = DOUBTFUL;

/** Returns the kinds of the bytes from `start` up to `end`, combined as bits. */
function kindsIn(bytes: Buffer, start: number, end: number): number {
  let kinds = ORDINARY;
  for (let at = start; at < end; at++) kinds |= BYTE_KINDS[bytes[at]!]!;
  return kinds;
}

/**
 * The records of a log, stored as ranges of the input's bytes. `at` builds a `LogRecord` for whoever needs one. A plain
 * drawing needs none, because it copies `texts` and `details` straight to the output.
 *
 * A reader adds a record in steps: `addIds`, then `addDetail` for each detail that the format has, and last `addText`.
 */
export class ByteRecords implements RecordList {
  /** The number of digits in an id, or 0 until the first id has been read. */
  idLength = 0;
  /** For each record, its id and its parents' ids, with a space between each two. */
  private readonly ids = new ByteRanges();
  readonly texts = new ByteRanges();
  /** For each of the format's details, such as the age and the author, its value in each record. */
  readonly details: readonly ByteRanges[];
  /** The records whose text or details may have control characters, or whose text may end in white space. */
  private readonly needsCheck = new BitSet();
  /** The records that have more than their bytes say, such as refs, by index. */
  private readonly amended = new Map<number, PartialRecord>();

  constructor(detailCount = 0) {
    this.details = Array.from({ length: detailCount }, () => new ByteRanges());
  }

  get length(): number {
    return this.texts.length;
  }

  /** The records that `amend` has returned. No other record has refs or is at a shallow boundary. */
  get amendedRecords(): Iterable<PartialRecord> {
    return this.amended.values();
  }

  /** Starts the next record with its ids. */
  addIds(bytes: Buffer, start: number, end: number): void {
    this.ids.add(bytes, start, end);
  }

  /** Adds the value of one detail for the next record. Returns false if the value has anything unusual in it. */
  addDetail(detail: number, bytes: Buffer, start: number, end: number): boolean {
    this.details[detail]!.add(bytes, start, end);
    const kinds = kindsIn(bytes, start, end);
    if (kinds & MAY_CONTROL) this.needsCheck.add(this.length);
    return !(kinds & (DOUBTFUL | END_OF_LINE));
  }

  /**
   * Completes the next record with the text from `start` to the end of its line, and returns the offset of the next
   * line. Returns `NONE` if the text is one that only the general reader can read.
   */
  addText(bytes: Buffer, start: number): number {
    let kinds = ORDINARY;
    let end = start;
    while (!((kinds |= BYTE_KINDS[bytes[end]!]!) & END_OF_LINE)) end++;
    this.texts.add(bytes, start, end);
    // Any white space at the end of a text must be trimmed before a label, and beyond ASCII it is hard to recognise.
    const mayEndInSpace = end === start || bytes[end - 1]! <= SPACE || bytes[end - 1]! >= 0x80;
    if (kinds & MAY_CONTROL || mayEndInSpace) this.needsCheck.add(this.length - 1);
    return kinds & DOUBTFUL ? NONE : end + 1;
  }

  /** Whether a record's text and details can be printed exactly as they are. */
  isPlain(index: number): boolean {
    return !this.needsCheck.has(index);
  }

  isAmended(index: number): boolean {
    return this.amended.has(index);
  }

  parentCount(index: number): number {
    return (this.ids.sizeAt(index) + 1) / (this.idLength + 1) - 1;
  }

  /** Adds an id of a record to `table`, and returns its index there. `which` is 0 for its own id, or 1 for its first parent. */
  addIdTo(table: IdTable, index: number, which: number): number {
    const start = this.ids.startOf(index) + which * (this.idLength + 1);
    return table.addBytes(this.ids.bufferOf(index), start, start + this.idLength);
  }

  at(index: number): PartialRecord | undefined {
    if (!(index >= 0 && index < this.length)) return undefined;
    return this.amended.get(index) ?? this.build(index);
  }

  /** Returns a record to change. `at` returns the same object from then on. */
  amend(index: number): PartialRecord {
    if (!this.amended.has(index)) this.amended.set(index, this.build(index));
    return this.amended.get(index)!;
  }

  *[Symbol.iterator](): Iterator<LogRecord> {
    for (let index = 0; index < this.length; index++) yield this.at(index)!;
  }

  private build(index: number): PartialRecord {
    const parents = this.ids.textAt(index).split(' ');
    const record = { id: parents.shift()!, parents, text: this.texts.textAt(index), line: index + 1 };
    return this.details.length > 0 ? { ...record, details: this.details.map((list) => list.textAt(index)) } : record;
  }
}
