import { findDecoration } from '../decoration.js';
import { readLead, readParents, type Form, type Header, type IdStyle } from './form.js';

export const ENTRY_START = 'commit ';

/** `git log -m` says which parent a diff is from. */
const DIFF_SOURCE = /^\(from [0-9a-f]+\) */i;

/**
 * `commit B A (main)` with a body below: git's built-in formats, and `rev-list --format`.
 */
export function entryForm(ids: IdStyle, indented: boolean): Form {
  function read(whole: string): Header | undefined {
    if (!whole.startsWith(ENTRY_START)) return undefined;
    const line = whole.slice(ENTRY_START.length).trimEnd();
    const header = readLead(line, ids);
    if (!header) return undefined;
    const idEnd = header.cutTo;
    readParents(line, header, ids);

    const rest = line.slice(header.cutTo);
    const refs = rest.replace(DIFF_SOURCE, '');
    const decoration = findDecoration(refs, header.id);
    if (refs && decoration?.end !== refs.length) return undefined;

    const bare = header.parents.length === 0;
    return {
      ...header,
      // The mark stands inside the text here, and stays there.
      mark: '',
      refs: decoration?.items,
      cutFrom: ENTRY_START.length + idEnd,
      cutTo: ENTRY_START.length + header.cutTo - (rest ? 1 : 0),
      bare,
      doubt: indented ? undefined : bare ? 'weak' : header.doubt,
    };
  }

  return { kind: 'entry', ids, indented, read };
}
