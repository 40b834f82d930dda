/** The log cannot be read, or is not a history. The message names the cause and the mend. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

/** An option, a target or a call is wrong. The message names the cause and the mend. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}

/** Receives one-line remarks on things that were doubtful, but not fatal. */
export type Warn = (message: string) => void;

/** Quotes the start of someone's text for a message. */
export function quote(text: string): string {
  return `'${text.length > 60 ? `${text.slice(0, 57)}...` : text}'`;
}

/** The message of anything that was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
