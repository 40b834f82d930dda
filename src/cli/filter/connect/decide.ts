// Decides whether a log needs its repository. A log that lists parents does not, and must not cost a call of git.
import { InputError } from '../../../base/errors.js';
import type { History } from '../../../history/history.js';
import { readRecords } from '../../../input/read.js';
import { namedParents } from '../../../input/record.js';
import type { Options } from '../../../library/options.js';

/** How much of the log to look at. */
export const HEAD_BYTES = 32 * 1024;
const RECOMMENDED_START = /^[0-9a-f]{40,64} (?:[0-9a-f]{40,64} ?)*\t/;

/** Whether a log starts with `%H %P` and a tab, as the format that we recommend does. */
export function startsAsRecommended(head: Buffer): boolean {
  return RECOMMENDED_START.test(head.toString('latin1', 0, 1000));
}

/**
 * Whether the start of a log plainly lists parents: most of its commits have some, and at least one of those is in the
 * log too. A root commit alone counts if it cannot be read in any other way.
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

/** Whether a log that lists parents may have been filtered, because it has several loose ends. */
export function mayHaveGaps({ parents, size }: History): boolean {
  const missing = parents.size - size;
  if (missing !== 1) return missing > 1;
  return new Set(parents.nodes.filter((node) => node < size)).size < size - 1;
}
