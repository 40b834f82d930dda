import { readMarkAndId, readParents, type LogFormat, type Header, type IdStyle } from './format.js';
import type { Separator } from './separator.js';
import { spacedFormat } from './spaced.js';

/**
 * Creates the log format that has a separator between the parents and the text, as in `ID PARENTS<TAB>text`
 * (recommended) or `ID PARENTS (main)|text`.
 */
export function separatedFormat(ids: IdStyle, separator: Separator): LogFormat {
  const spaced = spacedFormat(ids, false);

  /**
   * Parses a line that has ids but no separator as the possible start of a record, and marks it as ambiguous. An editor
   * may have trimmed the tab before an empty text. A later pass decides from the rest of the log whether it is a
   * record.
   */
  function readWithoutSeparator(line: string): Header | undefined {
    const header = spaced.read(line);
    if (!header || (!ids.full && !header.idFirst)) return undefined;
    return {
      ...header,
      stripFrom: 0,
      stripTo: header.idFirst ? line.length : header.stripTo,
      idFirst: false,
      ambiguity: 'mismatch',
    };
  }

  function read(line: string): Header | undefined {
    const header = readMarkAndId(line, ids);
    if (!header) return undefined;
    const idEnd = header.stripTo;
    readParents(line, header, ids);
    header.withoutParentField = header.stripTo === idEnd;
    separator.skipRefs(line, header);
    if (!separator.skip(line, header)) return readWithoutSeparator(line);
    if (header.withoutParentField) header.ambiguity ??= 'prose-like';
    return header;
  }

  return { kind: 'separated', ids, separator: separator.character, read };
}
