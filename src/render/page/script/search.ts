import { plainOf, type PageData, type Text } from '../data.js';

/** The rows whose id starts with the query, or that have it in a ref, the author or the text, in any letter case. */
export function findRows({ rows, shared }: PageData, query: string): number[] {
  if (query === '') return [];
  const pattern = new RegExp(query.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'i');
  const has = (text: Text): boolean => pattern.test(plainOf(text));
  const isAuthor = shared.authors.map(has);
  const start = query.toLowerCase();
  const found: number[] = [];
  for (let index = 0; index < rows.length; index++) {
    const [id, , , , , lead, subject, author, , extras] = rows[index]!;
    const isInExtras = extras !== undefined && [extras.refs, extras.body].some((texts) => texts?.some(has));
    const isInLine = has(subject) || (typeof lead !== 'number' && pattern.test(plainOf(lead) + plainOf(subject)));
    if (id.startsWith(start) || isAuthor[author] === true || isInLine || isInExtras) found.push(index);
  }
  return found;
}

/** The row that an address such as `#1a2b3c4` or `#row-12` names. A start that several ids share names none. */
export function rowOfAddress({ rows }: PageData, hash: string): number | undefined {
  let name = hash.slice(1);
  try {
    name = decodeURIComponent(name);
  } catch {
    // It is no encoded name, but may be a plain one.
  }
  const number = Number(/^row-(\d+)$/.exec(name)?.[1]);
  if (number < rows.length) return number;
  const exact = rows.findIndex(([id]) => id === name);
  if (exact >= 0) return exact;
  const startsSo = ([id]: PageData['rows'][number]): boolean => name.length >= 4 && id.startsWith(name.toLowerCase());
  const first = rows.findIndex(startsSo);
  return first >= 0 && first === rows.findLastIndex(startsSo) ? first : undefined;
}

export function addressOf(id: string): string {
  return `#${encodeURIComponent(id.replace(/\p{Cs}/gu, '\ufffd'))}`;
}
