// Parses a patch into hunks. Here a hunk is one unbroken run of changed lines, with one line of context on each side.
//
// All text is in whole lines, each ending in a newline, with one character for each byte. Three markers remove the
// special cases: a file starts with a `FILE_START` line and ends with a `FILE_END` line, so every hunk has both lines
// of context, and a last line that lacks its newline ends in `NO_NEWLINE` instead.
import { cached } from '../../base/collections/lists.js';

const FILE_START = '\0\x01\n';
const FILE_END = '\0\x02\n';
const NO_NEWLINE = '\0\x03\n';

export interface Hunk {
  readonly above: string;
  readonly removed: string;
  readonly added: string;
  readonly below: string;
  /**
   * The line number, in the old file, of the context line above the change. Lines count from 1. It is 0 if the change
   * is at the very start of the file.
   */
  readonly line: number;
}

/**
 * The hunks of each file in a patch, looked up as `get(oldBlobId).get(newBlobId)`. The old id of an added file, and the
 * new id of a deleted file, is the empty string.
 */
export type HunksByBlobs = ReadonlyMap<string, ReadonlyMap<string, readonly Hunk[]>>;

const INDEX_LINE = /^index ([0-9a-f]+)\.\.([0-9a-f]+)/;
const RANGE_LINE = /^@@ -(\d+)(,0)?/;

/**
 * Returns a file's content with marker lines added at its start and end, and a marker for a missing final newline.
 * Parsed hunks use the same markers, so a hunk's text can be searched for in the result.
 */
export function withMarkers(content: string): string {
  return FILE_START + content + (content === '' || content.endsWith('\n') ? '' : NO_NEWLINE) + FILE_END;
}

/**
 * Parses the section of a patch whose `@@` header is `lines[start]`. Appends one hunk to `hunks` for each unbroken
 * group of changed lines. Returns the index of the first line after the section.
 */
function readRange(lines: readonly string[], start: number, hunks: Hunk[]): number {
  const [, first, isEmpty] = RANGE_LINE.exec(lines[start]!)!;
  let oldLine = isEmpty ? Number(first) : Number(first) - 1;
  let hunk = { above: FILE_START, removed: '', added: '', below: FILE_END, line: oldLine };
  let at = start + 1;
  for (; at < lines.length && /^[ +\\-]/.test(lines[at]!); at++) {
    const sign = lines[at]![0];
    if (sign === '\\') continue;
    const text = lines[at]!.slice(1) + (lines[at + 1]?.startsWith('\\') ? NO_NEWLINE : '\n');
    if (sign !== '+') oldLine++;
    if (sign === '+') hunk.added += text;
    else if (sign === '-') hunk.removed += text;
    else {
      if (hunk.added !== '' || hunk.removed !== '') hunks.push({ ...hunk, below: text });
      hunk = { above: text, removed: '', added: '', below: FILE_END, line: oldLine };
    }
  }
  if (hunk.added !== '' || hunk.removed !== '') hunks.push(hunk);
  return at;
}

export function parseHunks(patch: string): HunksByBlobs {
  const byBlobs = new Map<string, Map<string, Hunk[]>>();
  const lines = patch.split('\n');
  let hunks: Hunk[] = [];
  for (let at = 0; at < lines.length;) {
    if (lines[at]!.startsWith('@@')) {
      at = readRange(lines, at, hunks);
      continue;
    }
    const ids = INDEX_LINE.exec(lines[at++]!)?.slice(1);
    if (!ids) continue;
    const [oldBlob = '', newBlob = ''] = ids.map((id) => (/^0+$/.test(id) ? '' : id));
    hunks = [];
    cached(byBlobs, oldBlob, () => new Map<string, Hunk[]>()).set(newBlob, hunks);
  }
  return byBlobs;
}
