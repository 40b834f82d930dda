import { createRequire } from 'node:module';

/**
 * The packages that the build has bundled into one `NAME.cjs` file each, next to the executables. A single file loads
 * much faster than the installed package. The build defines this constant only in the executables, not in the library.
 */
declare const BUNDLED_PACKAGES: readonly string[] | undefined;

const loaded = new Map<string, unknown>();

/** Loads a module synchronously on first use, so that a run that never needs the module starts faster. */
export function load(name: string): unknown {
  if (!loaded.has(name)) {
    const isBundled = typeof BUNDLED_PACKAGES !== 'undefined' && BUNDLED_PACKAGES.includes(name);
    loaded.set(name, createRequire(import.meta.url)(isBundled ? `./${name}.cjs` : name));
  }
  return loaded.get(name);
}
