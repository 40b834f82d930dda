const DAY = 24 * 60 * 60;

/** Each unit's sign and seconds, and how many of it the next unit takes over at. */
const UNITS: readonly (readonly [sign: string, seconds: number, limit: number])[] = [
  ['m', 60, 60],
  ['h', 60 * 60, 24],
  ['d', DAY, 14],
  ['w', 7 * DAY, 10],
  ['mo', (365 / 12) * DAY, 12],
  ['y', 365 * DAY, Infinity],
];

export const WIDEST_AGE = '11mo'.length;

/** `45m`, `3h`, `2d`, `6w`, `4mo` or `3y`. Both times are in seconds. One in the future is `0m` old. */
export function ageOf(time: number, now: number): string {
  const age = Math.max(now - time, 0);
  const [sign, seconds] = UNITS.find(([, length, limit]) => age < length * limit) ?? UNITS[0]!;
  return `${Math.floor(age / seconds)}${sign}`;
}
