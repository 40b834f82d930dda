// Notes are the remarks that we add after a commit's own text, such as `[2 ahead]` or `[+5 commits]`. This file defines
// them as data. `wording.ts` turns them into words, and `fields.ts` into JSON.
import type { Hidden } from '../../select/view/hidden.js';
import type { Mention } from '../../select/view/phrases.js';
import type { View, ViewNote } from '../../select/view/view.js';

/** A note that lists the other selected commits that are copies of this commit, such as its cherry-picks. */
export interface CopiesNote {
  readonly kind: 'copies';
  readonly copies: readonly (Mention & { readonly isReworked: boolean })[];
  /**
   * The view's own note already reports the copy, on this row or on the copy's row, so this note is left out of the
   * text.
   */
  readonly isImplied: boolean;
}

/** A note that gives the number of commits that a view has hidden below this row. */
export interface HiddenNote extends Hidden {
  readonly kind: 'hidden';
  /** How prominently the view wants the number to be shown. */
  readonly role: View['hiddenCounts'];
}

export type Note = (ViewNote & { readonly kind: 'view' }) | HiddenNote | CopiesNote;
