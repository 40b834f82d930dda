import { UsageError } from '../../base/errors.js';
import type { RefTable } from '../../history/refs.js';

/** Thrown when a target cannot be resolved, for example because it is unknown or ambiguous. */
export class TargetError extends UsageError {
  /** The whole target as the user typed it. The code that catches the error on its way up fills this in. */
  target: string | undefined;
}

/** Looks names up, either in a log's decorations or in the repository. Any method may throw a `TargetError`. */
export interface NameSource {
  /** The words that error messages use for where a name was looked up, as in "the log has no such ref". */
  readonly place: 'the log' | 'the repository';
  readonly refs: RefTable;
  /** The id of the commit at `HEAD`, or undefined if there is none. */
  readonly head: string | undefined;
  /** Returns the commit id for a name that is not a ref, such as an abbreviated id, or undefined if it is unknown. */
  find(name: string): string | undefined;
  /**
   * Follows steps such as `~2^2` from the commit `start`, and returns the id of the commit that they lead to.
   * `spelling` is the name to give git for `start`. `target` is the whole revision, for error messages.
   */
  follow(start: { readonly id: string; readonly spelling: string }, steps: string, target: string): string;
  /** Returns advice on how to fetch an unknown name, if the name may exist on a remote. */
  fetchFor?(name: string): string | undefined;
  /** Whether the user may have meant an unknown name as the path of a file that no longer exists. */
  mayBePath?(name: string): boolean;
  parentsOf(id: string): readonly string[];
  /**
   * Throws a `TargetError` if the commit `id` cannot be drawn, for example because it is beyond the end of the log.
   * `target` is the revision that the user typed, for the error message.
   */
  require(id: string, target: string): void;
}
