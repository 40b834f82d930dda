import { InputError } from '../../base/errors.js';
import type { LogRecord } from '../../input/record.js';

function sameParents(a: LogRecord, b: LogRecord): boolean {
  return [...new Set(a.parents)].join() === [...new Set(b.parents)].join();
}

/**
 * Merges several records of the same commit into one record, with all their distinct texts and refs. Repeated records
 * come from `git log -m` and from concatenated logs. Throws an `InputError` if the records disagree about the parents.
 */
export function mergeRepeats(repeats: readonly LogRecord[]): LogRecord {
  // A record from a shallow boundary lacks its parents, so it does not conflict with a record that has them.
  const base = repeats.find((record) => !record.grafted) ?? repeats[0]!;
  const conflicting = repeats.find((record) => !record.grafted && !sameParents(record, base));
  if (conflicting) {
    const where = base.line && conflicting.line ? `lines ${base.line} and ${conflicting.line}` : 'two records';
    throw new InputError(
      `${where} give commit ${base.id.slice(0, 12)} different parents; ` +
        'join only logs made with the same paths, or use git log -z if a message quotes a log',
    );
  }
  const texts = new Map<string, string>();
  for (const { text = '' } of repeats) if (text.trim() && !texts.has(text.trimEnd())) texts.set(text.trimEnd(), text);
  return {
    ...base,
    text: texts.size > 0 ? [...texts.values()].join('\n') : base.text,
    refs: [...new Set(repeats.flatMap(({ refs = [] }) => refs))],
  };
}
