import type * as V8 from 'node:v8';
import { InputError } from './errors.js';
import { load } from './load.js';

const MIB = 1024 * 1024;

export const MAX_LINE_BYTES = 64 * MIB;
const MAX_COMMITS = 10_000_000;
/** Half of the longest string that V8 can hold, so that escaped text still fits. */
const MAX_TEXT_LENGTH = 250 * MIB;

// What input costs on the heap by the time it is drawn, in bytes.
const RECORD_COST = 300;
const PARENT_COST = 100;
const LINE_COST = 100;
/** Text needs up to two bytes a character, and is copied once while it is joined or escaped. */
const CHARACTER_COST = 2;
/** The part of V8's heap limit that holds only new objects, and the program itself. */
const HEAP_RESERVE = 56 * MIB;
/** Any heap holds this much, so small logs need not ask. */
const ALWAYS_FITS = 4 * MIB;

const LESS_INPUT = 'give git a range or -n';

export function lineTooLong(line: number): InputError {
  return new InputError(`line ${line} is longer than 64 MiB; shorten git's format, with %s for %B or without -p`);
}

/** Counts what has been read, and refuses more before Node would run out of heap. */
export class Allowance {
  private commits = 0;
  private spent = 0;
  private available: number | undefined;

  addRecord(parents: number, line: number): void {
    if (++this.commits > MAX_COMMITS) {
      throw new InputError(`line ${line}: the log has more than 10 million commits; ${LESS_INPUT}`);
    }
    this.spend(RECORD_COST + parents * PARENT_COST, line);
  }

  addLine(length: number, line: number): void {
    this.spend(LINE_COST + length * CHARACTER_COST, line);
  }

  checkText(text: string, line: number): void {
    if (text.length > MAX_TEXT_LENGTH) {
      throw new InputError(`line ${line}: one commit has over 250 MiB of text; shorten git's format, or leave out -p`);
    }
  }

  private spend(bytes: number, line: number): void {
    this.spent += bytes;
    if (this.spent < ALWAYS_FITS) return;
    this.available ??= (load('node:v8') as typeof V8).getHeapStatistics().heap_size_limit - HEAP_RESERVE;
    if (this.spent > this.available) {
      throw new InputError(
        `line ${line}: the log is too large for Node's memory limit; ${LESS_INPUT}, ` +
          'or raise the limit with NODE_OPTIONS=--max-old-space-size=MEGABYTES',
      );
    }
  }
}
