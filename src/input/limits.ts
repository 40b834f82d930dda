import { InputError } from '../base/errors.js';
import { hasMemoryFor, LESS_INPUT_HINT, MIB, requireMemory } from '../base/memory.js';

export const MAX_LINE_BYTES = 64 * MIB;
const MAX_COMMITS = 10_000_000;
/**
 * The most characters that one commit's text may have. It is about half of V8's longest string, which leaves room for
 * escaping.
 */
const MAX_TEXT_LENGTH = 250 * MIB;

/**
 * How many bytes of estimated memory use may accumulate between two checks of the heap. Any heap has that much room.
 */
const HEAP_CHECK_INTERVAL = MIB;

// Estimates of the heap bytes that later stages will need for each id, character and line, on top of the memory that
// reading has already used.
const ID_COST = 60;
/**
 * The estimated heap bytes for one abbreviated id. It exceeds a full id's, because we build several indexes of them.
 */
const ABBREVIATED_ID_COST = 200;
/**
 * The estimated heap bytes per character for joining, splitting and escaping a commit's text. Like `LINE_COST`, it is
 * counted only for the largest text in the log.
 */
const CHARACTER_COST = 2;
const LINE_COST = 60;
/** The estimated heap bytes for a commit that the strict reader has read, if a later stage builds its record. */
const KEPT_RECORD_COST = 300;
/**
 * A stream leaves the strict reader unless the heap has room for this many times what that reader has kept. The margin
 * leaves the general reader enough room to read the log again and go on.
 */
const STREAM_MARGIN = 4;

export function lineTooLong(line: number): InputError {
  return new InputError(`line ${line} is longer than 64 MiB; shorten git's format, with %s for %B or without -p`);
}

/** Enforces the size limits while a log is read, and throws an `InputError` before Node would run out of heap. */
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

  /**
   * Accounts for a block of lines that the strict reader has kept, after which the log has `commits` commits. Returns
   * false if the log has too many commits, which the general reader then reports. The bytes are outside the heap, but
   * count against its limit, because an output such as JSON turns them into strings.
   *
   * If memory is short, a buffered log gets an error. For a stream the result is false instead, because the general
   * reader drops each text once it is drawn, and so may still be able to finish.
   */
  addBlock(bytes: number, commits: number, isStream = false): boolean {
    this.textCost += bytes;
    this.sinceCheck += bytes;
    if (this.sinceCheck >= HEAP_CHECK_INTERVAL) {
      this.sinceCheck = 0;
      const cost = this.textCost + commits * KEPT_RECORD_COST;
      if (!isStream) requireMemory(cost, 'the log');
      else if (!hasMemoryFor(STREAM_MARGIN * cost)) return false;
    }
    return commits <= MAX_COMMITS;
  }

  checkText(text: string, line: number): void {
    if (text.length > MAX_TEXT_LENGTH) {
      throw new InputError(`line ${line}: one commit has over 250 MiB of text; shorten git's format, or leave out -p`);
    }
  }
}
