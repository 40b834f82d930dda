import { InputError, messageOf, UsageError } from './errors.js';

const CAUSES = new Map([
  ['ENOENT', 'there is no such file; check the path'],
  ['EISDIR', 'it is a folder; name a file'],
  ['EACCES', 'permission is denied; check its owner and mode'],
  ['ENOSPC', 'no space is left on the disk; free some, or write elsewhere'],
]);

export function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException | undefined)?.code ?? '';
}

/** Words a failure of the system as a cause and a mend. */
export function ioError(doing: string, error: unknown): InputError {
  return new InputError(`${doing}: ${CAUSES.get(codeOf(error)) ?? messageOf(error)}`);
}

function isOfDeletedFolder(error: unknown): boolean {
  return (error as NodeJS.ErrnoException | undefined)?.syscall === 'uv_cwd';
}

export function isInDeletedFolder(): boolean {
  try {
    return process.cwd() === '';
  } catch (error) {
    return isOfDeletedFolder(error);
  }
}

/** Words the one failure that can come from anywhere. */
export function explain(error: unknown): unknown {
  return isOfDeletedFolder(error)
    ? new InputError('the current folder no longer exists; change to one that does')
    : error;
}

/** 2 for usage, and 1 for input and I/O. */
export function statusOf(error: unknown): number {
  return error instanceof UsageError ? 2 : 1;
}
