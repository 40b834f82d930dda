import { createRequire } from 'node:module';

/** The build defines this in the commands: the packages that it has bundled beside them, which load far sooner so. */
declare const BUNDLED_PACKAGES: readonly string[] | undefined;

const loaded = new Map<string, unknown>();

/** Loads a module at its first use, so that runs that do not need it start sooner. */
export function load(name: string): unknown {
  if (!loaded.has(name)) {
    const isBundled = typeof BUNDLED_PACKAGES !== 'undefined' && BUNDLED_PACKAGES.includes(name);
    loaded.set(name, createRequire(import.meta.url)(isBundled ? `./${name}.cjs` : name));
  }
  return loaded.get(name);
}
