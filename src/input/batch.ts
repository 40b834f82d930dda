import type { Ambiguity, LogFormat } from './formats/format.js';
import type { PartialRecord } from './record.js';

/** A line that was read as a header, but that may turn out to be part of the previous record's text. */
export interface AmbiguousHeader {
  readonly ambiguity: Ambiguity;
  /** The header's line exactly as it was read, preceded by any `--show-signature` lines that came before it. */
  readonly source: string;
  /** The input line just before the header. */
  readonly previous: string;
  /** Whether the header directly follows a NUL that ended a record in a `-z` log. */
  readonly afterNul: boolean;
}

/**
 * A line that starts with hex digits but was not read as a well-formed header, so it may be a damaged record. `text` is
 * the start of the line and `previous` is the start of the line above, both without colour codes.
 */
export interface IdLine {
  readonly line: number;
  readonly text: string;
  readonly previous: string;
}

/**
 * Consecutive records of a log before their review, with the questions that reading line by line could not settle. The
 * passes in `review/` answer those questions and edit the records in place.
 */
export class PartialBatch {
  records: PartialRecord[] = [];
  readonly ambiguous = new Map<PartialRecord, AmbiguousHeader>();
  /** The records whose headers have neither parents nor the extra space that an empty `%P` leaves. */
  readonly withoutParentField = new Set<PartialRecord>();
  /** The records that may have refs: the header has a decoration, or the text has a `(` near its start. */
  readonly decorated = new Set<PartialRecord>();
  /** The records whose first or last parent is an id of all zeros. */
  readonly withNullParent: PartialRecord[] = [];
  /** The lines of text that may be what is left of a damaged record. */
  readonly idLines: IdLine[] = [];
  /** The lines before the first record. */
  readonly skipped: { line: number; text: string }[] = [];
  /** False only if every record's text is known to be a single line, which lets some review passes be skipped. */
  multiLine = false;
  /** Whether the log was made with `-z`. NULs then end the records, so a message cannot be mistaken for a record. */
  nulTerminated = false;
  /** The log's last non-empty line, for detecting truncation. Set only in the final batch, and not within a hunk. */
  lastLine: { readonly line: number; readonly text: string; readonly isUnterminated: boolean } | undefined;

  /**
   * `pendingParents` has the ids that earlier batches listed as parents but had no record for. It is undefined in the
   * first batch.
   */
  constructor(
    readonly format: LogFormat,
    readonly pendingParents: ReadonlySet<string> | undefined,
  ) {}
}
