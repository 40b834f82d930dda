import { readLead, readParents, type Form, type Header, type IdStyle } from './form.js';
import type { Separator } from './separator.js';

/** `B|A|text`: the id, the parents and the text are fields with a separator between each two. */
export function fieldsForm(ids: IdStyle, separator: Separator): Form {
  function read(line: string): Header | undefined {
    const header = readLead(line, ids);
    if (!header) return undefined;
    if (!separator.skip(line, header)) {
      // A root with no text, once an editor has trimmed its tabs.
      return header.cutTo === line.length ? { ...header, doubt: 'misfit' } : undefined;
    }
    readParents(line, header, ids);
    separator.skipRefs(line, header);
    if (separator.skip(line, header)) return header;
    header.idFirst = true;
    return line.slice(header.cutTo).trim() === '' ? header : undefined;
  }

  return { kind: 'fields', ids, separator: separator.character, read };
}
