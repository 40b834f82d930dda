import { closeSync, fstatSync } from 'node:fs';
import type * as Tty from 'node:tty';
import { load } from '../../base/load.js';

/**
 * As in `node:tty`, which takes a tenth of Node's own start-up to load; pipes and files do without it.
 * The build puts this module in that one's place, so that chalk gains the same.
 */
export function isatty(descriptor: number): boolean {
  const stats = fstatSync(descriptor);
  if (stats.isFIFO() || stats.isFile() || stats.isSocket()) return false;
  return (load('node:tty') as typeof Tty).isatty(descriptor);
}

/**
 * As it exits, Node puts a terminal back in the mode it had at start-up. By then the next program of a pipeline, such
 * as less or fzf, may have set its own, and would stop getting keys. Node leaves a closed descriptor alone.
 */
export function releaseTerminal(): void {
  for (const descriptor of [0, 1, 2]) if (fstatSync(descriptor).isCharacterDevice()) closeSync(descriptor);
}

export default { isatty };
