import { peek, type Chunks } from './chunks.js';
import { stripColors } from '../../base/color-codes.js';
import { MAX_LINE_BYTES } from '../limits.js';

/** How a stream is cut into pieces. */
export interface Framing {
  readonly terminator: '\n' | '\r' | '\0';
  /** How many pieces make a record. More than one where `-z` meets `%x00` as the separator. */
  readonly fields: number;
}

/** How far past the first line end to look. It is fixed so that the answer never depends on chunk sizes. */
const WINDOW = 64 * 1024;

const IDS = '[-<>=+]? ?[0-9a-f]{4,64}\\b[0-9a-f ]*(?:\\([^\\0\\n]*\\) ?)?';
const ONLY_IDS = new RegExp(`^${IDS}$`, 'i');
const NUL_SEPARATED_LINE = new RegExp(`\\n${IDS}\\0`, 'i');
const RECORD_START = '(?:commit )?[-<>=+]? ?[0-9a-f]{4,64}\\b';

/** What an id looks like where a UTF-16 log was joined to a UTF-8 one. */
export const UTF16_ID = /(?:[0-9a-f]\0){7}/;

/** Whether a piece holds ids, perhaps with refs, and no text. */
export function holdsOnlyIds(piece: string): boolean {
  return ONLY_IDS.test(stripColors(piece));
}

function recordsAfter(terminator: string, sample: string): number {
  return sample.match(new RegExp(terminator + RECORD_START, 'gi'))?.length ?? 0;
}

/** Whether a piece starts with another id that is as long as the one that `head` starts with. */
function startsLike(piece: string, head: string): boolean {
  const [id, other] = [head, piece].map((text) => /^[-<>=+]? ?([0-9a-f]{4,64})(?= |$)/i.exec(text)?.[1]);
  return other !== undefined && other !== id && other.length === id?.length;
}

/** Tells `-z` from `%x00` as a separator between fields, and finds the two together. Returns the fields of `-z`. */
function fieldsPerRecord(sample: string): number | undefined {
  const [first = '', second = '', third] = sample.split('\0', 3);
  const head = first.slice(first.lastIndexOf('\n') + 1);
  if (!holdsOnlyIds(head)) {
    return recordsAfter('\0', sample) > 0 || /\0(?:$|\n? |\n?diff )/.test(sample) ? 1 : undefined;
  }

  // The id alone, then the parents, with the same spacing on both sides of the NUL.
  const isLoneId = !head.trimEnd().includes(' ') && head.endsWith(' ') === second.startsWith(' ');
  const hasParentField = isLoneId && third !== undefined && (second.trim() === '' || holdsOnlyIds(second.trim()));
  // No text follows the ids, but the next record, a diff, or the end.
  const isRecord = startsLike(second, head) && !second.includes('\n');
  if (!hasParentField && (isRecord || /^\n(?: |diff )/.test(second) || sample === `${first}\0`)) return 1;
  if (NUL_SEPARATED_LINE.test(sample) || !(recordsAfter('\0', sample) > 0 || sample.endsWith('\0'))) return undefined;
  return hasParentField ? 3 : 2;
}

function framingOf(sample: string): Framing {
  const fields = sample.includes('\0') && !UTF16_ID.test(sample) ? fieldsPerRecord(sample) : undefined;
  if (fields) return { terminator: '\0', fields };
  const endsInCr = !sample.includes('\n') || recordsAfter('\r', sample) > recordsAfter('\n', sample) + 1;
  return { terminator: endsInCr && sample.includes('\r') ? '\r' : '\n', fields: 1 };
}

/** Finds what ends the records of a stream. Returns that, and the stream from its start. */
export async function detectFraming(source: Chunks): Promise<[Framing, Chunks]> {
  let windowEnd = Infinity;
  const [head, chunks] = await peek(source, (chunk, total) => {
    const lineEnd = windowEnd < Infinity ? -1 : chunk.toString('latin1').search(/[\n\0]/);
    if (lineEnd >= 0) windowEnd = total - chunk.length + lineEnd + WINDOW;
    return total >= Math.min(windowEnd, MAX_LINE_BYTES);
  });
  return [
    framingOf(stripColors(head.toString('utf8', 0, Math.min(windowEnd, MAX_LINE_BYTES)).replace(/^\ufeff/, ''))),
    chunks,
  ];
}
