// One line of context may fit a file in several places, as `{` and `}` do. When two hunks have equal text, this file
// checks that they are in corresponding places, by comparing the lines further around them.
import type { Hunk } from '../../../git/contents/hunks.js';
import { LIMITS, CannotTell } from '../../limits.js';
import { splitLines } from './lines.js';
import type { Edit, Files } from './patch.js';

/** The indexes at which some lines of one file occur in another. */
function placesOf(lines: readonly string[], start: number, length: number, other: readonly string[]): number[] {
  const places: number[] = [];
  for (let at = other.indexOf(lines[start]!); at >= 0; at = other.indexOf(lines[start]!, at + 1)) {
    let same = 1;
    while (same < length && other[at + same] === lines[start + same]) same++;
    if (same === length) places.push(at);
  }
  return places;
}

/** Counts the lines that agree above and below two places, up to the first difference in each direction. */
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

/** Whether the place `atB` in `b` resembles the place `atA` in `a` more than any other place in `b` does. */
function isBestPlace(a: readonly string[], atA: number, b: readonly string[], atB: number, length: number): boolean {
  const places = placesOf(a, atA, length, b);
  if (places.length > LIMITS.placesOfHunk) throw new CannotTell('large change');
  const own = likeness(a, atA, b, atB, length);
  return places.every((at) => at === atB || likeness(a, atA, b, at, length) < own);
}

export function hasSameText(a: Hunk, b: Hunk): boolean {
  return a.added === b.added && a.removed === b.removed && a.above === b.above && a.below === b.below;
}

/** Whether each pair of hunks is in corresponding places of the files before two edits. Each pair has the same text. */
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
