import { InputError } from '../base/errors.js';
import { LESS_INPUT_HINT, MIB, requireMemory } from '../base/memory.js';

export const MAX_LINE_BYTES = 64 * MIB;
const MAX_COMMITS = 10_000_000;
/** Half of the longest string that V8 can hold, so that escaped text still fits. */
const MAX_TEXT_LENGTH = 250 * MIB;

/** Any heap has room for this much more, so the heap is asked only this often. */
const HEAP_CHECK_INTERVAL = MIB;

// What the later stages will need of the heap, in bytes, beyond what reading has taken.
const ID_COST = 60;
/** Where ids need a review, that takes several sets of them. */
const ABBREVIATED_ID_COST = 200;
/** The longest text is joined, cut into lines and escaped. */
const CHARACTER_COST = 2;
const LINE_COST = 60;

export function lineTooLong(line: number): InputError {
  return new InputError(`line ${line} is longer than 64 MiB; shorten git's format, with %s for %B or without -p`);
}

/** Counts what has been read, and refuses more before Node would run out of heap. */
export class InputLimits {
  private commits = 0;
  private idsCost = 0;
  private textCost = 0;
  private largestTextCost = 0;
  private sinceCheck = 0;

  addRecord(parents: number, hasFullIds: boolean, line: number): void {
    if (++this.commits > MAX_COMMITS) {
      throw new InputError(`line ${line}: the log has more than 10 million commits; ${LESS_INPUT_HINT}`);
    }
    this.idsCost += (1 + parents) * (hasFullIds ? ID_COST : ABBREVIATED_ID_COST);
    this.textCost = 0;
  }

  addLine(text: string, line: number): void {
    const cost = LINE_COST + text.length * CHARACTER_COST;
    this.textCost += cost;
    this.largestTextCost = Math.max(this.largestTextCost, this.textCost);
    this.sinceCheck += cost;
    if (this.sinceCheck < HEAP_CHECK_INTERVAL) return;
    this.sinceCheck = 0;
    requireMemory(this.idsCost + this.largestTextCost, `line ${line}: the log`);
  }

  checkText(text: string, line: number): void {
    if (text.length > MAX_TEXT_LENGTH) {
      throw new InputError(`line ${line}: one commit has over 250 MiB of text; shorten git's format, or leave out -p`);
    }
  }
}
