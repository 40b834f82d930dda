import type * as V8 from 'node:v8';
import { InputError } from './errors.js';
import { load } from './load.js';

export const MIB = 1024 * 1024;

/**
 * The fraction of the heap limit that we allow ourselves to use. V8 aborts before its heap is completely full, as soon
 * as garbage collection frees too little.
 */
const USABLE = 0.8;
/** The largest fraction of the heap that V8 reserves for new objects, roughly, when the user has set no limit. */
const YOUNG_SHARE = 0.1;

/** The fix that error messages suggest when a log is too large. */
export const LESS_INPUT_HINT = 'give git a range or -n';

let oldLimit: number | undefined;

/**
 * Returns the size limit, in bytes, of V8's old space, which holds long-lived objects. This is the value of
 * `--max-old-space-size` if Node was given that flag, and an estimate otherwise. V8 itself reports only `heapLimit`,
 * which also includes a space for new objects whose size varies.
 */
function oldSpaceLimit(heapLimit: number): number {
  const flags = `${process.env.NODE_OPTIONS ?? ''} ${process.execArgv.join(' ')}`;
  const megabytes = Number([...flags.matchAll(/--max[-_]old[-_]space[-_]size[= ](\d+)/g)].at(-1)?.[1]);
  return megabytes > 0 ? Math.min(megabytes * MIB, heapLimit) : heapLimit * (1 - YOUNG_SHARE);
}

/** Whether the heap has room for `bytes` more bytes. */
export function hasMemoryFor(bytes: number): boolean {
  const heap = (load('node:v8') as typeof V8).getHeapStatistics();
  oldLimit ??= oldSpaceLimit(heap.heap_size_limit);
  return heap.used_heap_size + bytes < USABLE * oldLimit;
}

/**
 * Throws an `InputError` unless the heap has room for `bytes` more bytes. We check in advance because V8 aborts the
 * process when it runs out of memory. `subject` starts the error message, as in "the picture is too large…".
 */
export function requireMemory(bytes: number, subject: string): void {
  if (hasMemoryFor(bytes)) return;
  throw new InputError(
    `${subject} is too large for Node's memory limit; ${LESS_INPUT_HINT}, ` +
      'or raise the limit with NODE_OPTIONS=--max-old-space-size=MEGABYTES',
  );
}

/**
 * Guards a growing data structure against running out of memory. The caller reports each allocation, and the heap is
 * checked once for every MiB reported. That is often enough, because any heap has room for one more MiB.
 */
export class MemoryWatch {
  private sinceCheck = 0;

  constructor(private readonly subject: string) {}

  /**
   * Reports an allocation of about `bytes` bytes, and throws an `InputError` if the heap is nearly full. `reserve` is
   * the number of further bytes that the caller will need later, which must fit as well.
   */
  noteAllocation(bytes: number, reserve = 0): void {
    this.sinceCheck += bytes;
    if (this.sinceCheck < MIB) return;
    this.sinceCheck = 0;
    requireMemory(bytes + reserve, this.subject);
  }
}
