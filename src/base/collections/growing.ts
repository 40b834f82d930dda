/** The same array if it has room for `size` entries, or else a larger copy whose new entries are `filler`. */
export function withRoom(array: Int32Array, size: number, filler = 0): Int32Array {
  if (size <= array.length) return array;
  const larger = new Int32Array(Math.max(size, 2 * array.length));
  larger.set(array);
  return filler === 0 ? larger : larger.fill(filler, array.length);
}

export const EMPTY: Int32Array = new Int32Array(0);
