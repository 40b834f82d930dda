import { fstatSync } from 'node:fs';
import { isatty } from './tty.js';

const USUAL_COLUMNS = 80;

export function isTerminal(): boolean {
  return isatty(1);
}

/** `git -p historian`, or `pager.historian`: git has started the pager, and says so. */
export function isPagedByGit(): boolean {
  return process.env.GIT_PAGER_IN_USE === 'true' && !isTerminal() && !fstatSync(1).isFile();
}

/** The width of the screen on which the output will be read, if it will. */
export function screenColumns(): number | undefined {
  if (!isTerminal() && !isPagedByGit()) return undefined;
  const given = Number(/^\d{1,5}$/.exec(process.env.COLUMNS ?? '')?.[0]);
  return (isTerminal() && process.stdout.columns) || given || USUAL_COLUMNS;
}

/** Whether the locale names a character set other than UTF-8. Unset, `C` and `POSIX` name none. */
export function localeIsLegacy(): boolean {
  const { LC_ALL, LC_CTYPE, LANG } = process.env;
  const charset = /\.([^@]+)/.exec([LC_ALL, LC_CTYPE, LANG].find(Boolean) ?? '')?.[1];
  return charset !== undefined && !/^utf-?8$/i.test(charset);
}
