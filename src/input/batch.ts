import type { Ambiguity, LogFormat } from './formats/format.js';
import type { Draft } from './record.js';

/** A draft whose header may turn out to be a line of the text above it. */
export interface AmbiguousHeader {
  readonly ambiguity: Ambiguity;
  /** The header as it came, with the signature lines before it. */
  readonly source: string;
  /** The line above it. */
  readonly previous: string;
  readonly afterNul: boolean;
}

/** A line that starts with hex digits, and is no record for certain. Neither text has colour codes. */
export interface IdLine {
  readonly line: number;
  readonly text: string;
  readonly previous: string;
}

/** A stretch of a log cut into drafts, with all that a line-by-line reading leaves open. */
export class PartialBatch {
  records: Draft[] = [];
  readonly ambiguous = new Map<Draft, AmbiguousHeader>();
  /** Those that show no field for parents. */
  readonly withoutParentField = new Set<Draft>();
  /** The few that have refs in their header, or a parenthesis early enough in their text to open some. */
  readonly decorated = new Set<Draft>();
  /** Those with a parent of all zeros. */
  readonly withNullParent: Draft[] = [];
  /** The lines of text that may be what is left of a damaged record. */
  readonly idLines: IdLine[] = [];
  /** The lines before the first record. */
  readonly skipped: { line: number; text: string }[] = [];
  /** Whether any text may have a second line. */
  multiLine = false;
  /** Whether NULs end the records, so that no message can pass for one. */
  nulTerminated = false;
  /** The last line of the log that is not blank, once the log has ended. */
  lastLine: { readonly line: number; readonly text: string; readonly isUnterminated: boolean } | undefined;

  /** `awaited` has the parents that earlier stretches named and lacked. It is undefined in the first stretch. */
  constructor(
    readonly format: LogFormat,
    readonly pendingParents: ReadonlySet<string> | undefined,
  ) {}
}
