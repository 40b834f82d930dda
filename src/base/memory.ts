import type * as V8 from 'node:v8';
import { InputError } from './errors.js';
import { load } from './load.js';

export const MIB = 1024 * 1024;

/** The part of V8's heap limit that holds only new objects, and a margin. */
const HEAP_RESERVE = 56 * MIB;

export const LESS_INPUT = 'give git a range or -n';

/** Throws unless the heap has room for this many more bytes. V8 cannot recover once it has run out. */
export function requireMemory(bytes: number, subject: string): void {
  const heap = (load('node:v8') as typeof V8).getHeapStatistics();
  if (heap.used_heap_size + bytes < heap.heap_size_limit - HEAP_RESERVE) return;
  throw new InputError(
    `${subject} is too large for Node's memory limit; ${LESS_INPUT}, ` +
      'or raise the limit with NODE_OPTIONS=--max-old-space-size=MEGABYTES',
  );
}

/** Watches the heap while something grows. Any heap has room for a mebibyte more, so it asks only that often. */
export class MemoryWatch {
  private sinceCheck = 0;

  constructor(private readonly subject: string) {}

  /** Call it on taking about this many bytes. `owed` is what must still fit afterwards. */
  spend(bytes: number, owed = 0): void {
    this.sinceCheck += bytes;
    if (this.sinceCheck < MIB) return;
    this.sinceCheck = 0;
    requireMemory(bytes + owed, this.subject);
  }
}
