import { findDecoration } from '../decoration.js';
import { readMarkAndId, readParents, type LogFormat, type Header, type IdStyle } from './format.js';

export const ENTRY_START = 'commit ';

/** Matches the `(from ID)` that `git log -m` prints after a merge's ids, to say which parent the diff is against. */
const DIFF_SOURCE = /^\(from [0-9a-f]+\) */i;

/**
 * Creates the log format in which a record starts with a line such as `commit ID PARENT (main)`, and has its text on
 * the lines below. git's built-in formats and `git rev-list --format` print it. `indented` is true for the built-in
 * formats, which indent each message.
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
      // Only the parents are stripped from this header, so a mark such as `commit - B` is already in the text.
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
