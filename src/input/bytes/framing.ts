// Detects what ends the lines and records of a log: a newline, a carriage return, or a NUL.
//
// NULs are the hard case, because they have two uses. `git log -z` ends each record with a NUL, and `%x00` in a format
// separates fields with a NUL. A log may use either or both:
//
//     B A<TAB>text<NUL>           -z only
//     B A<NUL>text<LF>            %x00 only
//     B A<NUL>text<NUL>           both, with one separator in each header
//     B<NUL>A<NUL>text<NUL>       both, with two separators in each header
//
// So we split a sample of the input at its NULs, and look at which pieces are ids and which are text.
import { stripColors } from '../../base/color-codes.js';
import { MAX_LINE_BYTES } from '../limits.js';
import { firstLine } from '../record.js';
import { peek, type Chunks } from './chunks.js';
import { findMargin } from './margin.js';
import { PatchTracker } from './patch.js';

/** How to split a log into lines and records. */
export interface Framing {
  readonly terminator: '\n' | '\r' | '\0';
  /**
   * In a `-z` log, how many NULs in each record's first line separate fields (`%x00`) rather than end the record. For
   * example, it is 1 for `%H %P%x00%s`. It is 0 in a log made without `-z`.
   */
  readonly separators: number;
  /**
   * The length of the first record's id. In a `-z` log that also has NULs between fields, it helps to recognise the
   * line that starts a record. Other logs do not use it, and it may be 0 for them.
   */
  readonly idLength: number;
  /** A function that removes the indent or timestamp that starts every line of the log. Undefined if there is none. */
  readonly trimMargin: ((line: string) => string) | undefined;
}

// The sample ends `SAMPLE_BYTES` after the first newline or NUL, or after `SAMPLE_LINES` lines if that comes sooner.
// Both limits depend only on the content, so the result is the same for any chunk sizes.
const SAMPLE_BYTES = 64 * 1024;
export const SAMPLE_LINES = 1000;

const IDS = '[-<>=+]? ?([0-9a-f]{4,64})\\b[0-9a-f ]*(?:\\([^\\0\\n]*\\) ?)?';
const ONLY_IDS = new RegExp(`^${IDS}$`, 'i');
const RECORD_START = '(?:commit )?[-<>=+]? ?[0-9a-f]{4,64}\\b';
const HEADER_AND_MORE = /^(?:commit )?[-<>=+]? ?[0-9a-f]{7,64}\b.*\n/im;
/** Matches the start of a patch, a diffstat or a list of changed files, which git prints after a commit's message. */
export const DIFF_START =
  /^(?:\n|---\n)?(?:diff --| \S[^\n]* \| +(?:\d|Bin)| \d+ files? changed|:+\d{6} |[A-Z]+\d*\t|[-\d]+\t[-\d]+\t)/;

/** Matches an id in UTF-16 that was decoded as UTF-8, which happens when logs in the two encodings are joined. */
export const UTF16_ID = /(?:[0-9a-f]\0){7}/;

/** If `field` consists only of ids and an optional decoration, as in `B A (main)`, returns the first id. */
export function idOfHeaderField(field: string): string | undefined {
  return ONLY_IDS.exec(stripColors(field))?.[1];
}

function countRecordsAfter(terminator: string, sample: string): number {
  return sample.match(new RegExp(terminator + RECORD_START, 'gi'))?.length ?? 0;
}

/**
 * Returns the first id on the last line of `piece`, if that line has only ids and refs, as in `B A (main)`, and the id
 * has at least `length` digits. Otherwise returns undefined.
 */
function trailingHeaderId(piece: string, length = 0): string | undefined {
  const id = idOfHeaderField(piece.slice(piece.lastIndexOf('\n') + 1));
  return id !== undefined && id.length >= length ? id : undefined;
}

/** Whether `piece` starts with an id that differs from `id` but has the same length, as another record would. */
function startsWithSimilarId(piece: string, id: string): boolean {
  const other = /^[-<>=+]? ?([0-9a-f]+)(?= |$)/i.exec(piece)?.[1];
  return other !== id && other?.length === id.length;
}

/**
 * Returns how many NULs in each record's first line are field separators in a `-z` log (0, 1 or 2), or undefined if the
 * log was not made with `-z`. `pieces` is the start of the log, split at NULs. The last line of the first piece must
 * have only ids and refs, and `id` is the first id on that line.
 */
function countNulSeparators(pieces: readonly string[], id: string): number | undefined {
  const [first = '', second = '', third] = pieces;
  const head = first.slice(first.lastIndexOf('\n') + 1);
  // Look for `%H%x00%P%x00`: the id alone, then a piece with only parents, and equal padding around the NUL.
  const isLoneId = !head.trimEnd().includes(' ') && head.endsWith(' ') === second.startsWith(' ');
  const hasParentField = isLoneId && third !== undefined && (second.trim() === '' || !!idOfHeaderField(second.trim()));
  if (!hasParentField) {
    // If a later header has text on its own line, NULs are not separators. The first header then lacks text only
    // because its subject is empty, as can happen in `--oneline`.
    const hasText = (piece: string, at: number): boolean =>
      at > 1 &&
      startsWithSimilarId(piece, id) &&
      !trailingHeaderId(firstLine(piece)) &&
      !trailingHeaderId(pieces[at - 1]!, id.length);
    if (pieces.some(hasText)) return 0;
    // Two NULs in a row may enclose an empty subject, or the second may be the extra NUL that git prints after a merge.
    // Decide from the next header instead.
    if (second === '') {
      const next = pieces.findIndex((piece, at) => at > 1 && trailingHeaderId(piece, id.length));
      return next < 0 ? 0 : (countNulSeparators(pieces.slice(next), id) ?? 1);
    }
    const isRecord = startsWithSimilarId(second, id) && !second.includes('\n');
    const isFileList = /^\n[^\n]+$/.test(second) && !trailingHeaderId(second, id.length);
    if (isRecord || isFileList || DIFF_START.test(second)) return 0;
  }
  // NULs are separators. With `-z`, the text also ends in a NUL. Without `-z`, the text ends in a newline, so the piece
  // that holds the text runs on into the next header.
  const separators = hasParentField ? 2 : 1;
  const [text = '', after] = pieces.slice(separators);
  const startsHeader = text.includes('\n') && trailingHeaderId(text, id.length) !== undefined;
  return after === undefined || startsHeader ? undefined : separators;
}

/**
 * Detects whether NULs end the records in `sample`, as with `git log -z`, and returns undefined if they do not. The
 * result says how many further NULs separate the fields of each record, and how long the ids are.
 */
function nulFraming(sample: string): Pick<Framing, 'separators' | 'idLength'> | undefined {
  const pieces = sample.split('\0');
  // If the first piece has lines below its header, they are text, even if the last line looks like a header.
  const id = HEADER_AND_MORE.test(pieces[0]!) ? undefined : trailingHeaderId(pieces[0]!);
  if (id === undefined) {
    const endsRecords =
      countRecordsAfter('\0', sample) > 0 || sample.endsWith('\0') || DIFF_START.test(pieces[1]! || pieces[2]!);
    return endsRecords ? { separators: 0, idLength: 0 } : undefined;
  }
  const separators = countNulSeparators(pieces, id);
  return separators === undefined ? undefined : { separators, idLength: id.length };
}

/**
 * Joins the lines into one text, leaving out those that are certainly or probably in a patch's hunks. A hunk shows a
 * file's content, whose NULs or ids could be mistaken for the log's own.
 */
function withoutHunks(lines: readonly string[]): string {
  const patch = new PatchTracker();
  return lines.filter((line) => ['outside', 'maybe-hunk'].includes(patch.next(line))).join('\n');
}

function framingOf(head: string): Framing {
  const trimMargin = findMargin(head);
  const lines = head.split('\n');
  const sample = stripColors(withoutHunks(trimMargin ? lines.map(trimMargin) : lines));
  const nuls = sample.includes('\0') && !UTF16_ID.test(sample) ? nulFraming(sample) : undefined;
  if (nuls) return { terminator: '\0', trimMargin, ...nuls };
  const endsInCr = !sample.includes('\n') || countRecordsAfter('\r', sample) > countRecordsAfter('\n', sample) + 1;
  return { terminator: endsInCr && sample.includes('\r') ? '\r' : '\n', separators: 0, idLength: 0, trimMargin };
}

/**
 * Detects, from the start of a log, whether its lines and records end in newlines, carriage returns or NULs. Returns
 * that `Framing`, and a stream that starts again from the log's first byte.
 */
export async function detectFraming(source: Chunks): Promise<[Framing, Chunks]> {
  let end = MAX_LINE_BYTES;
  let lines = 0;
  const [head, chunks] = await peek(source, (chunk, total) => {
    for (const { index } of chunk.toString('latin1').matchAll(/[\n\0]/g)) {
      const after = total - chunk.length + index + 1;
      if (after >= end) break;
      if (++lines === 1) end = Math.min(end, after + SAMPLE_BYTES);
      if (lines === SAMPLE_LINES) end = after;
    }
    return total >= end;
  });
  return [framingOf(head.toString('utf8', 0, end).replace(/^\ufeff/, '')), chunks];
}
