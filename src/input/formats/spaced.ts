import { findDecoration } from '../decoration.js';
import { addParent, idAt, isWordLike, readMarkAndId, type LogFormat, type Header, type IdStyle } from './format.js';

function endsWord(line: string, at: number): boolean {
  return at === line.length || line[at] === ' ' || line[at] === '\t';
}

/** Whether text starts with the commit's own short id, as `%h` makes it. */
export function startsWithOwnId(text: string, id: string): boolean {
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
export function spacedFormat(ids: IdStyle, textsStartWithId: boolean): LogFormat {
  function read(line: string): Header | undefined {
    const header = readMarkAndId(line, ids);
    if (!header) return undefined;
    let end = header.stripTo;
    if (!endsWord(line, end)) return undefined;
    while (line[end] === ' ') {
      const word = idAt(line, end + 1, ids);
      if (word === undefined || !endsWord(line, end + 1 + word.length)) break;
      addParent(header, word);
      end += 1 + word.length;
    }
    if (header.parents.length === 0) {
      header.withoutParentField = !/^ (?:[ \t]|$)/.test(line.slice(end, end + 2));
      if (!header.withoutParentField) end++;
    }

    const rest = line.slice(end);
    header.idFirst = isOnlyRefs(rest, header.id);
    header.stripTo = ids.full ? Math.min(end + 1, line.length) : header.mark.length;
    if (textsStartWithId && !startsWithOwnId(rest, header.id)) header.ambiguity = 'mismatch';
    else if (header.withoutParentField || (!ids.full && isWordLike(header.id))) header.ambiguity ??= 'prose-like';
    return header;
  }

  return { kind: 'spaced', ids, read };
}
