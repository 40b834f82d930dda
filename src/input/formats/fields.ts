import { readMarkAndId, readParents, type LogFormat, type Header, type IdStyle } from './format.js';
import type { Separator } from './separator.js';

/** Creates the log format `ID|PARENTS|text`, in which `separator` follows both the id and the list of parents. */
export function fieldsFormat(ids: IdStyle, separator: Separator): LogFormat {
  function read(line: string): Header | undefined {
    const header = readMarkAndId(line, ids);
    if (!header) return undefined;
    if (!separator.skip(line, header)) {
      // A lone id may be a root commit with no text, whose trailing tabs an editor has trimmed.
      return header.stripTo === line.length ? { ...header, ambiguity: 'mismatch' } : undefined;
    }
    readParents(line, header, ids);
    separator.skipRefs(line, header);
    if (separator.skip(line, header)) return header;
    header.idFirst = true;
    return line.slice(header.stripTo).trim() === '' ? header : undefined;
  }

  return { kind: 'fields', ids, separator: separator.character, read };
}
