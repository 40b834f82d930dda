import { UsageError } from '../../base/errors.js';
import type { RefTable } from '../../history/refs.js';

/** A target that names nothing, or too much. */
export class TargetError extends UsageError {
  /** The argument as it was given, once it is known. */
  target: string | undefined;
}

/** Where names are looked up: in a log's decorations, or in the repository. Each method may throw a `TargetError`. */
export interface NameSource {
  readonly place: 'the log' | 'the repository';
  readonly refs: RefTable;
  /** The id of `HEAD`, if it has one. */
  readonly head: string | undefined;
  /** The commit of a name that is no ref, such as a short id. */
  find(name: string): string | undefined;
  /** Where steps such as `~2` lead from a commit, which git would know by `spelling`. `target` is for messages. */
  follow(start: { readonly id: string; readonly spelling: string }, steps: string, target: string): string;
  /** How to get a name that is not here, if it may just not have been fetched. */
  fetchFor?(name: string): string | undefined;
  parentsOf(id: string): readonly string[];
  /** Throws unless the commit can be shown. */
  require(id: string, target: string): void;
}
