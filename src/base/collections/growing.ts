/**
 * Returns `array` itself if it has at least `size` entries. Otherwise returns a copy that is large enough and at least
 * twice as long, with the new entries set to `filler`.
 */
export function withCapacity(array: Int32Array, size: number, filler = 0): Int32Array {
  if (size <= array.length) return array;
  const larger = new Int32Array(Math.max(size, 2 * array.length));
  larger.set(array);
  return filler === 0 ? larger : larger.fill(filler, array.length);
}

/** The initial value for an array that is grown with `withCapacity`. */
export const EMPTY: Int32Array = new Int32Array(0);
