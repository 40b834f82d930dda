import { stripColors } from '../../base/color-codes.js';
import { MAX_LINE_BYTES } from '../limits.js';
import { firstLine } from '../record.js';
import { peek, type Chunks } from './chunks.js';
import { findMargin } from './margin.js';
import { PatchTracker } from './patch.js';

/** How a stream is cut into lines and records. */
export interface Framing {
  readonly terminator: '\n' | '\r' | '\0';
  /** Under `-z`, how many NULs a record's first line may hold, since `%x00` is its separator too. */
  readonly separators: number;
  /** The length of the first record's id. */
  readonly idLength: number;
  readonly trimMargin: ((line: string) => string) | undefined;
}

// The sample ends this far past the first line end, or after this many lines. So it never depends on chunk sizes.
const SAMPLE_BYTES = 64 * 1024;
const SAMPLE_LINES = 1000;

const IDS = '[-<>=+]? ?([0-9a-f]{4,64})\\b[0-9a-f ]*(?:\\([^\\0\\n]*\\) ?)?';
const ONLY_IDS = new RegExp(`^${IDS}$`, 'i');
const RECORD_START = '(?:commit )?[-<>=+]? ?[0-9a-f]{4,64}\\b';
const HEADER_AND_MORE = /^(?:commit )?[-<>=+]? ?[0-9a-f]{7,64}\b.*\n/im;
/** How git's diffs and file lists start, after the NUL that ends a record under `-z`. */
export const DIFF_START =
  /^(?:\n|---\n)?(?:diff --| \S[^\n]* \| +(?:\d|Bin)| \d+ files? changed|:+\d{6} |[A-Z]+\d*\t|[-\d]+\t[-\d]+\t)/;

/** What an id looks like where a UTF-16 log was joined to a UTF-8 one. */
export const UTF16_ID = /(?:[0-9a-f]\0){7}/;

/** The first id of a field that holds ids, perhaps with refs, and no text. */
export function idOfHeaderField(field: string): string | undefined {
  return ONLY_IDS.exec(stripColors(field))?.[1];
}

function countRecordsAfter(terminator: string, sample: string): number {
  return sample.match(new RegExp(terminator + RECORD_START, 'gi'))?.length ?? 0;
}

/** The id of the header that a piece between NULs ends in, if that header has no text. */
function trailingHeaderId(piece: string, length = 0): string | undefined {
  const id = idOfHeaderField(piece.slice(piece.lastIndexOf('\n') + 1));
  return id !== undefined && id.length >= length ? id : undefined;
}

/** Whether a piece starts with another id that is as long as `id`. */
function startsWithSimilarId(piece: string, id: string): boolean {
  const other = /^[-<>=+]? ?([0-9a-f]+)(?= |$)/i.exec(piece)?.[1];
  return other !== id && other?.length === id.length;
}

/** Given the pieces between NULs from a header with no text on, says how many of those NULs are separators under `-z`. */
function countNulSeparators(pieces: readonly string[], id: string): number | undefined {
  const [first = '', second = '', third] = pieces;
  const head = first.slice(first.lastIndexOf('\n') + 1);
  // The id alone, then the parents, with the same spacing on both sides of the NUL.
  const isLoneId = !head.trimEnd().includes(' ') && head.endsWith(' ') === second.startsWith(' ');
  const hasParentField = isLoneId && third !== undefined && (second.trim() === '' || !!idOfHeaderField(second.trim()));
  if (!hasParentField) {
    // In `--oneline`, an empty subject leaves a header with no text among headers that have some.
    const hasText = (piece: string, at: number): boolean =>
      at > 1 &&
      startsWithSimilarId(piece, id) &&
      !trailingHeaderId(firstLine(piece)) &&
      !trailingHeaderId(pieces[at - 1]!, id.length);
    if (pieces.some(hasText)) return 0;
    // An empty subject looks like the NUL that git adds after a merge, so a later header has to tell.
    if (second === '') {
      const next = pieces.findIndex((piece, at) => at > 1 && trailingHeaderId(piece, id.length));
      return next < 0 ? 0 : (countNulSeparators(pieces.slice(next), id) ?? 1);
    }
    const isRecord = startsWithSimilarId(second, id) && !second.includes('\n');
    const isFileList = /^\n[^\n]+$/.test(second) && !trailingHeaderId(second, id.length);
    if (isRecord || isFileList || DIFF_START.test(second)) return 0;
  }
  // Under `-z` the text ends in a NUL too. Without, it ends in a newline, and the next NUL follows the next header.
  const separators = hasParentField ? 2 : 1;
  const [text = '', after] = pieces.slice(separators);
  const startsHeader = text.includes('\n') && trailingHeaderId(text, id.length) !== undefined;
  return after === undefined || startsHeader ? undefined : separators;
}

/** How the headers are built if NULs end the records, or else undefined. */
function nulFraming(sample: string): Pick<Framing, 'separators' | 'idLength'> | undefined {
  const pieces = sample.split('\0');
  // A header with lines below it has text, whatever the last of them looks like.
  const id = HEADER_AND_MORE.test(pieces[0]!) ? undefined : trailingHeaderId(pieces[0]!);
  if (id === undefined) {
    const endsRecords =
      countRecordsAfter('\0', sample) > 0 || sample.endsWith('\0') || DIFF_START.test(pieces[1]! || pieces[2]!);
    return endsRecords ? { separators: 0, idLength: 0 } : undefined;
  }
  const separators = countNulSeparators(pieces, id);
  return separators === undefined ? undefined : { separators, idLength: id.length };
}

/** What git itself printed of a sample: a file's content may hold anything. */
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

/** Finds what ends the lines and records of a stream. Returns that, and the stream from its start. */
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
