import { InputError } from '../base/errors.js';
import type { LogRecord } from '../input/record.js';

function sameParents(a: LogRecord, b: LogRecord): boolean {
  return [...new Set(a.parents)].join() === [...new Set(b.parents)].join();
}

/** Makes one record of several for the same commit, as `git log -m` or joined logs give them. */
export function mergeRepeats(repeats: readonly LogRecord[]): LogRecord {
  // A shallow clone knows less than a whole one, which is no conflict.
  const base = repeats.find((record) => !record.grafted) ?? repeats[0]!;
  const rival = repeats.find((record) => !record.grafted && !sameParents(record, base));
  if (rival) {
    const where = base.line && rival.line ? `lines ${base.line} and ${rival.line}` : 'two records';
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
