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
  /** The index of the `above` line in the old file, in which `FILE_START` has the index 0. */
  readonly line: number;
}

/** The hunks of each file in a patch, by the file's old blob id and then its new one. A missing side's id is ''. */
export type HunksByBlobs = ReadonlyMap<string, ReadonlyMap<string, readonly Hunk[]>>;

const INDEX_LINE = /^index ([0-9a-f]+)\.\.([0-9a-f]+)/;
const RANGE_LINE = /^@@ -(\d+)(,0)?/;

/** Adds the markers to a file's content, so that a hunk's text can be searched for in it. */
export function withMarkers(content: string): string {
  return FILE_START + content + (content === '' || content.endsWith('\n') ? '' : NO_NEWLINE) + FILE_END;
}

/** Splits the lines below one `@@` line into hunks. `lines[start]` is that `@@` line. Returns the index after them. */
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
