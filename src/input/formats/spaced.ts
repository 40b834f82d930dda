import { findDecoration } from '../decoration.js';
import { addParent, idAt, isWordLike, readMarkAndId, type LogFormat, type Header, type IdStyle } from './format.js';

function endsWord(line: string, at: number): boolean {
  return at === line.length || line[at] === ' ' || line[at] === '\t';
}

/** Whether `text` starts with an abbreviation of `id`, as `%h` prints it. A decoration may come first. */
export function startsWithOwnId(text: string, id: string): boolean {
  const word = /^ *(?:\(.*?\) +)?([0-9a-f]{4,64})\b/i.exec(text)?.[1];
  return word !== undefined && id.startsWith(word.toLowerCase());
}

function isOnlyRefs(text: string, id: string): boolean {
  const trimmed = text.trim();
  return trimmed === '' || (trimmed.startsWith('(') && findDecoration(trimmed, id)?.end === trimmed.length);
}

/**
 * Creates the log format with only spaces between its fields, as in `ID PARENTS text`, `ID PARENTS (main)` and
 * `ID PARENTS`. `textsStartWithId` is true if the format prints `%h` at the start of every text.
 *
 * With abbreviated ids, the first word of a subject may look like a parent. So the parser lists every leading hex word
 * as a parent and also leaves the words in its text. `review/hex-words.ts` later decides where the parents end.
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
