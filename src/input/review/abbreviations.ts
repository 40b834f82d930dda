import { InputError } from '../../base/errors.js';
import { RECOMMENDED } from '../advice.js';
import { IdIndex } from '../../base/collections/ids/id-index.js';
import type { PartialBatch } from '../batch.js';

/**
 * Replaces each id and parent id with the longest form of it that the records use, so that a commit has the same id
 * everywhere. Lengths differ with `%H %p`, and in concatenated logs. Throws if a short id could stand for two commits.
 */
export function reviewAbbreviations({ records }: PartialBatch): void {
  const length = records[0]?.id.length;
  const isUsual = (id: string): boolean => id.length === length;
  if (records.every(({ id, parents }) => isUsual(id) && parents.every(isUsual))) return;

  const spellings = new IdIndex(records.flatMap(({ id, parents }) => [id, ...parents]));
  const longest = (id: string, line: number): string => {
    let best = id;
    for (const spelling of spellings.startingWith(id)) {
      if (!spelling.startsWith(best)) {
        throw new InputError(`line ${line}: ${id} may be ${best} or ${spelling}; use full ids, as in ${RECOMMENDED}`);
      }
      best = spelling;
    }
    return best;
  };
  for (const record of records) {
    record.id = longest(record.id, record.line);
    record.parents = record.parents.map((parent) => longest(parent, record.line));
  }
}
