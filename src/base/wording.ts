/** Formats a number with commas between the thousands, such as `4,573`, in every locale. */
export function withCommas(count: number): string {
  return String(count).replace(/\B(?=(?:\d{3})+$)/g, ',');
}

/**
 * Formats a count with a singular or plural noun: `1 commit`, `2 commits`. Pass `digits` to write the count in another
 * way, such as `4,573`.
 */
export function counted(count: number, noun: string, digits = String(count)): string {
  return `${digits} ${noun}${count === 1 ? '' : 's'}`;
}
