const DAY = 24 * 60 * 60;

/**
 * The units of an age, smallest first. Each has a suffix, a length in seconds, and the count at which the next unit is
 * used instead. For example, 14 days are shown as `2w`.
 */
const UNITS: readonly (readonly [suffix: string, seconds: number, limit: number])[] = [
  ['m', 60, 60],
  ['h', 60 * 60, 24],
  ['d', DAY, 14],
  ['w', 7 * DAY, 10],
  ['mo', (365 / 12) * DAY, 12],
  ['y', 365 * DAY, Infinity],
];

/** The number of columns to reserve for an age. */
export const WIDEST_AGE = '11mo'.length;

/**
 * Formats the time from `time` to `now` as a short age, such as `45m`, `3h`, `2d`, `6w`, `4mo` or `3y`. Both times are
 * in seconds. A time in the future gives `0m`.
 */
export function ageOf(time: number, now: number): string {
  const age = Math.max(now - time, 0);
  const [suffix, seconds] = UNITS.find(([, length, limit]) => age < length * limit) ?? UNITS[0]!;
  return `${Math.floor(age / seconds)}${suffix}`;
}

/** Returns the text for a commit's date column: its `date` if it has one, and otherwise its age or nothing. */
export function dateTextOf(
  { date, time }: { date?: string | undefined; time?: number | undefined },
  now: number,
): string {
  return date ?? (time === undefined ? '' : ageOf(time, now));
}
