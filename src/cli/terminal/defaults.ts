import type { Config } from '../../git/config.js';
import type { Options } from '../../index.js';
import { layoutOf } from '../../library/layouts.js';
import { outputOf } from '../../render/formats.js';
import { chalkModule } from '../../render/color/palette.js';
import type { Tone } from '../../select/view/wording/phrases.js';
import type { Settings } from '../options/flags.js';
import { isPagedByGit, isTerminal, localeIsLegacy } from './screen.js';

/** Describes where the output goes, which decides the defaults for colour, width and the number of lanes. */
export interface Destination {
  /** The width of the screen. Undefined if the output is not text, or is not going to a screen. */
  readonly columns: number | undefined;
  readonly pager: string | undefined;
  readonly config: Config;
}

const MIN_LANES = 8;
const COLUMNS_PER_LANE = 5;

/**
 * Returns true if `FORCE_COLOR` turns colour on, false if `FORCE_COLOR` or `NO_COLOR` turns it off, and undefined if
 * neither variable decides. `FORCE_COLOR` takes precedence.
 */
function colorByEnvironment({ FORCE_COLOR, NO_COLOR }: NodeJS.ProcessEnv): boolean | undefined {
  if (FORCE_COLOR !== undefined) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false';
  return NO_COLOR ? false : undefined;
}

/**
 * Returns true if git's configuration forces colour on for `git log`, and false if it turns colour off. Returns
 * undefined if it leaves the choice to us, as `color.ui=auto` does.
 */
function colorByConfig({ config, pager }: Destination): boolean | undefined {
  const key = ['color.diff', 'diff.color'].find((name) => config.get(name) !== undefined) ?? 'color.ui';
  const when = config.get(key)?.toLowerCase();
  if (when === 'always') return true;
  const isPaged = pager !== undefined || isPagedByGit();
  return when === 'never' || config.isFalse(key) || (isPaged && config.isFalse('color.pager')) ? false : undefined;
}

function wantsColor(settings: Settings, destination: Destination): boolean {
  const { color } = settings;
  const usual = outputOf(settings).color;
  if (usual === 'never' || color === 'never') return false;
  if (usual === 'always' || color === 'always') return true;
  const { env } = process;
  const configured = color === undefined ? colorByConfig(destination) : undefined;
  return colorByEnvironment(env) ?? configured ?? (destination.columns !== undefined && env.TERM !== 'dumb');
}

/**
 * Returns the colour depth to use: 1 for 16 colours, 2 for 256, or 3 for true colour. `FORCE_COLOR` can set the level.
 * Otherwise a terminal gets the level that it supports, and a pipe gets 3, so that the palette is not reduced.
 */
function colorLevel(): 1 | 2 | 3 {
  const forced = Number(process.env.FORCE_COLOR);
  if (forced === 1 || forced === 2 || forced === 3) return forced;
  if (!isTerminal()) return 3;
  const { supportsColor } = chalkModule();
  return (supportsColor && supportsColor.level) || 1;
}

/** The tone that each of git's colour settings applies to. `diff.color.commit` is an old name that git still reads. */
const TONE_OF_SETTING = new Map<string, Tone>([
  ['color.diff.commit', 'id'],
  ['diff.color.commit', 'id'],
  ['color.decorate.head', 'head'],
  ['color.decorate.branch', 'branch'],
  ['color.decorate.remotebranch', 'remote'],
  ['color.decorate.tag', 'tag'],
  ['color.decorate.stash', 'other'],
]);

/** Returns the colours that git's configuration gives to commit ids and refs. The last setting for a tone wins. */
function configuredToneColors(config: Config): Options['toneColors'] {
  return Object.fromEntries(
    config.colors([...TONE_OF_SETTING.keys()]).map(([key, code]) => [TONE_OF_SETTING.get(key)!, code]),
  );
}

/** Returns the options whose defaults depend on where the output goes. A value in `settings` overrides its default. */
export function terminalOptions(settings: Settings, destination: Destination): Options {
  const { columns } = destination;
  const { maxLanes, maxSpan, charset, width = columns } = settings;
  const fitsScreen = columns !== undefined && layoutOf(settings).canLimitLanes;
  const color = wantsColor(settings, destination);
  return {
    color,
    toneColors: color && outputOf(settings).isText ? configuredToneColors(destination.config) : undefined,
    colorLevel: colorLevel(),
    textColor: settings.color !== 'never',
    charset: charset ?? (localeIsLegacy() ? 'ascii' : undefined),
    width,
    maxLanes:
      maxLanes ?? (fitsScreen ? Math.max(MIN_LANES, Math.floor((width! || columns) / COLUMNS_PER_LANE)) : undefined),
    maxSpan: maxSpan ?? (fitsScreen ? 'auto' : undefined),
  };
}
