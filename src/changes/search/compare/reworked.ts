// Decides whether a commit that a message suggests as a copy is really an edited backport of the original.
import { inItsFile, anywhere, overlapOf, netLines } from './lines.js';
import { matchingEdit, type Patch, type Files, type Edit } from './patch.js';

/** How strongly two commits' messages suggest a copy. The weaker the suggestion, the more the diffs must agree. */
export type Tie =
  /** One commit says that it was cherry-picked or backported from the other, or both name the same source. */
  | 'named'
  /** The commits have the same author, author date and title, as after a cherry-pick without `-x`. */
  | 'authorship'
  /** The commits share a title or a pull request's number, or one commit mentions the other's id. */
  | 'wording';

/** Whether `copy` makes most of the line changes of `original`, in the same files. */
export function sharesMostLines(original: Patch, copy: Patch, files: Files, tie: Tie = 'wording'): boolean {
  const inFile = inItsFile(files);
  const keyOf = (line: string, edit: Edit): string | undefined => anywhere(line) && inFile(line.trim(), edit);
  const { added, removed, sharedAdded, sharedRemoved } = overlapOf(netLines(original, keyOf), netLines(copy, keyOf));
  const shared = sharedAdded + sharedRemoved;
  // A cherry-pick of a one-line change with a conflict keeps the removed line, and so exactly half of the lines.
  if (tie === 'authorship') return shared > 0 && 2 * shared >= added + removed;
  // Two unrelated "Bump the version" commits also share half of their lines. So if only the wording of the messages
  // links the commits, most of the added lines must agree as well.
  return 2 * shared > added + removed && (added === 0 || 2 * sharedAdded > added);
}

export function isReworkedCopy(original: Patch, copy: Patch, tie: Tie, files: Files): boolean {
  if (tie !== 'named') return sharesMostLines(original, copy, files, tie);
  const { sharedAdded, sharedRemoved, undone } = overlapOf(netLines(original, anywhere), netLines(copy, anywhere));
  const shared = sharedAdded + sharedRemoved;
  // A revert that quotes the whole message of a backport also quotes its "cherry picked from" line.
  if (undone > shared) return false;
  return shared > 0 || original.some((edit) => matchingEdit(copy, edit, files) !== undefined);
}
