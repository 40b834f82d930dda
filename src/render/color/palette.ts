import type * as ChalkModule from 'chalk';
import type { ChalkInstance, ForegroundColorName } from 'chalk';
import { quote, UsageError } from '../../base/errors.js';
import { load } from '../../base/load.js';
import { hexOfIndexed } from './rgb.js';

/** A terminal style, as the escape codes that switch the style on (`open`) and off (`close`). */
export interface AnsiStyle {
  readonly open: string;
  readonly close: string;
  /** Whether the style changes the background, and so is visible even on a space. */
  readonly hasBackground?: boolean;
}

/**
 * One colour for the graph's lines. A terminal uses the inherited escape codes. SVG and HTML use `hex`, such as
 * `#ff8800`, and draw the lines thicker or thinner if `weight` is set.
 */
export interface Color extends AnsiStyle {
  readonly hex: string;
  readonly weight: 'bold' | 'dim' | undefined;
}

/**
 * The colours of the graph's lines in a terminal, unless `--palette` is given. There are only six, because a terminal's
 * bright colours are often hard to tell from their normal versions.
 */
const DEFAULT_COLORS = ['cyan', 'magenta', 'green', 'yellow', 'blueBright', 'red'];

const PALETTES = new Map([
  ['16', DEFAULT_COLORS.join()],
  ['256', '38,170,71,178,69,167,43,135,208,107,204,110'],
  ['truecolor', '#1fa8c9,#c765d6,#45ad5c,#d9a018,#5b8def,#e5604f,#1fb59b,#9a7bf0,#ee8433,#8fae2b,#e8629c,#7f9bb8'],
  ['bold', DEFAULT_COLORS.map((hue) => `bold ${hue}`).join()],
  ['faded', DEFAULT_COLORS.map((hue) => `dim ${hue}`).join()],
  // The colour-blind-safe palette by Masataka Okabe and Kei Ito, without its black.
  ['colorblind', '#56b4e9,#e69f00,#009e73,#cc79a7,#0072b2,#d55e00,#f0e442'],
]);

export const PALETTE_NAMES = [...PALETTES.keys()];

const GIT_COLORS = ['red', 'green', 'yellow', 'blue', 'magenta', 'cyan'];
/** The colours that `git log --graph` uses by default, as a comma-separated list: `red,green,…,bold cyan`. */
export const GIT_PALETTE = [...GIT_COLORS, ...GIT_COLORS.map((hue) => `bold ${hue}`)].join();

/** Loads chalk on first use, so that a run that needs no colours starts faster. */
export function chalkModule(): typeof ChalkModule {
  return load('chalk') as typeof ChalkModule;
}

function chalkAt(level: 1 | 2 | 3): ChalkInstance {
  return new (chalkModule().Chalk)({ level });
}

/** Extracts the escape codes of a chalk style, by styling one space and taking what comes before and after it. */
function codesOf(style: ChalkInstance): AnsiStyle {
  const [open = '', close = ''] = style(' ').split(' ');
  return { open, close };
}

/**
 * Combines chalk styles, such as `['bold', 'red']`, into one pair of escape codes. A number is an index into the
 * terminal's 256-colour table.
 */
export function combinedStyle(parts: readonly (ForegroundColorName | 'bold' | 'dim' | number)[]): AnsiStyle {
  return codesOf(
    parts.reduce((style, part) => (typeof part === 'number' ? style.ansi256(part) : style[part]), chalkAt(2)),
  );
}

/**
 * Returns the escape codes for faint text. They are used, for example, on the commits that `--highlight` leaves out.
 */
export function dimStyle(): AnsiStyle {
  return codesOf(chalkAt(1).dim);
}

/** Adds bold and inverse video to a lane's colour, so that the bullet (`•`) of the `HEAD` commit stands out. */
export function headStyle({ open, close }: AnsiStyle): AnsiStyle {
  const emphasis = codesOf(chalkAt(1).inverse.bold);
  return { open: emphasis.open + open, close: emphasis.close + close, hasBackground: true };
}

/**
 * Looks up a colour given as `#rgb`, `#rrggbb`, an index from 0 to 255, or a chalk colour name. Returns its chalk style
 * and its hex value, or undefined if `name` is none of these.
 */
function lookUpColor(name: string, chalk: ChalkInstance): [ChalkInstance, hex: string] | undefined {
  if (/^#(?:[0-9a-f]{3}){1,2}$/i.test(name)) return [chalk.hex(name), name];
  if (/^\d{1,3}$/.test(name) && Number(name) < 256) {
    const hex = hexOfIndexed(Number(name));
    return [chalk.level > 1 ? chalk.ansi256(Number(name)) : chalk.hex(hex), hex];
  }
  const known = chalkModule().foregroundColorNames.find(
    (color: ForegroundColorName) => color.toLowerCase() === name.toLowerCase(),
  );
  if (!known) return undefined;
  // Codes 30 to 37 select colours 0 to 7 of the 256-colour table, and codes 90 to 97 select colours 8 to 15.
  const code = parseInt(codesOf(chalk[known]).open.slice(2));
  return [chalk[known], hexOfIndexed(code < 90 ? code - 30 : code - 82)];
}

/** Parses one entry of a colour list, such as `red`, `bold blue`, `208` or `dim #ff8800`. */
function parseColor(text: string, chalk: ChalkInstance): Color {
  const [, weight, name = ''] = /^(?:(bold|dim) +)?(.*)$/s.exec(text.trim())! as [string, Color['weight']?, string?];
  const hue = lookUpColor(name, chalk);
  if (!hue) {
    throw new UsageError(
      `--palette: ${quote(text)} is not a palette or colour; use ${PALETTE_NAMES.join(', ')}, ` +
        "or a list such as 'red,bold blue,208,#ff8800'",
    );
  }
  return { ...codesOf(weight ? hue[0][weight] : hue[0]), hex: hue[1], weight };
}

/**
 * Parses the value of `--palette`, which is a palette name or a comma-separated list of colours. `level` is the
 * terminal's colour support: 1 for 16 colours, 2 for 256 and 3 for true colour. If several colours reduce to the same
 * escape code at that level, only the first is kept.
 */
export function parsePalette(palette = '16', level: 1 | 2 | 3 = 3): Color[] {
  const chalk = chalkAt(level);
  const colors = (PALETTES.get(palette) ?? palette).split(',').map((text) => parseColor(text, chalk));
  return colors.filter((color, index) => colors.findIndex(({ open }) => open === color.open) === index);
}
