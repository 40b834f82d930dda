import { stripColors } from '../base/color-codes.js';

// `--show-signature` prints what the verifier said before a record's first line, so those lines seem to end the
// record above. A subject may start as they do; only a whole report counts.

const REPORT_LINE =
  /^(?:gpg(?:sm)?: |(?:Good|Bad) "git" signature|No principal matched|No signature$|Primary key fingerprint: | +Subkey fingerprint: |Could not verify signature|Signature verification failed|Unable to open allowed keys file|sig_find_principals: |merged tag '|parent #\d+, tagged ')/;
/** How a report opens. In other languages, gpg's second line still has the long indent. */
const FIRST_LINE =
  /^(?:gpg(?:sm)?: Signature made |(?:Good|Bad) "git" signature |Could not verify signature\.$|merged tag '|parent #)/;
const SECOND_LINE = /^gpg(?:sm)?: {8}/;

export function mayBeSignature(line: string): boolean {
  return REPORT_LINE.test(stripColors(line));
}

/** Where the report starts among such lines that stand right before a record. Their number, if none does. */
export function signatureStart(lines: readonly string[]): number {
  const plain = lines.map(stripColors);
  const start = plain.findIndex((line, at) => FIRST_LINE.test(line) || SECOND_LINE.test(plain[at + 1] ?? ''));
  return start < 0 ? lines.length : start;
}
