import { createRequire } from 'node:module';

/** Runs a command's bundle. Where Node has a compile cache, it must be switched on before the bundle is loaded. */
export function start(bundle: string): void {
  const load = createRequire(__filename);
  (load('node:module') as { enableCompileCache?: () => unknown }).enableCompileCache?.();
  load(bundle);
}
