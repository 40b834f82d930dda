import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import type * as Commands from './commands.js';

/** The compiled bundle, and where its bytecode is kept. The build saves that after a trial run. */
export interface Started {
  readonly script: Script;
  readonly cachePath: string;
}

/**
 * Runs a command from the bundle. On a short log, compiling would take longer than drawing,
 * so this uses the build's bytecode if it was made by the same version of Node.
 */
export function start(command: keyof typeof Commands): Started {
  const filename = join(__dirname, 'commands.cjs');
  const cachePath = join(__dirname, `commands-${process.version}-${process.arch}.cache`);
  const script = new Script(`(function (module, require, __filename) {${readFileSync(filename, 'utf8')}\n})`, {
    filename,
    cachedData: existsSync(cachePath) ? readFileSync(cachePath) : undefined,
  });
  const bundle = { exports: {} as typeof Commands };
  (script.runInThisContext() as (...globals: unknown[]) => void)(bundle, require, filename);
  void bundle.exports[command]();
  return { script, cachePath };
}
