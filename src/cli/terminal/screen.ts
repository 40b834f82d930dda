import { fstatSync } from 'node:fs';
import { isatty } from './tty.js';

const DEFAULT_COLUMNS = 80;

export function isTerminal(): boolean {
  return isatty(1);
}

/**
 * Whether stdout goes to a pager that git started, because of `git -p historian` or the setting `pager.historian`. git
 * signals this by setting `GIT_PAGER_IN_USE`.
 */
export function isPagedByGit(): boolean {
  return process.env.GIT_PAGER_IN_USE === 'true' && !isTerminal() && !fstatSync(1).isFile();
}

/** The width of the screen that will show the output, or undefined if the output goes to a file or an ordinary pipe. */
export function screenColumns(): number | undefined {
  if (!isTerminal() && !isPagedByGit()) return undefined;
  const given = Number(/^\d{1,5}$/.exec(process.env.COLUMNS ?? '')?.[0]);
  return (isTerminal() && process.stdout.columns) || given || DEFAULT_COLUMNS;
}

/** Whether the locale names a character set other than UTF-8. This is false for `C`, `POSIX` and an unset locale. */
export function localeIsLegacy(): boolean {
  const { LC_ALL, LC_CTYPE, LANG } = process.env;
  const charset = /\.([^@]+)/.exec([LC_ALL, LC_CTYPE, LANG].find(Boolean) ?? '')?.[1];
  return charset !== undefined && !/^utf-?8$/i.test(charset);
}
