import type { PartialBatch } from '../batch.js';
import { notALog } from '../formats/detect.js';
import { NeedsRepositoryError, type Warn } from '../../base/errors.js';
import { RECOMMENDED } from '../advice.js';
import { firstLine, namedParents, SHORT_ID } from '../record.js';

const ADD_PARENTS =
  `add --parents, or use ${RECOMMENDED} ` + '(a custom format needs %P to print parents and to identify root commits)';

/**
 * Whether the log's format seems to print no parents. If only spaces separate the fields, a subject that starts with a
 * hex word can look like a parent, so a few parents prove nothing. Such a log also counts as lacking parents if at
 * least half of its records have text, are nobody's parent, and show no list of parents, not even an empty `%P`.
 */
function lacksParents({ records, withoutParentField, format }: PartialBatch): boolean {
  if (withoutParentField.size === 0) return false;
  if (records.every(({ parents }) => parents.length === 0)) return true;
  if (format.kind !== 'spaced') return false;
  const named = namedParents(records);
  const unconnected = [...withoutParentField].filter(({ id, idFirst }) => !idFirst && !named.has(id));
  return unconnected.length * 2 >= records.length;
}

/**
 * Throws if the log's format prints no parents, as with plain `git log` or `--oneline`. A log of a single commit that
 * could be a root gets only a warning.
 */
export function requireParents(batch: PartialBatch, warn: Warn): void {
  if (!lacksParents(batch)) return;
  const { records } = batch;
  const { id, line, text } = records[0]!;
  if (id.length < SHORT_ID && (records.length === 1 || records.some((record) => record.text.includes('\n')))) {
    throw notALog(line, firstLine(text));
  }
  if (records.length > 1 || /^Merge: /m.test(text)) {
    const message = `line ${line}: the log does not list each commit's parents; ${ADD_PARENTS}`;
    throw new NeedsRepositoryError(message, 'the log lists no parents', 'add --parents');
  }
  warn(`line ${line} is ambiguous: it was read as a root commit, but the log may lack --parents; use ${RECOMMENDED}`);
}
