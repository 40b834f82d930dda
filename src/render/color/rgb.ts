/**
 * The RGB values that SVG and HTML use for the 16 basic terminal colours. They are of medium brightness, so that they
 * are readable on both light and dark backgrounds.
 */
const BASIC_COLORS = [
  ...['#6e7781', '#e0484e', '#2da44e', '#c28a00', '#3d83f0', '#b45ce0', '#12a0b0', '#8c959f'],
  ...['#7d8590', '#f0656a', '#3fb950', '#d29922', '#4c94ff', '#c678f0', '#22b3c4', '#9aa4af'],
];

export function hexOf(red: number, green: number, blue: number): string {
  return `#${[red, green, blue].map((part) => Math.min(part, 255).toString(16).padStart(2, '0')).join('')}`;
}

/**
 * Converts an index into the terminal's 256-colour table to `#rrggbb`. The table has the 16 basic colours, then a 6×6×6
 * colour cube, and then 24 greys from index 232 on.
 */
export function hexOfIndexed(index: number): string {
  if (index < 16) return BASIC_COLORS[index]!;
  const grey = 8 + 10 * (index - 232);
  if (index >= 232) return hexOf(grey, grey, grey);
  const level = (weight: number): number => {
    const step = Math.floor((index - 16) / weight) % 6;
    return step && 55 + 40 * step;
  };
  return hexOf(level(36), level(6), level(1));
}
