// Compares changes as bags of lines, ignoring where in a file the lines are.
import { cached } from '../../../base/collections/lists.js';
import { pathOf, type Patch, type Edit, type Files } from './patch.js';

/** How many times each line occurs. */
export type LineCounts = ReadonlyMap<string, number>;

export function splitLines(text: string): string[] {
  return text.split('\n').slice(0, -1);
}

/** Blank lines and lone brackets occur everywhere, so they say nothing about which change we are looking at. */
export function isSignificant(line: string): boolean {
  return /[\w\x80-\xff]/.test(line);
}

export function significantLines(text: string): string[] {
  return splitLines(text).filter(isSignificant);
}

/** How many times some whole lines occur in a text that starts with a marker line. Occurrences may overlap. */
export function occurrences(text: string, lines: string): number {
  const needle = `\n${lines}`;
  let count = Number(text.startsWith(lines));
  for (let at = text.indexOf(needle); at >= 0; at = text.indexOf(needle, at + 1)) count++;
  return count;
}

/**
 * For each line, how many more copies of it there are after the patches than before. A removed line gets a negative
 * count, and a line that only moved is left out. `keyOf` may add the path to a line, or return undefined to skip it.
 */
export function netLines(patch: Patch, keyOf: (line: string, edit: Edit) => string | undefined): LineCounts {
  const counts = new Map<string, number>();
  for (const edit of patch) {
    const count = (text: string, step: number): void => {
      for (const line of splitLines(text)) {
        const key = keyOf(line, edit);
        if (key !== undefined) addCount(counts, key, step);
      }
    };
    for (const { added, removed } of edit.hunks) {
      count(added, 1);
      count(removed, -1);
    }
  }
  return counts;
}

/** Adds to a count, and drops the entry if that makes it zero. */
export function addCount(counts: Map<string, number>, key: string, step: number): void {
  const sum = (counts.get(key) ?? 0) + step;
  if (sum === 0) counts.delete(key);
  else counts.set(key, sum);
}

/** How the lines of one change compare with the lines of another. */
export interface Overlap {
  /** The number of lines that the first change adds, and that it removes. */
  readonly added: number;
  readonly removed: number;
  /** How many of those the second change also adds, and also removes. */
  readonly sharedAdded: number;
  readonly sharedRemoved: number;
  /** How many of them the second change undoes, by removing an added line or adding a removed one. */
  readonly undone: number;
}

export function overlapOf(first: LineCounts, second: LineCounts): Overlap {
  const overlap = { added: 0, removed: 0, sharedAdded: 0, sharedRemoved: 0, undone: 0 };
  for (const [key, count] of first) {
    const other = second.get(key) ?? 0;
    const common = Math.min(Math.abs(count), Math.abs(other));
    overlap[count > 0 ? 'added' : 'removed'] += Math.abs(count);
    overlap[count * other < 0 ? 'undone' : count > 0 ? 'sharedAdded' : 'sharedRemoved'] += common;
  }
  return overlap;
}

/** A `keyOf` for `netLines` that keeps significant lines, whichever file they are in and however they are indented. */
export function anywhere(line: string): string | undefined {
  return isSignificant(line) ? line.trim() : undefined;
}

/** Makes a `keyOf` for `netLines` that tells apart equal lines of different files. A renamed file is still the same. */
export function inItsFile(files: Files): (line: string, edit: Edit) => string {
  const keys = new Map<Edit, string>();
  return (line, edit) => `${cached(keys, edit, () => files.namesOf(pathOf(edit)).toSorted()[0]!)}\0${line}`;
}
