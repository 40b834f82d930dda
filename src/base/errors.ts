/** Thrown when the input cannot be read or is not a valid history. The message gives the cause and the fix. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

/** Thrown when an option, a target name or a library call is invalid. The message gives the cause and the fix. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}

/** A callback that receives a one-line warning about a problem that does not stop the run. */
export type Warn = (message: string) => void;

/**
 * Puts text from the user or the log in single quotes, for an error or a warning. Long text is cut to 60 characters.
 */
export function quote(text: string): string {
  return `'${text.length > 60 ? `${text.slice(0, 57)}...` : text}'`;
}

/** Returns the message of a thrown value, which need not be an `Error`. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A log cannot be drawn from its text alone, but could be with the help of its repository. */
export class NeedsRepositoryError extends InputError {
  /** `problem` and `fix` are short forms of the two halves of `message`. */
  constructor(
    message: string,
    readonly problem: string,
    readonly fix: string,
  ) {
    super(message);
  }
}
