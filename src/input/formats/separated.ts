import { readMarkAndId, readParents, type LogFormat, type Header, type IdStyle } from './format.js';
import type { Separator } from './separator.js';
import { spacedFormat } from './spaced.js';

/** `B A<TAB>text` and `B A (main)|text`: the recommended form, with any separator. */
export function separatedFormat(ids: IdStyle, separator: Separator): LogFormat {
  const spaced = spacedFormat(ids, false);

  /** An editor may have trimmed a tab before an empty text. The rest of the log will tell. */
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
