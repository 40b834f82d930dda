// Sets V8 flags at run time, once we know what kind of work lies ahead. V8 prints an error for a flag that it does not
// have, so each flag is set only on the versions that are known to have it. Node 20 has V8 11.
import type * as V8 from 'node:v8';
import { load } from '../base/load.js';

const V8_VERSION = parseInt(process.versions.v8);

function set(...flags: string[]): void {
  for (const flag of flags) (load('node:v8') as typeof V8).setFlagsFromString(flag);
}

/**
 * Makes optimised code available sooner on Node 20. That version of V8 has no fast optimising compiler, and takes
 * longer to optimise our hot loops than to run them. Less inlining shortens the compilation. Later versions do not need
 * this.
 */
function optimiseSooner(): void {
  if (V8_VERSION === 11) set('--max-inlined-bytecode-size-cumulative=200', '--no-turbo-loop-peeling');
}

/**
 * Tunes V8 for reading a large log into memory. Nearly every object stays alive until the end, so a larger young
 * generation or more frequent garbage collection would free nothing. The flags avoid both.
 */
export function expectLargeLog(): void {
  optimiseSooner();
  if (V8_VERSION === 11) set('--semi-space-growth-factor=1', '--heap-growing-percent=400');
}

/**
 * Prepares for regular expressions from the user, such as that of `--grep`. If an expression backtracks excessively, V8
 * switches to its linear-time engine, provided that the engine supports the expression.
 */
export function expectUserPatterns(): void {
  if (V8_VERSION <= 14) set('--enable-experimental-regexp-engine-on-excessive-backtracks');
}

/**
 * Tunes V8 for streaming a long log, during which few objects stay alive. By default V8 would grow its young generation
 * to 32 MB or more, and each garbage collection would then pause for longer than git takes to fill the pipe.
 */
export function expectLongStream(): void {
  optimiseSooner();
  if (V8_VERSION <= 14) set('--semi-space-growth-factor=1');
}

/**
 * Prepares V8 for the search for copies, which makes many short-lived objects while thousands of requests are pending.
 * Those would all survive the collection of a small young generation, so this lets the young generation grow at once.
 */
export function expectSearch(): void {
  if (V8_VERSION <= 14) set('--semi-space-growth-factor=16');
}
