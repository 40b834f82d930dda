import { isFullId, SHORT_ID } from '../input/record.js';

function commonLength(a: string, b: string | undefined): number {
  let length = 0;
  while (length < a.length && a[length] === b?.[length]) length++;
  return length;
}

/** Returns a function that abbreviates whole ids to 7 digits, or to as many as tell them from the rest of `ids`. */
export function shortener(ids: readonly string[]): (id: string) => string {
  // Sorting numbers is far quicker than sorting the ids, and leaves only a few of those to compare.
  const numbers = new Int32Array(ids.length);
  for (const [index, id] of ids.entries()) numbers[index] = parseInt(id.slice(0, SHORT_ID), 16);
  const sorted = numbers.slice().sort();
  const shared = new Set(sorted.filter((number, index) => number === sorted[index + 1]));
  const alike = ids.filter((_, index) => shared.has(numbers[index]!)).sort();
  const lengths = new Map(
    alike.map((id, index) => [
      id,
      Math.max(commonLength(id, alike[index - 1]), commonLength(id, alike[index + 1])) + 1,
    ]),
  );
  return (id) => (isFullId(id) ? id.slice(0, Math.max(SHORT_ID, lengths.get(id) ?? 0)) : id);
}
