import { plainText, type PageData, type StyledText } from '../data.js';

/**
 * Returns the indexes of the rows that match a search, ignoring case. A row matches if its commit id starts with the
 * query, or if one of its refs, its author or its text contains the query.
 */
export function findRows({ rows, shared }: PageData, query: string): number[] {
  if (query === '') return [];
  const pattern = new RegExp(query.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'i');
  const has = (text: StyledText): boolean => pattern.test(plainText(text));
  const isAuthor = shared.authors.map(has);
  const idPrefix = query.toLowerCase();
  const found: number[] = [];
  for (let index = 0; index < rows.length; index++) {
    const [id, , , , , prefix, subject, author, , extras] = rows[index]!;
    const isInExtras = extras !== undefined && [extras.refs, extras.body].some((texts) => texts?.some(has));
    const isInLine =
      has(subject) || (typeof prefix !== 'number' && pattern.test(plainText(prefix) + plainText(subject)));
    if (id.startsWith(idPrefix) || isAuthor[author] === true || isInLine || isInExtras) found.push(index);
  }
  return found;
}

/**
 * Returns the index of the row that a URL hash names. The hash may be a row number (`#row-12`), a full commit id, or at
 * least four leading digits of an id (`#1a2b3c4`). Returns undefined for an unknown or ambiguous id.
 */
export function rowOfUrlHash({ rows }: PageData, hash: string): number | undefined {
  let name = hash.slice(1);
  try {
    name = decodeURIComponent(name);
  } catch {
    // The hash is not valid percent-encoding, so look it up exactly as it was written.
  }
  const number = Number(/^row-(\d+)$/.exec(name)?.[1]);
  if (number < rows.length) return number;
  const exact = rows.findIndex(([id]) => id === name);
  if (exact >= 0) return exact;
  const hasPrefix = ([id]: PageData['rows'][number]): boolean => name.length >= 4 && id.startsWith(name.toLowerCase());
  const first = rows.findIndex(hasPrefix);
  return first >= 0 && first === rows.findLastIndex(hasPrefix) ? first : undefined;
}

/** Returns the URL hash that links to a commit. Lone surrogates are replaced, because they cannot be encoded. */
export function urlHashOf(id: string): string {
  return `#${encodeURIComponent(id.replace(/\p{Cs}/gu, '\ufffd'))}`;
}
