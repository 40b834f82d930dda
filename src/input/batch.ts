import type { Ambiguity, LogFormat } from './formats/format.js';
import type { PartialRecord } from './record.js';

/**
 * The size of the window divided by the size of each later batch of records. A stream reads a whole window as its first
 * batch, and then reads smaller batches so that it draws steadily.
 */
const BATCHES_PER_WINDOW = 8;

/** Returns the number of certain records after which a batch ends, in a stream with a window of `window` records. */
export function batchSize(window: number, isFirst: boolean): number {
  return Math.floor(isFirst ? window : window / BATCHES_PER_WINDOW) + 1;
}

/** A line that was read as the start of a record, but that may turn out to be part of the previous record's text. */
export interface AmbiguousHeader {
  readonly ambiguity: Ambiguity;
  /** The ambiguous line exactly as it was read, preceded by any `--show-signature` lines that came before it. */
  readonly source: string;
  /** The input line just before the ambiguous line. */
  readonly previous: string;
  /** True if the ambiguous line is in a `-z` log, and comes directly after a NUL or is the first line of the log. */
  readonly afterNul: boolean;
}

/**
 * A line that may be a damaged record, because it starts with hex digits but is not a well-formed start of a record.
 * `line` is its line number. `text` holds the start of the line and `previous` holds the start of the line above, both
 * without colour codes.
 */
export interface IdLine {
  readonly line: number;
  readonly text: string;
  readonly previous: string;
}

/**
 * A group of consecutive records as first read, line by line, with lists of what is still uncertain about them. For
 * example, a line that was read as a record may really be part of a message. The passes in `review/` settle such cases
 * by looking at the whole group, and edit the records in place.
 */
export class PartialBatch {
  records: PartialRecord[] = [];
  readonly ambiguous = new Map<PartialRecord, AmbiguousHeader>();
  /**
   * The records whose first line has no sign of a list of parents: neither a parent, nor the extra space that an empty
   * `%P` leaves.
   */
  readonly withoutParentField = new Set<PartialRecord>();
  /** The records that may have refs: a list such as `(main)` follows the ids, or the text has a `(` near its start. */
  readonly decorated = new Set<PartialRecord>();
  /** The records whose first or last parent is an id of all zeros. */
  readonly withNullParent: PartialRecord[] = [];
  /** The lines of text that may be what is left of a damaged record. */
  readonly idLines: IdLine[] = [];
  /** The lines before the first record. */
  readonly skipped: { line: number; text: string }[] = [];
  /** True if some record's text may have more than one line. If false, checks of multi-line texts can be skipped. */
  multiLine = false;
  /** Whether the log was made with `-z`. NULs then end the records, so a message cannot be mistaken for a record. */
  nulTerminated = false;
  /**
   * The log's last non-empty line, for detecting a truncated log. It is set only in the log's final batch of records,
   * and only if the line is outside the hunks of a patch.
   */
  lastLine: { readonly line: number; readonly text: string; readonly isUnterminated: boolean } | undefined;

  /**
   * Creates an empty batch of records for a log in `format`. `pendingParents` holds the ids that earlier batches listed
   * as parents but had no record for. It is undefined for the log's first batch.
   */
  constructor(
    readonly format: LogFormat,
    readonly pendingParents: ReadonlySet<string> | undefined,
  ) {}
}
