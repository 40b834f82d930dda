// Decides whether a log needs its repository. A log that lists parents can be drawn from its text alone, so these
// checks never run git.
import { InputError } from '../../../base/errors.js';
import type { History } from '../../../history/history.js';
import { readRecords } from '../../../input/read.js';
import { namedParents } from '../../../input/record.js';
import type { Options } from '../../../library/options.js';

/** The number of bytes at the start of a log that we examine to decide whether the log lists parents. */
export const HEAD_BYTES = 32 * 1024;
const RECOMMENDED_START = /^[0-9a-f]{40,64}(?: [0-9a-f]{40,64})* ?\t/;

/** Whether a log starts with `%H %P` and a tab, as the format that we recommend does. */
export function startsAsRecommended(head: Buffer): boolean {
  return RECOMMENDED_START.test(head.toString('latin1', 0, 1000));
}

/**
 * Whether `head`, the start of a log, clearly lists parents: at least half of its commits have parents, and at least
 * one parent is itself in `head`. If no commit has parents, as with a lone root commit, the result is true only if
 * reading `head` gave no warning. Also true for an empty log and for the recommended format.
 */
export async function plainlyListsParents(head: Buffer, options: Options): Promise<boolean> {
  if (head.length === 0 || startsAsRecommended(head)) return true;
  const wholeLines =
    head.length < HEAD_BYTES ? head : head.subarray(0, Math.max(head.lastIndexOf('\n'), head.lastIndexOf(0)) + 1);
  const warnings: string[] = [];
  const records = await readRecords(wholeLines, {
    encoding: options.encoding,
    onWarning: (message) => warnings.push(message),
  }).catch((error: unknown) => {
    if (error instanceof InputError) return undefined;
    throw error;
  });
  if (!records?.length) return false;
  const named = namedParents(records);
  if (named.size === 0) return warnings.length === 0;
  const withParents = records.filter(({ parents }) => parents.length > 0);
  return 2 * withParents.length >= records.length && records.some(({ id }) => named.has(id));
}

/**
 * Whether a log that lists parents may have been filtered. True if several parents are missing from the log, or if one
 * is missing and several commits have no child in the log.
 */
export function mayHaveGaps({ parents, size }: History): boolean {
  const missing = parents.size - size;
  if (missing !== 1) return missing > 1;
  return new Set(parents.nodes.filter((node) => node < size)).size < size - 1;
}
