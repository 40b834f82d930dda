import { findDecoration } from '../decoration.js';
import { readMarkAndId, readParents, type LogFormat, type Header, type IdStyle } from './format.js';

export const ENTRY_START = 'commit ';

/** `git log -m` says which parent a diff is from. */
const DIFF_SOURCE = /^\(from [0-9a-f]+\) */i;

/**
 * `commit B A (main)` with a body below: git's built-in formats, and `rev-list --format`.
 */
export function entryFormat(ids: IdStyle, indented: boolean): LogFormat {
  function read(whole: string): Header | undefined {
    if (!whole.startsWith(ENTRY_START)) return undefined;
    const line = whole.slice(ENTRY_START.length).trimEnd();
    const header = readMarkAndId(line, ids);
    if (!header) return undefined;
    const idEnd = header.stripTo;
    readParents(line, header, ids);

    const rest = line.slice(header.stripTo);
    const refs = rest.replace(DIFF_SOURCE, '');
    const decoration = findDecoration(refs, header.id);
    if (refs && decoration?.end !== refs.length) return undefined;

    const withoutParentField = header.parents.length === 0;
    return {
      ...header,
      // The mark stands inside the text here, and stays there.
      mark: '',
      refs: decoration?.items,
      stripFrom: ENTRY_START.length + idEnd,
      stripTo: ENTRY_START.length + header.stripTo - (rest ? 1 : 0),
      withoutParentField,
      ambiguity: indented ? undefined : withoutParentField ? 'prose-like' : header.ambiguity,
    };
  }

  return { kind: 'entry', ids, indented, read };
}
