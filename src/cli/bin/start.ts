import { existsSync, readFileSync } from 'node:fs';
import Module, { createRequire } from 'node:module';
import { join } from 'node:path';
import { Script } from 'node:vm';

/**
 * Loads and runs a command's bundle, reusing compiled code so that the command starts faster.
 *
 * Node 22 has a compile cache, which must be enabled before the bundle is loaded. That is why each executable is a
 * small file apart from its bundle. Node 20 has no such cache, so the build saves the compiled code in `BUNDLE.cache`.
 * V8 ignores that file if it was made by a different version of V8.
 */
export function start(bundle: string): void {
  const load = createRequire(__filename);
  const filename = join(__dirname, bundle);
  const { enableCompileCache } = Module as { enableCompileCache?: () => unknown };
  if (enableCompileCache || !existsSync(`${filename}.cache`)) {
    enableCompileCache?.();
    load(filename);
    return;
  }
  const cachedData = readFileSync(`${filename}.cache`);
  const script = new Script(Module.wrap(readFileSync(filename, 'utf8')), { filename, cachedData });
  const module = { exports: {} };
  (script.runInThisContext() as (...args: unknown[]) => void)(module.exports, load, module, filename, __dirname);
}
