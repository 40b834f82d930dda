import type * as V8 from 'node:v8';
import { load } from '../base/load.js';

const V8_VERSION = parseInt(process.versions.v8);

function set(...flags: string[]): void {
  for (const flag of flags) (load('node:v8') as typeof V8).setFlagsFromString(flag);
}

/**
 * Node 20's V8 has no quick optimising tier, and spends longer on compiling the hot loops than they take to run. With
 * less inlining, their fast versions arrive in time. Later versions need no help.
 */
function optimiseSooner(): void {
  if (V8_VERSION === 11) set('--max-inlined-bytecode-size-cumulative=200', '--no-turbo-loop-peeling');
}

/** Readies V8 for a large log. All that is read of it stays, so more room for new objects or more collecting frees nothing. */
export function expectLargeLog(): void {
  optimiseSooner();
  if (V8_VERSION === 11) set('--semi-space-growth-factor=1', '--heap-growing-percent=400');
}

/** Lets V8 fall back on its linear engine for an expression that backtracks without end, where that engine can run it. */
export function expectUsersPatterns(): void {
  if (V8_VERSION <= 14) set('--enable-experimental-regexp-engine-on-excessive-backtracks');
}

/**
 * Readies V8 for a long stream, which keeps little. Left alone, V8 would grow its space for new objects to 32 MB or more,
 * and then pause for longer than git takes to fill a pipe. A flag that V8 lacks is an error, so only known versions get it.
 */
export function expectLongStream(): void {
  optimiseSooner();
  if (V8_VERSION <= 14) set('--semi-space-growth-factor=1');
}
