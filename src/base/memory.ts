import type * as V8 from 'node:v8';
import { InputError } from './errors.js';
import { load } from './load.js';

export const MIB = 1024 * 1024;

/** V8 gives up before its heap is quite full, once collecting frees too little. */
const USABLE = 0.8;
/** Where no limit is set, V8 keeps up to about this share of its own for new objects. */
const YOUNG_SHARE = 0.1;

export const LESS_INPUT = 'give git a range or -n';

let oldLimit: number | undefined;

/** How much long-lived data the heap may hold. V8 reports only the sum with its space for new objects, which varies. */
function limitOfOldObjects(whole: number): number {
  const flags = `${process.env.NODE_OPTIONS ?? ''} ${process.execArgv.join(' ')}`;
  const megabytes = Number([...flags.matchAll(/--max[-_]old[-_]space[-_]size[= ](\d+)/g)].at(-1)?.[1]);
  return megabytes > 0 ? Math.min(megabytes * MIB, whole) : whole * (1 - YOUNG_SHARE);
}

/** Throws unless the heap has room for this many more bytes. V8 cannot recover once it has run out. */
export function requireMemory(bytes: number, subject: string): void {
  const heap = (load('node:v8') as typeof V8).getHeapStatistics();
  oldLimit ??= limitOfOldObjects(heap.heap_size_limit);
  if (heap.used_heap_size + bytes < USABLE * oldLimit) return;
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
