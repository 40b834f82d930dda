import { findDecoration } from '../decoration.js';
import { addParent, idAt, isWordLike, readLead, type Form, type Header, type IdStyle } from './form.js';

function endsWord(line: string, at: number): boolean {
  return at === line.length || line[at] === ' ' || line[at] === '\t';
}

/** Whether text starts with the commit's own short id, as `%h` makes it. */
export function echoesId(text: string, id: string): boolean {
  const word = /^ *(?:\(.*?\) +)?([0-9a-f]{4,64})\b/i.exec(text)?.[1];
  return word !== undefined && id.startsWith(word.toLowerCase());
}

function isOnlyRefs(text: string, id: string): boolean {
  const trimmed = text.trim();
  return trimmed === '' || (trimmed.startsWith('(') && findDecoration(trimmed, id)?.end === trimmed.length);
}

/**
 * `B A text`, `B A (main)` and `B A`: only spaces between the parts. `echo` says that every text starts with `%h`.
 *
 * With abbreviated ids a subject's first word may look like a parent. Then the header lists every such word
 * and keeps them all in its text, and `review/words.ts` draws the line between the two.
 */
export function spacedForm(ids: IdStyle, echo: boolean): Form {
  function read(line: string): Header | undefined {
    const header = readLead(line, ids);
    if (!header) return undefined;
    let end = header.cutTo;
    if (!endsWord(line, end)) return undefined;
    while (line[end] === ' ') {
      const word = idAt(line, end + 1, ids);
      if (word === undefined || !endsWord(line, end + 1 + word.length)) break;
      addParent(header, word);
      end += 1 + word.length;
    }
    if (header.parents.length === 0) {
      header.bare = !/^ (?:[ \t]|$)/.test(line.slice(end, end + 2));
      if (!header.bare) end++;
    }

    const rest = line.slice(end);
    header.idFirst = isOnlyRefs(rest, header.id);
    header.cutTo = ids.full ? Math.min(end + 1, line.length) : header.mark.length;
    if (echo && !echoesId(rest, header.id)) header.doubt = 'misfit';
    else if (header.bare || (!ids.full && isWordLike(header.id))) header.doubt ??= 'weak';
    return header;
  }

  return { kind: 'spaced', ids, read };
}
