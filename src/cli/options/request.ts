import { UsageError, type Options } from '../../index.js';
import type { Warn } from '../../base/errors.js';
import { straightOnly } from '../../library/options.js';
import type { Arguments } from './arguments.js';
import type { Command, Request } from '../command.js';
import { dashed, FLAG_LIST, FLAGS, type FlagKey, type Settings } from './flags.js';
import type { Preferences } from './preferences.js';
import { terminalOptions } from '../terminal/defaults.js';

/** The settings that mean to the library just what they say. */
function libraryOptions(settings: Settings): Options {
  const { highlight } = settings;
  return { ...settings, color: undefined, highlight: highlight === undefined ? undefined : [highlight] };
}

/**
 * Refuses options that git's layout has no use for. Those from the preferences are for the straight layout,
 * and are set aside instead; so is a preference for git's layout, when the command line needs the other.
 */
function reconcileLayout(settings: Settings, explicit: Settings): Settings {
  if (settings.layout !== 'git') return settings;
  const [misfit] = straightOnly(libraryOptions(explicit)) as FlagKey[];
  if (misfit && explicit.layout !== 'git') return { ...settings, layout: undefined };
  if (misfit) {
    const { names } = FLAGS[misfit];
    const value = misfit === 'to' || misfit === 'charset' ? ` ${settings[misfit]!}` : '';
    const spelled = misfit === 'shareLanes' ? `--no-${names[0]}` : names.slice(0, 2).map(dashed).join('/') + value;
    throw new UsageError(`${spelled} has no meaning with --layout git; leave out one of the two`);
  }
  return { ...settings, ...Object.fromEntries(straightOnly(libraryOptions(settings)).map((key) => [key, undefined])) };
}

/** Lays the command line over the preferences, and both over the terminal's defaults. */
export function makeRequest(command: Command, args: Arguments, preferences: Preferences, onWarning: Warn): Request {
  const { settings: explicit, rest } = args;
  const [, foreign] = FLAG_LIST.find(([key, { filterOnly }]) => filterOnly && command.runsGit && key in explicit) ?? [];
  if (foreign) throw new UsageError(`${dashed(foreign.names[0])} is for saved logs; use githistorian-filter for those`);

  const settings = reconcileLayout({ ...preferences.settings, ...explicit }, explicit);
  const named = command.runsGit ? args.targets : [...args.targets, ...rest];
  const targets = named.length > 0 ? named : [...preferences.targets.keys()];
  return {
    settings,
    explicit,
    rest,
    options: { ...libraryOptions(settings), ...terminalOptions(settings), targets, onWarning },
  };
}
