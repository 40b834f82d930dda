import { readLead, readParents, type Form, type Header, type IdStyle } from './form.js';
import type { Separator } from './separator.js';
import { spacedForm } from './spaced.js';

/** `B A<TAB>text` and `B A (main)|text`: the recommended form, with any separator. */
export function separatedForm(ids: IdStyle, separator: Separator): Form {
  const spaced = spacedForm(ids, false);

  /** An editor may have trimmed a tab before an empty text. The rest of the log will tell. */
  function readMisfit(line: string): Header | undefined {
    const header = spaced.read(line);
    if (!header || (!ids.full && !header.idFirst)) return undefined;
    return {
      ...header,
      cutFrom: 0,
      cutTo: header.idFirst ? line.length : header.cutTo,
      idFirst: false,
      doubt: 'misfit',
    };
  }

  function read(line: string): Header | undefined {
    const header = readLead(line, ids);
    if (!header) return undefined;
    const idEnd = header.cutTo;
    readParents(line, header, ids);
    header.bare = header.cutTo === idEnd;
    separator.skipRefs(line, header);
    if (!separator.skip(line, header)) return readMisfit(line);
    if (header.bare) header.doubt ??= 'weak';
    return header;
  }

  return { kind: 'separated', ids, separator: separator.character, read };
}
