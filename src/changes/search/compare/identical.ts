// Two changes are identical if they touch the same files with the same modes, and add and remove the same lines in the
// same places. White space counts, which is why `git patch-id` would not do.
import type * as Crypto from 'node:crypto';
import { load } from '../../../base/load.js';
import {
  isSameVersion,
  isOpaque,
  isRename,
  matchingEdit,
  type Change,
  type Edit,
  type Patch,
  type Files,
} from './patch.js';
import { areInSamePlaces } from './places.js';

/** True if two changes turn the same blobs into the same blobs. This check reads no file, and finds most copies. */
export function hasSameBlobs(a: Change, b: Change): boolean {
  return (
    a.files.length === b.files.length &&
    a.files.every(({ path, before, after }, at) => {
      const other = b.files[at]!;
      return path === other.path && isSameVersion(before, other.before) && isSameVersion(after, other.after);
    })
  );
}

/** Describes a file's edit as a string for comparison. It omits the old name and the positions of the hunks. */
function describe(edit: Edit): string {
  const { before, after, hunks } = edit;
  const blobs = isOpaque(edit) ? [before?.blob, after?.blob] : [];
  const lines = hunks.map(({ above, removed, added, below }) => [above, removed, added, below]);
  return JSON.stringify([before?.mode, after?.mode, isRename(edit) && after!.path, blobs, lines]);
}

const digests = new WeakMap<Patch, string>();

/**
 * Returns a hash that is equal for identical patches. Patches with the same hash may still differ in their paths, or in
 * the positions of their hunks.
 */
export function digestOf(patch: Patch): string {
  if (!digests.has(patch)) {
    const { createHash } = load('node:crypto') as typeof Crypto;
    digests.set(patch, createHash('sha256').update(patch.map(describe).sort().join()).digest('base64'));
  }
  return digests.get(patch)!;
}

export async function areIdentical(a: Patch, b: Patch, files: Files): Promise<boolean> {
  if (digestOf(a) !== digestOf(b)) return false;
  const verdicts = a.map(async (edit) => {
    const other = matchingEdit(b, edit, files);
    if (!other || describe(edit) !== describe(other)) return false;
    return areInSamePlaces(
      edit,
      other,
      edit.hunks.map((hunk, at) => [hunk, other.hunks[at]!]),
      files,
    );
  });
  return (await Promise.all(verdicts)).every(Boolean);
}
