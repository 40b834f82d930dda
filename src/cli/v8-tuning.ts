import type * as V8 from 'node:v8';
import { load } from '../base/load.js';

/**
 * Readies V8 for a large log. Node 20's has no quick optimising tier, and spends longer on compiling the hot loops
 * than they take to run. With less inlining, their fast versions arrive in time. Later versions need no help.
 */
export function expectLargeLog(): void {
  if (!process.versions.v8.startsWith('11.')) return;
  const { setFlagsFromString } = load('node:v8') as typeof V8;
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=200');
  setFlagsFromString('--no-turbo-loop-peeling');
}
