import { createRequire } from 'node:module';

/** Loads a module at its first use, so that runs that do not need it start sooner. */
export function load(name: string): unknown {
  return createRequire(import.meta.url)(name);
}
