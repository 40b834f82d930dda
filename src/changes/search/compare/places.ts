// One line of context may fit a file in several places, as `{` and `}` do. When two hunks have equal text, this file
// checks that they are in corresponding places, by comparing the lines further around them.
import type { Hunk } from '../../../git/contents/hunks.js';
import { LIMITS, CannotTell } from '../../limits.js';
import { splitLines } from './lines.js';
import type { Edit, Files } from './patch.js';

/** Returns each index in `other` at which the `length` lines that begin at `lines[start]` occur. */
function placesOf(lines: readonly string[], start: number, length: number, other: readonly string[]): number[] {
  const places: number[] = [];
  for (let at = other.indexOf(lines[start]!); at >= 0; at = other.indexOf(lines[start]!, at + 1)) {
    let same = 1;
    while (same < length && other[at + same] === lines[start + same]) same++;
    if (same === length) places.push(at);
  }
  return places;
}

/**
 * Counts the equal lines above and below two blocks of `length` lines, which begin at `a[atA]` and `b[atB]`. In each
 * direction, counting stops at the first difference or at `LIMITS.linesAroundHunk`.
 */
function likeness(a: readonly string[], atA: number, b: readonly string[], atB: number, length: number): number {
  const agreeing = (fromA: number, fromB: number, step: number): number => {
    let count = 0;
    for (; count < LIMITS.linesAroundHunk; count++) {
      const line = a[fromA + step * count];
      if (line === undefined || line !== b[fromB + step * count]) break;
    }
    return count;
  };
  return agreeing(atA - 1, atB - 1, -1) + agreeing(atA + length, atB + length, 1);
}

/**
 * True if `b[atB]` is the best match in the file `b` for the block of `length` lines at `a[atA]`. The lines around
 * every other occurrence of the block in `b` must agree less with the lines around the block in `a`.
 */
function isBestPlace(a: readonly string[], atA: number, b: readonly string[], atB: number, length: number): boolean {
  const places = placesOf(a, atA, length, b);
  if (places.length > LIMITS.placesOfHunk) throw new CannotTell('large change');
  const own = likeness(a, atA, b, atB, length);
  return places.every((at) => at === atB || likeness(a, atA, b, at, length) < own);
}

export function hasSameText(a: Hunk, b: Hunk): boolean {
  return a.added === b.added && a.removed === b.removed && a.above === b.above && a.below === b.below;
}

/**
 * True if the two hunks of each pair are at corresponding positions in the files that the edits `a` and `b` start from.
 * The two hunks of a pair must have the same text.
 */
export async function areInSamePlaces(
  a: Edit,
  b: Edit,
  pairs: readonly (readonly [Hunk, Hunk])[],
  files: Files,
): Promise<boolean> {
  if (a.before?.blob === b.before?.blob) return pairs.every(([hunkA, hunkB]) => hunkA.line === hunkB.line);
  if (pairs.length === 0) return true;
  const [linesA, linesB] = (await Promise.all([files.textOf(a.before), files.textOf(b.before)])).map(splitLines);
  return pairs.every(([hunkA, hunkB]) => {
    const length = splitLines(hunkA.removed).length + 2;
    return (
      isBestPlace(linesA!, hunkA.line, linesB!, hunkB.line, length) &&
      isBestPlace(linesB!, hunkB.line, linesA!, hunkA.line, length)
    );
  });
}
