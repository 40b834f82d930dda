import type * as ChalkModule from 'chalk';
import type { ChalkInstance, ForegroundColorName } from 'chalk';
import { quote, UsageError } from '../../base/errors.js';
import { load } from '../../base/load.js';
import { hexOfIndexed } from './rgb.js';

/** The codes that switch a style on and off. */
export interface Ink {
  readonly open: string;
  readonly close: string;
  /** It shows on spaces too. */
  readonly hasBackground?: boolean;
}

/** One colour of a palette, for a terminal and for a picture. */
export interface Color extends Ink {
  readonly hex: string;
  readonly weight: 'bold' | 'dim' | undefined;
}

/** Six hues, since a terminal's bright colours are often hard to tell from the plain ones. */
const HUES = ['cyan', 'magenta', 'green', 'yellow', 'blueBright', 'red'];

const PALETTES = new Map([
  ['16', HUES.join()],
  ['256', '38,170,71,178,69,167,43,135,208,107,204,110'],
  ['truecolor', '#1fa8c9,#c765d6,#45ad5c,#d9a018,#5b8def,#e5604f,#1fb59b,#9a7bf0,#ee8433,#8fae2b,#e8629c,#7f9bb8'],
  ['bold', HUES.map((hue) => `bold ${hue}`).join()],
  ['faded', HUES.map((hue) => `dim ${hue}`).join()],
  // Masataka Okabe and Kei Ito's set, less its black.
  ['colorblind', '#56b4e9,#e69f00,#009e73,#cc79a7,#0072b2,#d55e00,#f0e442'],
]);

export const PALETTE_NAMES = [...PALETTES.keys()];

const GIT_HUES = ['red', 'green', 'yellow', 'blue', 'magenta', 'cyan'];
/** What `git log --graph` uses. */
export const GIT_PALETTE = [...GIT_HUES, ...GIT_HUES.map((hue) => `bold ${hue}`)].join();

export function chalkModule(): typeof ChalkModule {
  return load('chalk') as typeof ChalkModule;
}

function chalkAt(level: 1 | 2 | 3): ChalkInstance {
  return new (chalkModule().Chalk)({ level });
}

function inkOf(style: ChalkInstance): Ink {
  const [open = '', close = ''] = style(' ').split(' ');
  return { open, close };
}

/** The ink of chalk's styles of these names. */
export function inkNamed(names: readonly (ForegroundColorName | 'bold' | 'dim')[]): Ink {
  return inkOf(names.reduce((style, name) => style[name], chalkAt(1)));
}

/** The style of what `--highlight` leaves out. */
export function dimInk(): Ink {
  return inkOf(chalkAt(1).dim);
}

/** A colour as it makes the bullet of `HEAD` stand out. */
export function headInk({ open, close }: Ink): Ink {
  const emphasis = inkOf(chalkAt(1).inverse.bold);
  return { open: emphasis.open + open, close: emphasis.close + close, hasBackground: true };
}

function hueOf(name: string, chalk: ChalkInstance): [ChalkInstance, hex: string] | undefined {
  if (/^#(?:[0-9a-f]{3}){1,2}$/i.test(name)) return [chalk.hex(name), name];
  if (/^\d{1,3}$/.test(name) && Number(name) < 256) {
    const hex = hexOfIndexed(Number(name));
    return [chalk.level > 1 ? chalk.ansi256(Number(name)) : chalk.hex(hex), hex];
  }
  const known = chalkModule().foregroundColorNames.find(
    (color: ForegroundColorName) => color.toLowerCase() === name.toLowerCase(),
  );
  if (!known) return undefined;
  const code = parseInt(inkOf(chalk[known]).open.slice(2));
  return [chalk[known], hexOfIndexed(code < 90 ? code - 30 : code - 82)];
}

function parseColor(text: string, chalk: ChalkInstance): Color {
  const [, weight, name = ''] = /^(?:(bold|dim) +)?(.*)$/s.exec(text.trim())! as [string, Color['weight']?, string?];
  const hue = hueOf(name, chalk);
  if (!hue) {
    throw new UsageError(
      `--palette: ${quote(text)} is no palette or colour; use ${PALETTE_NAMES.join(', ')}, ` +
        "or a list such as 'red,bold blue,208,#ff8800'",
    );
  }
  return { ...inkOf(weight ? hue[0][weight] : hue[0]), hex: hue[1], weight };
}

/** Reads a palette's name or a list of colours. Colours that come out the same at this level count once. */
export function parsePalette(palette = '16', level: 1 | 2 | 3 = 3): Color[] {
  const chalk = chalkAt(level);
  const colors = (PALETTES.get(palette) ?? palette).split(',').map((text) => parseColor(text, chalk));
  return colors.filter((color, index) => colors.findIndex(({ open }) => open === color.open) === index);
}
