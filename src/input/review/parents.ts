import type { PartialBatch } from '../batch.js';
import { notALog } from '../formats/detect.js';
import { InputError, type Warn } from '../../base/errors.js';
import { RECOMMENDED } from '../advice.js';
import { firstLine, namedParents, SHORT_ID } from '../record.js';

const ADD_PARENTS = `add --parents, or use ${RECOMMENDED}: a format of your own prints them only with %P, and only %P shows roots`;

/** Whether the format seems to print no parents. A subject may pass for one, so the log must also hang together. */
function lacksParents({ records, withoutParentField, format }: PartialBatch): boolean {
  if (withoutParentField.size === 0) return false;
  if (records.every(({ parents }) => parents.length === 0)) return true;
  if (format.kind !== 'spaced') return false;
  const named = namedParents(records);
  const unconnected = [...withoutParentField].filter(({ id, idFirst }) => !idFirst && !named.has(id));
  return unconnected.length * 2 >= records.length;
}

/** Refuses a log whose format prints no parents, such as plain `git log` or `--oneline`. */
export function requireParents(batch: PartialBatch, warn: Warn): void {
  if (!lacksParents(batch)) return;
  const { records } = batch;
  const { id, line, text } = records[0]!;
  if (id.length < SHORT_ID && (records.length === 1 || records.some((record) => record.text.includes('\n')))) {
    throw notALog(line, firstLine(text));
  }
  if (records.length > 1 || /^Merge: /m.test(text)) {
    throw new InputError(`line ${line}: the log does not list each commit's parents; ${ADD_PARENTS}`);
  }
  warn(
    `line ${line} is ambiguous: it was read as a root commit, but a log made without --parents looks the same; ${RECOMMENDED} does not`,
  );
}
