// Counts how often some lines occur in a file. A change to a generated file can have thousands of hunks, each of which is
// looked for in a few versions of that file. Scanning a megabyte for each would take seconds, so a large text that keeps
// being searched gets an index of its lines.
import { addTo } from '../../../base/collections/lists.js';

/** A shorter text is always scanned. */
const LARGE_TEXT = 20_000;
/** Building an index costs about as much as this many scans. */
const SCANS_BEFORE_INDEX = 10;
/** The number of large texts to remember. One comparison searches three or four versions of a file. */
const REMEMBERED_TEXTS = 8;

interface Searched {
  readonly text: string;
  scans: number;
  /** For each distinct line, without its newline, the offsets at which it starts. */
  index?: Map<string, number[]>;
}

/** The large texts that were searched most recently, newest first. */
let recent: Searched[] = [];

function indexOf(text: string): Map<string, number[]> {
  const index = new Map<string, number[]>();
  let offset = 0;
  for (const line of text.split('\n')) {
    addTo(index, line, offset);
    offset += line.length + 1;
  }
  return index;
}

/** Returns the index of a text, or undefined if the text has not been searched often enough to deserve one. */
function indexIfWorthIt(text: string): Map<string, number[]> | undefined {
  if (text.length < LARGE_TEXT) return undefined;
  const searched = recent.find((one) => one.text === text) ?? { text, scans: 0 };
  recent = [searched, ...recent.filter((one) => one !== searched)].slice(0, REMEMBERED_TEXTS);
  if (++searched.scans > SCANS_BEFORE_INDEX) searched.index ??= indexOf(text);
  return searched.index;
}

function countByScanning(text: string, lines: string): number {
  const needle = `\n${lines}`;
  let count = Number(text.startsWith(lines));
  for (let at = text.indexOf(needle); at >= 0; at = text.indexOf(needle, at + 1)) count++;
  return count;
}

/** Looks only at the places where the text has the rarest of `lines`. */
function countWithIndex(text: string, lines: string, index: ReadonlyMap<string, readonly number[]>): number {
  let rarest: { places: readonly number[]; offset: number } | undefined;
  let offset = 0;
  for (const line of lines.split('\n').slice(0, -1)) {
    const places = index.get(line) ?? [];
    if (!rarest || places.length < rarest.places.length) rarest = { places, offset };
    offset += line.length + 1;
  }
  const starts = rarest?.places.map((place) => place - rarest.offset);
  const isLineStart = (at: number): boolean => at === 0 || text[at - 1] === '\n';
  return starts?.filter((at) => isLineStart(at) && text.startsWith(lines, at)).length ?? countByScanning(text, lines);
}

/**
 * Counts how often `lines`, a string of whole lines, occurs in `text`, a file's content that starts with a marker line.
 * Occurrences may overlap.
 */
export function occurrences(text: string, lines: string): number {
  const index = indexIfWorthIt(text);
  return index ? countWithIndex(text, lines, index) : countByScanning(text, lines);
}
