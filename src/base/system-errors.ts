import { InputError, messageOf, UsageError } from './errors.js';

/** The cause and the fix that we print for the common system error codes, in place of Node's own message. */
const CAUSES = new Map([
  ['ENOENT', 'there is no such file; check the path'],
  ['EISDIR', 'it is a folder; name a file'],
  ['EACCES', 'permission is denied; check its owner and mode'],
  ['ENOSPC', 'no space is left on the disk; free some, or write elsewhere'],
]);

/** Returns the code of a system error, such as `ENOENT`, or an empty string if the error has no code. */
export function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException | undefined)?.code ?? '';
}

/**
 * Turns a system error into an `InputError` for the user. `action` says what failed and starts the message, as in
 * "cannot read a.log: there is no such file; check the path".
 */
export function ioError(action: string, error: unknown): InputError {
  return new InputError(`${action}: ${CAUSES.get(codeOf(error)) ?? messageOf(error)}`);
}

/** Whether Node threw this error because it could not get the current directory, which means it was deleted. */
function isDeletedFolderError(error: unknown): boolean {
  return (error as NodeJS.ErrnoException | undefined)?.syscall === 'uv_cwd';
}

export function isInDeletedFolder(): boolean {
  try {
    return process.cwd() === '';
  } catch (error) {
    return isDeletedFolderError(error);
  }
}

/**
 * Replaces Node's error for a deleted current directory with a readable message, and returns any other error unchanged.
 * Any call that resolves a relative path can throw that error, so it is handled once, at the top level.
 */
export function explainDeletedFolder(error: unknown): unknown {
  return isDeletedFolderError(error)
    ? new InputError('the current folder no longer exists; change to one that does')
    : error;
}

/** The exit status for an error: 2 for a usage error, and 1 for any other, such as bad input or failed I/O. */
export function exitStatusOf(error: unknown): number {
  return error instanceof UsageError ? 2 : 1;
}
