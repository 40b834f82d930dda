import { stripColors } from '../base/color-codes.js';

// With `--show-signature`, git prints the report of gpg or ssh-keygen before each commit's header, so the report seems
// to be the end of the previous record. But a message may also have a line such as "gpg: fix the agent". So a run of
// such lines is moved to the next record only if the run starts the way that a real report starts.

/** Matches any line of the report that git, gpg or ssh-keygen prints for `git log --show-signature`. */
const REPORT_LINE = new RegExp(
  String.raw`^(?:gpg(?:sm)?: |(?:Good|Bad) "git" signature|No principal matched|No signature$|` +
    String.raw`Primary key fingerprint: | +Subkey fingerprint: |Could not verify signature|` +
    String.raw`Signature verification failed|Unable to open allowed keys file|sig_find_principals: |` +
    String.raw`merged tag '|parent #\d+, tagged ')`,
);
/** Matches the first line of the report that `git log --show-signature` prints, if the report is in English. */
const FIRST_LINE =
  /^(?:gpg(?:sm)?: Signature made |(?:Good|Bad) "git" signature |Could not verify signature\.$|merged tag '|parent #)/;
/**
 * Matches the long indent on the second line of gpg's report on a signature. It identifies a report in any language.
 */
const SECOND_LINE = /^gpg(?:sm)?: {8}/;

export function mayBeSignature(line: string): boolean {
  return REPORT_LINE.test(stripColors(line));
}

/**
 * Returns the index in `lines` at which a `--show-signature` report starts, or `lines.length` if there is no report.
 * `lines` are the lines directly above a record that each look like a line of such a report.
 */
export function signatureStart(lines: readonly string[]): number {
  const plain = lines.map(stripColors);
  const start = plain.findIndex((line, at) => FIRST_LINE.test(line) || SECOND_LINE.test(plain[at + 1] ?? ''));
  return start < 0 ? lines.length : start;
}
