import type * as ChildProcess from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';
import { load } from './load.js';

export const IS_WINDOWS = process.platform === 'win32';

/** Returns `node:child_process`, which is loaded on first use to keep startup fast. */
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
 * Finds a program on the `PATH` and returns its absolute path. The current directory may be an untrusted repository, so
 * we never search it (as Windows does by default), and we skip relative `PATH` entries.
 */
export function findProgram(name: string): string | undefined {
  const extensions = IS_WINDOWS && !/\.(?:exe|com)$/i.test(name) ? ['.exe', '.com'] : [''];
  const folders = (process.env.PATH ?? '/usr/bin:/bin')
    .split(delimiter)
    .map((entry) => entry.replace(/^"(.*)"$/, '$1'));
  return folders
    .filter((folder) => isAbsolute(folder))
    .flatMap((folder) => extensions.map((extension) => join(folder, name + extension)))
    .find(isProgram);
}
