import type * as ChildProcess from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';
import { load } from './load.js';

export const IS_WINDOWS = process.platform === 'win32';

export function childProcess(): typeof ChildProcess {
  return load('node:child_process') as typeof ChildProcess;
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/**
 * The path of a program on the `PATH`. The current folder may be a stranger's clone, so it is never searched, as
 * Windows would do, and neither are relative entries.
 */
export function findProgram(name: string): string | undefined {
  const endings = IS_WINDOWS && !/\.(?:exe|com)$/i.test(name) ? ['.exe', '.com'] : [''];
  const folders = (process.env.PATH ?? '/usr/bin:/bin')
    .split(delimiter)
    .map((entry) => entry.replace(/^"(.*)"$/, '$1'));
  return folders
    .filter((folder) => isAbsolute(folder))
    .flatMap((folder) => endings.map((ending) => join(folder, name + ending)))
    .find(isProgram);
}
