import { existsSync, readFileSync } from 'node:fs';
import Module, { createRequire } from 'node:module';
import { join } from 'node:path';
import { Script } from 'node:vm';

/**
 * Runs a command's bundle, without compiling it again. Node 22 has a cache for that, which must be switched on before
 * the bundle is loaded. For Node 20 the build has saved the compiled code, which V8 ignores if it does not fit.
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
