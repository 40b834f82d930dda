import { fstatSync } from 'node:fs';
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

export default { isatty };
