import { closeSync, fstatSync } from 'node:fs';
import type * as Tty from 'node:tty';
import { load } from '../../base/load.js';

/**
 * A replacement for `isatty` from `node:tty`, which answers for pipes, files and sockets without loading that module.
 * Loading `node:tty` adds about a tenth to Node's start-up time. The build substitutes this file for `node:tty` in the
 * bundles, so that chalk avoids the cost too.
 */
export function isatty(descriptor: number): boolean {
  const stats = fstatSync(descriptor);
  if (stats.isFIFO() || stats.isFile() || stats.isSocket()) return false;
  return (load('node:tty') as typeof Tty).isatty(descriptor);
}

/**
 * Closes the standard descriptors that are terminals, just before we exit. Otherwise Node would restore the terminal
 * mode that it saw at start-up. A later program in the pipeline, such as less or fzf, may have set its own mode by
 * then, and would stop receiving key presses.
 */
export function releaseTerminal(): void {
  for (const descriptor of [0, 1, 2]) if (fstatSync(descriptor).isCharacterDevice()) closeSync(descriptor);
}

export default { isatty };
