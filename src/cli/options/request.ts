import { quote, UsageError, type Warn } from '../../base/errors.js';
import type { Config } from '../../git/config.js';
import { DEFAULT_FORMAT, FIELDS_FORMAT, formatOf, runsCommands, type Format } from '../../git/log/formats.js';
import type { Options } from '../../index.js';
import { clashesIn } from '../../library/checks.js';
import { isForPeople, outputOf } from '../../render/formats.js';
import { terminalOptions } from '../terminal/defaults.js';
import { choosePager } from '../terminal/pager.js';
import { screenColumns } from '../terminal/screen.js';
import type { Arguments } from './arguments.js';
import { dashed, FLAG_LIST, FLAGS, type Flag, type FlagKey, type Settings } from './flags.js';
import { RUNS_COMMANDS, type Preferences } from './preferences.js';

/** All that the command line and the preferences ask for. */
export interface Request {
  readonly settings: Settings;
  /** The settings that the command line itself gave. */
  readonly explicit: Settings;
  readonly options: Options;
  /** For a command that runs git. */
  readonly gitArgs: readonly string[];
  readonly paths: readonly string[];
  /** The `--pretty` comes from a file that may be a stranger's. */
  readonly isPrettyForeign: boolean;
  /** The text is for a terminal, directly or through git's pager. */
  readonly isOnScreen: boolean;
  /** The pager to start, if any. */
  readonly pager: string | undefined;
}

/** The settings that mean to the library just what they say. */
function libraryOptions(settings: Settings): Options {
  const { highlight } = settings;
  // The copies themselves come later, from git.
  const copies = settings.copies ? [] : undefined;
  return { ...settings, copies, color: undefined, highlight: highlight === undefined ? undefined : [highlight] };
}

/** An option as the user would know it, with its value where only some values clash. */
export function spelling(key: keyof Options, settings: Settings = {}): string {
  const { names, value, isOn }: Flag = FLAGS[key as FlagKey];
  if (isOn) return `--no-${names[0]}`;
  const spelled = [names[0], ...names.filter((name) => name.length === 1)].map(dashed).join('/');
  return typeof value === 'string' ? spelled : `${spelled} ${String(settings[key as FlagKey])}`;
}

/**
 * Lays each layer of settings over the one before. Of two that clash, the one from the lower layer is set aside.
 * A file may hold options for several ways of drawing, but the command line must make up its mind.
 */
function reconcile(layers: readonly Settings[]): Settings {
  const settings: Settings = Object.assign({}, ...layers) as Settings;
  const layerOf = (key: string): number => layers.findLastIndex((layer) => key in layer);
  for (let [clash] = clashesIn(libraryOptions(settings)); clash; [clash] = clashesIn(libraryOptions(settings))) {
    const { mode, misfit, fault } = clash;
    const isTie = layerOf(mode) === layerOf(misfit);
    if (isTie && (layerOf(mode) === layers.length - 1 || (mode !== 'layout' && mode !== 'stream'))) {
      throw new UsageError(
        `${spelling(misfit, settings)} ${fault(spelling(mode, settings))}; leave out one of the two`,
      );
    }
    settings[(layerOf(mode) < layerOf(misfit) || (isTie && mode === 'stream') ? mode : misfit) as FlagKey] = undefined;
  }
  return settings;
}

function refuseMisplaced(runsGit: boolean, explicit: Settings, settings: Settings): void {
  const { graph, isDocument } = outputOf(settings);
  const [, foreign] = FLAG_LIST.find(([key, { filterOnly }]) => filterOnly && runsGit && key in explicit) ?? [];
  if (foreign) throw new UsageError(`${dashed(foreign.names[0])} is for saved logs; use githistorian-filter for those`);
  if (
    explicit.link !== undefined &&
    !isDocument &&
    !isForPeople({ to: settings.to, width: settings.width ?? screenColumns() })
  ) {
    throw new UsageError('--link is for pictures, Markdown, and text with a width; add --to or --width');
  }
  if (explicit.width && graph !== 'characters') {
    throw new UsageError(`--width is for text; leave out either it or --to ${settings.to!}`);
  }
}

/** A file's `--not` does not reach the command line. */
function withNotClosed(gitArgs: readonly string[]): readonly string[] {
  return gitArgs.filter((arg) => arg === '--not').length % 2 === 1 ? [...gitArgs, '--not'] : gitArgs;
}

/** Lays the command line over the preferences, and both over the terminal's defaults. */
export function makeRequest(
  runsGit: boolean,
  args: Arguments,
  preferences: Preferences,
  config: Config,
  onWarning: Warn,
): Request {
  const explicit = args.settings;
  const settings = reconcile([preferences.own, preferences.repository, explicit]);
  refuseMisplaced(runsGit, explicit, settings);
  const targets = args.targets.length > 0 ? args.targets : [...preferences.targets.keys()];
  const { isText } = outputOf(settings);
  const columns = isText ? screenColumns() : undefined;
  const pager = isText && settings.pager !== false ? choosePager(config, runsGit) : undefined;
  return {
    settings,
    explicit,
    options: {
      ...libraryOptions(settings),
      ...terminalOptions(settings, { columns, pager, config }),
      targets,
      onWarning,
    },
    gitArgs: [...withNotClosed(preferences.gitArgs), ...args.gitArgs],
    paths: args.rest,
    isPrettyForeign: !('pretty' in explicit) && 'pretty' in preferences.repository,
    isOnScreen: columns !== undefined,
    pager,
  };
}

/** The format that a request asks for. A stranger's file must not reach a command through one of the user's aliases either. */
export function formatFor(
  { settings: { pretty }, options, isPrettyForeign }: Request,
  config: Config | undefined,
): Format {
  if (pretty === undefined) return isForPeople(options) ? FIELDS_FORMAT : DEFAULT_FORMAT;
  const format = formatOf(pretty, config);
  if (!format) {
    const mend = isPrettyForeign
      ? 'mend it in the preferences, or use --no-file'
      : "-p takes a format such as '%h %s' or medium, and patches are --patch";
    throw new UsageError(`invalid --pretty format ${quote(pretty)}; ${mend}`);
  }
  if (isPrettyForeign && runsCommands(format)) {
    throw new UsageError(`the preferences' --pretty ${quote(pretty)} is an alias, whose ${RUNS_COMMANDS}`);
  }
  return format;
}
