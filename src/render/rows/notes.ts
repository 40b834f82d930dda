// Notes are the remarks that we add after a commit's own text, such as `[2 ahead]` or `[+5 commits]`. This file defines
// them as data. `wording.ts` turns them into words, and `fields.ts` into JSON.
import type { CopyMark } from '../../changes/answers.js';
import type { Hidden } from '../../select/view/hidden.js';
import type { Mention } from '../../select/view/wording/phrases.js';
import type { View, ViewNote } from '../../select/view/view.js';

/** A note that lists the other selected commits that are copies of this commit, such as its cherry-picks. */
export interface CopiesNote {
  readonly kind: 'copies';
  readonly copies: readonly (Mention & { readonly kind: CopyMark['kind']; readonly revertedBy: readonly Mention[] })[];
  /**
   * True if the search for copies could not be completed, for example in a shallow clone. The commit may then have more
   * copies than are listed, or a listed copy may have been reverted.
   */
  readonly isIncomplete: boolean;
  /**
   * True if the view's own note already reports the copy, on this row or on the copy's row. This note is then left out
   * of the text.
   */
  readonly isImplied: boolean;
}

/** A note that gives the number of commits that a view has hidden below this row. */
export interface HiddenNote extends Hidden {
  readonly kind: 'hidden';
  /**
   * How to show the number of hidden commits. `'row'` gives it a line of its own, such as "12 commits". `'answer'` puts
   * it in a note, such as `[+12 commits]`, and `'aside'` puts that note only in text that is not fitted.
   */
  readonly role: View['hiddenCounts'];
}

export type Note = (ViewNote & { readonly kind: 'view' }) | HiddenNote | CopiesNote;
