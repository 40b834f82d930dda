import { readMarkAndId, readParents, type LogFormat, type Header, type IdStyle } from './format.js';
import type { Separator } from './separator.js';

/** `B|A|text`: the id, the parents and the text are fields with a separator between each two. */
export function fieldsFormat(ids: IdStyle, separator: Separator): LogFormat {
  function read(line: string): Header | undefined {
    const header = readMarkAndId(line, ids);
    if (!header) return undefined;
    if (!separator.skip(line, header)) {
      // A root with no text, once an editor has trimmed its tabs.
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
