// What the drawing itself has to say about a commit, as data.
import type { Hidden } from '../../select/view/hidden.js';
import type { Mention } from '../../select/view/phrases.js';
import type { View, ViewNote } from '../../select/view/view.js';

/** The copies that a commit has among the selected commits. */
export interface CopiesNote {
  readonly kind: 'copies';
  readonly copies: readonly (Mention & { readonly isReworked: boolean })[];
  /** The view's note says as much already, on this row or on the row of a copy. */
  readonly isImplied: boolean;
}

/** The hidden commits that are counted at a row. */
export interface HiddenNote extends Hidden {
  readonly kind: 'hidden';
  readonly role: View['hiddenCounts'];
}

export type Note = (ViewNote & { readonly kind: 'view' }) | HiddenNote | CopiesNote;
