import { supportsColor } from 'chalk';
import type { Options } from '../../index.js';
import type { Settings } from '../options/flags.js';
import { isatty } from './tty.js';

const FEWEST_LANES = 8;
const COLUMNS_PER_LANE = 5;

export function isTerminal(): boolean {
  return isatty(1);
}

/** What `FORCE_COLOR` and `NO_COLOR` ask for, if anything. */
function colorByEnvironment({ FORCE_COLOR, NO_COLOR }: NodeJS.ProcessEnv): boolean | undefined {
  if (FORCE_COLOR !== undefined) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false';
  return NO_COLOR ? false : undefined;
}

function wantsColor({ color = 'auto', to = 'text' }: Settings): boolean {
  if (to === 'json') return false;
  if (color !== 'auto') return color === 'always';
  if (to !== 'text') return true;
  const { env } = process;
  // git sets GIT_PAGER_IN_USE when it pages `git historian` itself.
  return colorByEnvironment(env) ?? ((isTerminal() || env.GIT_PAGER_IN_USE === 'true') && env.TERM !== 'dumb');
}

/** A pipe gets a palette as it is, unless `FORCE_COLOR` names a level; a terminal gets what it can show. */
function colorLevel(): 1 | 2 | 3 {
  const forced = Number(process.env.FORCE_COLOR);
  if (forced === 1 || forced === 2 || forced === 3) return forced;
  return isTerminal() ? (supportsColor && supportsColor.level) || 1 : 3;
}

/** Whether the locale names a character set other than UTF-8. Unset, `C` and `POSIX` name none. */
function localeIsLegacy({ LC_ALL, LC_CTYPE, LANG }: NodeJS.ProcessEnv): boolean {
  const charset = /\.([^@]+)/.exec([LC_ALL, LC_CTYPE, LANG].find(Boolean) ?? '')?.[1];
  return charset !== undefined && !/^utf-?8$/i.test(charset);
}

/** The options that depend on where the output goes, for those that the settings leave open. */
export function terminalOptions(settings: Settings): Options {
  const { to = 'text', layout, maxLanes, charset } = settings;
  const fitsScreen = to === 'text' && layout !== 'git' && isTerminal();
  return {
    color: wantsColor(settings),
    colorLevel: colorLevel(),
    textColor: settings.color !== 'never',
    charset: charset ?? (localeIsLegacy(process.env) ? 'ascii' : undefined),
    maxLanes:
      maxLanes ??
      (fitsScreen ? Math.max(FEWEST_LANES, Math.floor(process.stdout.columns / COLUMNS_PER_LANE)) : undefined),
  };
}
