// What the drawing itself has to say of a commit, as data.
import type { Hidden } from '../../select/views/hidden.js';
import type { Picked, Standing, TraceRole } from '../../select/views/scope.js';

/** A commit that a note names. */
export interface Mention {
  readonly id: string;
  readonly shortId: string;
}

export interface StandingNote extends Omit<Standing, 'mergeBases' | 'landing'> {
  readonly kind: 'standing';
  readonly mergeBases: readonly string[];
  readonly landing: { readonly as: readonly Mention[]; readonly newSince: number } | undefined;
}

export interface TraceNote extends Omit<TraceRole, 'pickedAs' | 'revertedBy'> {
  readonly kind: 'trace';
  readonly commit: Mention;
  readonly pickedAs: readonly (Mention & Omit<Picked, 'node'>)[];
  readonly revertedBy: readonly (Mention & { readonly partly: boolean })[];
}

/** The copies that a commit has among the selected ones. */
export interface CopiesNote {
  readonly kind: 'copies';
  readonly copies: readonly (Mention & { readonly isReworked: boolean })[];
  /** Another note says as much already, on this row or on that of a copy. */
  readonly isImplied: boolean;
}

/** The hidden commits that are counted at a row. */
export interface HiddenNote extends Hidden {
  readonly kind: 'hidden';
  /** An overview and a trace give the count a row of its own. Under a filter it is an aside. */
  readonly role: 'row' | 'answer' | 'aside';
}

export type Note = StandingNote | TraceNote | HiddenNote | CopiesNote;
