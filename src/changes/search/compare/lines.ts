// Compares changes as bags of lines, ignoring where in a file the lines are.
import { cached } from '../../../base/collections/lists.js';
import { pathOf, type Patch, type Edit, type Files } from './patch.js';

/** How many times each line occurs. */
export type LineCounts = ReadonlyMap<string, number>;

export function splitLines(text: string): string[] {
  return text.split('\n').slice(0, -1);
}

/**
 * True if a line has a letter, a digit, an underscore or a non-ASCII byte. Blank lines and lone brackets occur
 * everywhere, so they do not help to identify a change.
 */
export function isSignificant(line: string): boolean {
  return /[\w\x80-\xff]/.test(line);
}

export function significantLines(text: string): string[] {
  return splitLines(text).filter(isSignificant);
}

/**
 * Counts, for each line, how many more times the line occurs after the patch than before. A removed line gets a
 * negative count, and a line that only moved is left out. `keyOf` gives the key under which a line is counted. It may
 * add the path to the line, or return undefined to skip the line.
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

/** Adds `step` to the count for `key`, and deletes the entry if the count becomes zero. */
export function addCount(counts: Map<string, number>, key: string, step: number): void {
  const sum = (counts.get(key) ?? 0) + step;
  if (sum === 0) counts.delete(key);
  else counts.set(key, sum);
}

/** How the lines of one change compare with the lines of another. */
export interface Overlap {
  /** The number of lines that the first change adds. `removed` is the number of lines that it removes. */
  readonly added: number;
  readonly removed: number;
  /** The number of lines that both changes add. `sharedRemoved` is the number of lines that both remove. */
  readonly sharedAdded: number;
  readonly sharedRemoved: number;
  /** The number of lines that the first change adds and the second removes, or the other way round. */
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

/**
 * Makes a `keyOf` function for `netLines` that counts equal lines in different files separately. A renamed file counts
 * as the same file.
 */
export function inItsFile(files: Files): (line: string, edit: Edit) => string {
  const keys = new Map<Edit, string>();
  return (line, edit) => `${cached(keys, edit, () => files.namesOf(pathOf(edit)).toSorted()[0]!)}\0${line}`;
}
