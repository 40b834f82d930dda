// What the drawing itself has to say of a commit, as data.
import type { Count } from '../../history/ancestry.js';
import type { Standing, TraceRole } from '../../select/views/scope.js';

/** A commit that a note names. */
export interface Mention {
  readonly id: string;
  readonly shortId: string;
}

export interface StandingNote extends Omit<Standing, 'mergeBases'> {
  readonly kind: 'standing';
  readonly mergeBases: readonly string[];
}

export interface TraceNote extends TraceRole {
  readonly kind: 'trace';
  readonly commit: Mention;
}

/** The hidden commits that are counted at a row. */
export interface HiddenNote extends Count {
  readonly kind: 'hidden';
  /** An overview and a trace give the count a row of its own. Under a filter it is an aside. */
  readonly role: 'row' | 'answer' | 'aside';
}

export type Note = StandingNote | TraceNote | HiddenNote;
