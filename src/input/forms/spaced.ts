import { findDecoration } from '../decoration.js';
import { isId, isWordLike, readLead, type Form, type Header, type IdStyle } from './form.js';

const NEXT_WORD = / ([0-9a-f]{4,64})(?=[ \t]|$)/iy;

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
 * and keeps them all in its text, and `settle/words.ts` draws the line between the two.
 */
export function spacedForm(ids: IdStyle, echo: boolean): Form {
  function read(line: string): Header | undefined {
    const header = readLead(line, ids);
    if (!header) return undefined;
    let end = header.cutTo;
    if (end < line.length && line[end] !== ' ' && line[end] !== '\t') return undefined;

    const parents: string[] = [];
    NEXT_WORD.lastIndex = end;
    for (let word = NEXT_WORD.exec(line); word && isId(word[1]!, ids); word = NEXT_WORD.exec(line)) {
      parents.push(word[1]!.toLowerCase());
      end = NEXT_WORD.lastIndex;
    }
    // A copy has no spare capacity, which would cost more than the ids themselves.
    header.parents = parents.slice();
    if (parents.length === 0) {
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
