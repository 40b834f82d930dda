// Decides whether a larger change includes a smaller one, as a commit that backports two fixes includes each of them.
//
// The larger change must add and remove each hunk's lines in the same file, and in the same place. If it also changes
// the lines next to a hunk, the two become one hunk, and its context is no longer equal. The place is then confirmed by
// a neighbouring line that is unique in the file, or by the added text being too distinctive to be a coincidence.
import type { Hunk } from '../../../git/contents/hunks.js';
import { significantLines } from './lines.js';
import { occurrences } from './occurrences.js';
import { isRename, isOpaque, matchingEdit, type Edit, type Files, type Patch } from './patch.js';
import { hasSameText, areInSamePlaces } from './places.js';

/** The number of new, significant lines in a hunk that is enough to identify the hunk anywhere in its file. */
const DISTINCTIVE_LINES = 3;

function hasLines(text: string, lines: string): boolean {
  return text.startsWith(lines) || text.includes(`\n${lines}`);
}

/**
 * Returns the context lines of the hunk `inner` that are also next to the same added or removed lines in the larger
 * hunk `outer`.
 */
function sharedNeighbours(outer: Hunk, inner: Hunk): string[] {
  const isShared = (withNeighbour: (lines: string) => string): boolean =>
    (['added', 'removed'] as const).some(
      (side) => inner[side] !== '' && hasLines(outer.above + outer[side] + outer.below, withNeighbour(inner[side])),
    );
  return [
    ...(isShared((lines) => inner.above + lines) ? [inner.above] : []),
    ...(isShared((lines) => lines + inner.below) ? [inner.below] : []),
  ];
}

async function isInPlace(outer: Edit, outerHunk: Hunk, inner: Edit, hunk: Hunk, files: Files): Promise<boolean> {
  if (hasSameText(outerHunk, hunk)) return areInSamePlaces(outer, inner, [[outerHunk, hunk]], files);
  const textsOf = (side: 'before' | 'after'): Promise<string[]> =>
    Promise.all([files.textOf(outer[side]), files.textOf(inner[side])]);
  const [befores, afters] = await Promise.all([textsOf('before'), textsOf('after')]);
  const neighbours = sharedNeighbours(outerHunk, hunk);
  if (neighbours.some((line) => [...befores, ...afters].every((text) => occurrences(text, line) <= 1))) return true;
  const newLines = significantLines(hunk.added).filter((line) => !befores.some((text) => hasLines(text, `${line}\n`)));
  return newLines.length >= (neighbours.length > 0 ? 1 : DISTINCTIVE_LINES);
}

/** Whether `outer` does to the file as a whole what `inner` does: add, delete or rename it, or set its mode or blob. */
function hasSameEffectOnFile(outer: Edit, inner: Edit): boolean {
  return (
    Boolean(outer.before) === Boolean(inner.before) &&
    Boolean(outer.after) === Boolean(inner.after) &&
    (!isRename(inner) || (isRename(outer) && outer.after!.path === inner.after!.path)) &&
    (inner.before?.mode === inner.after?.mode ||
      (outer.before?.mode === inner.before?.mode && outer.after?.mode === inner.after?.mode)) &&
    (!isOpaque(inner) || outer.after?.blob === inner.after?.blob)
  );
}

export async function includes(outer: Patch, inner: Patch, files: Files): Promise<boolean> {
  const checks: (() => Promise<boolean>)[] = [];
  for (const edit of inner) {
    const outerEdit = matchingEdit(outer, edit, files);
    if (!outerEdit || !hasSameEffectOnFile(outerEdit, edit)) return false;
    for (const hunk of edit.hunks) {
      const hunks = outerEdit.hunks.filter(
        ({ added, removed }) => hasLines(added, hunk.added) && hasLines(removed, hunk.removed),
      );
      if (hunks.length === 0) return false;
      checks.push(async () =>
        (await Promise.all(hunks.map((one) => isInPlace(outerEdit, one, edit, hunk, files)))).includes(true),
      );
    }
  }
  // Only now that every line has been found is it worth reading the files.
  return (await Promise.all(checks.map((check) => check()))).every(Boolean);
}

/** True if `outer` changes more than `inner` does. `outer` must include `inner`. */
export function isLarger(outer: Patch, inner: Patch): boolean {
  const sizeOf = (patch: Patch): number =>
    patch
      .flatMap(({ hunks }) => hunks)
      .reduce((size, { added, removed }) => size + added.length + removed.length, patch.length);
  return sizeOf(outer) > sizeOf(inner);
}
