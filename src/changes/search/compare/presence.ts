// Looks for one hunk of a change in a later version of its file.
import type { Hunk } from '../../../git/contents/hunks.js';
import { significantLines, isSignificant } from './lines.js';
import { occurrences } from './occurrences.js';

/**
 * The state of one hunk of a change in a later version of the file.
 *
 * - `present`: the file has the hunk as the change left it.
 * - `back`: the file has the lines as they were before the change.
 * - `edited`: neither, as after ordinary further work on those lines.
 */
export type Presence = 'present' | 'back' | 'edited';

/** A file's text just before a change, just after it, and at the commit that we are asking about. */
export interface Texts {
  readonly before: string;
  readonly after: string;
  readonly now: string;
}

/** Whether any line that the hunk added is still in the file. */
function keepsAnAddedLine({ added }: Hunk, { before, now }: Texts): boolean {
  return significantLines(added).some((line) => occurrences(now, `${line}\n`) > occurrences(before, `${line}\n`));
}

/**
 * Determines whether a later version of a file still has a hunk. We search for the hunk's new lines and its old lines:
 * first with both lines of context, then with one, then with none, since later commits may have changed the context.
 * The same lines may occur elsewhere in the file, so we compare counts. If the new lines occurred once before the
 * change and twice after it, they must still occur twice.
 */
export function presenceOf(hunk: Hunk, texts: Texts): Presence {
  const { above, removed, added, below } = hunk;
  const { before, after, now } = texts;
  for (const [first, last] of [
    [above, below],
    [above, ''],
    ['', below],
    ['', ''],
  ] as const) {
    const isThere = (lines: string, textWith: string, textWithout: string): boolean => {
      // Without both lines of context, an empty string or a blank line would match anywhere.
      if (!(first && last) && !isSignificant(lines)) return false;
      const needle = first + lines + last;
      const count = occurrences(now, needle);
      if (count === 0) return false;
      const expected = occurrences(textWith, needle);
      return count >= expected && expected > occurrences(textWithout, needle);
    };
    if (isThere(added, after, before)) return 'present';
    if (isThere(removed, before, after) && !keepsAnAddedLine(hunk, texts)) return 'back';
  }
  return 'edited';
}

/**
 * True if `later` deletes the lines that `hunk` inserted, and puts nothing in their place. `later` may delete more, as
 * a revert of two neighbouring insertions does, but must leave one of the context lines of `hunk`. If both context
 * lines are deleted, the surrounding code was removed, which is not a revert.
 */
export function deletesInsertion(later: Hunk, hunk: Hunk): boolean {
  return (
    hunk.removed === '' &&
    later.added === '' &&
    ((later.above === hunk.above && later.removed.startsWith(hunk.added)) ||
      (later.below === hunk.below && `\n${later.removed}`.endsWith(`\n${hunk.added}`)))
  );
}
