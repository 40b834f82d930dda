// One line of context may fit a file in several places. The last look at two equal patches is whether they took the same.
import { readBlobs } from './blobs.js';
import type { PatchSide, Stretch } from './patches.js';

/** How far round a hunk two files are compared. */
const FARTHEST = 500;
/** A hunk that fits in more places than this is not taken to be anywhere. */
const MOST_PLACES = 2000;

/** Where some lines of one file stand in another. */
function placesOf(lines: readonly string[], { start, length }: Stretch, other: readonly string[]): number[] {
  const places: number[] = [];
  for (let at = other.indexOf(lines[start]!); at >= 0; at = other.indexOf(lines[start]!, at + 1)) {
    let same = 1;
    while (same < length && other[at + same] === lines[start + same]) same++;
    if (same === length && places.push(at) > MOST_PLACES) break;
  }
  return places;
}

/** How many lines agree above and below two places. A file's ends count as a line each. */
function likeness(a: readonly string[], atA: number, b: readonly string[], atB: number, length: number): number {
  const agreeing = (fromA: number, fromB: number, step: number): number => {
    for (let count = 0; count < FARTHEST; count++) {
      const line = a[fromA + step * count];
      if (line !== b[fromB + step * count]) return count;
      if (line === undefined) return count + 1;
    }
    return FARTHEST;
  };
  return agreeing(atA - 1, atB - 1, -1) + agreeing(atA + length, atB + length, 1);
}

/** Whether no other place in `b` is as much like a hunk's surroundings in `a` as the one at `atB`. */
function isBestPlace(a: readonly string[], hunk: Stretch, b: readonly string[], atB: number): boolean {
  const places = placesOf(a, hunk, b);
  const own = likeness(a, hunk.start, b, atB, hunk.length);
  return (
    places.length <= MOST_PLACES &&
    places.every((at) => at === atB || likeness(a, hunk.start, b, at, hunk.length) < own)
  );
}

function agreeInFile(
  texts: readonly [string, string],
  hunksA: readonly Stretch[],
  hunksB: readonly Stretch[],
): boolean {
  const [a, b] = [texts[0].split('\n'), texts[1].split('\n')];
  return hunksA.every(
    (hunk, at) => isBestPlace(a, hunk, b, hunksB[at]!.start) && isBestPlace(b, hunksB[at]!, a, hunk.start),
  );
}

/** For each pair of sides with one digest, whether all their hunks are in the same places. */
export async function inSamePlaces(pairs: readonly (readonly [PatchSide, PatchSide])[]): Promise<boolean[]> {
  const verdicts = pairs.map(() => true);
  const doubts = pairs.flatMap(([a, b], pair) =>
    a.files.flatMap((file, at) => {
      const other = b.files[at]!;
      // A file that is new, or empty, has only one place.
      if (file.hunks.every(({ length }) => length === 0)) return [];
      if (file.blob !== other.blob) return [{ pair, file, other }];
      if (file.hunks.some(({ start }, hunk) => start !== other.hunks[hunk]!.start)) verdicts[pair] = false;
      return [];
    }),
  );
  const texts: string[] = [];
  let next = 0;
  for await (const text of readBlobs(doubts.flatMap(({ file, other }) => [file.blob, other.blob]))) {
    if (texts.push(text) < 2) continue;
    const { pair, file, other } = doubts[next++]!;
    if (!agreeInFile(texts.splice(0) as [string, string], file.hunks, other.hunks)) verdicts[pair] = false;
  }
  return verdicts;
}
