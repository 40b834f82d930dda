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
 * Tunes V8 for reading a large log into memory. On Node 20, it keeps the young generation (the heap for new objects)
 * small, and makes full garbage collections rarer. Nearly every object stays alive until the end, so collecting would
 * free almost nothing.
 */
export function expectLargeLog(): void {
  optimiseSooner();
  if (V8_VERSION === 11) set('--semi-space-growth-factor=1', '--heap-growing-percent=400');
}

/**
 * Tunes V8 for drawing a large log that the strict reader has read. Its records are not on the heap, so a full garbage
 * collection is cheap, and frequent collections keep a view's garbage from raising the peak of memory by a quarter.
 */
export function expectFewObjects(): void {
  if (V8_VERSION === 11) set('--heap-growing-percent=15');
}

/**
 * Tunes V8 so that a regular expression from the user, such as that of `--grep`, is less likely to hang. If an
 * expression backtracks excessively, V8 switches to its linear-time engine, provided that the engine supports the
 * expression.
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
 * Tunes V8 for the search for copies, by letting its young generation (the heap for new objects) grow quickly. The
 * search makes many short-lived objects while thousands of requests to git are pending. In a small young generation,
 * those objects would still be alive at each garbage collection.
 */
export function expectSearch(): void {
  if (V8_VERSION <= 14) set('--semi-space-growth-factor=16');
}
