// Looks for one hunk of a change in a later version of its file.
import type { Hunk } from '../../../git/contents/hunks.js';
import { significantLines, occurrences, isSignificant } from './lines.js';

/**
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
 * Searches for the hunk's new lines and its old lines: first with both lines of context, then with one, then with none,
 * since later commits may have changed the neighbours. The same lines may occur elsewhere in the file, so we compare
 * counts. If the new lines occurred once before the change and twice after it, they must still occur twice.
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
      // Without both neighbours, nothing at all, or a blank line, would be found anywhere.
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
 * Whether `later` deletes the lines that `hunk` inserted, and puts nothing in their place. It may delete more, as a
 * revert of two neighbouring insertions does, but it must leave one of the hunk's neighbours. If both go, the code
 * around the hunk was removed, which is no revert.
 */
export function deletesInsertion(later: Hunk, hunk: Hunk): boolean {
  return (
    hunk.removed === '' &&
    later.added === '' &&
    ((later.above === hunk.above && later.removed.startsWith(hunk.added)) ||
      (later.below === hunk.below && `\n${later.removed}`.endsWith(`\n${hunk.added}`)))
  );
}
