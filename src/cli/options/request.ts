import { quote, UsageError, type Warn } from '../../base/errors.js';
import type { Config } from '../../git/config.js';
import {
  DEFAULT_FORMAT,
  FIELDS_FORMAT,
  resolveFormat,
  runsCommands,
  TITLED_FORMAT,
  type Format,
} from '../../git/log/formats.js';
import type { Options } from '../../index.js';
import { conflictsIn, type Conflict } from '../../library/checks.js';
import { isForPeople, outputOf } from '../../render/formats.js';
import { viewsIn, viewFor } from '../../views/table.js';
import { terminalOptions } from '../terminal/defaults.js';
import { choosePager } from '../terminal/pager.js';
import { screenColumns } from '../terminal/screen.js';
import type { Arguments } from './arguments.js';
import { dashed, FLAG_LIST, FLAGS, type Flag, type FlagKey, type Settings } from './flags.js';
import { RUNS_COMMANDS, type Preferences } from './preferences.js';

/** Everything that the user asked for, after merging the command line, the preferences and the terminal's defaults. */
export interface Request {
  /** The merged settings of the command line and both preferences files. */
  readonly settings: Settings;
  /** Only the settings that were given on the command line. */
  readonly explicit: Settings;
  /** The settings as options for the library, with the targets and the terminal's defaults filled in. */
  readonly options: Options;
  /** The options that `git historian` passes on to `git log`. `githistorian-filter` ignores them. */
  readonly gitArgs: readonly string[];
  readonly paths: readonly string[];
  /** True if `--pretty` comes from the repository's preferences file, which may be untrusted. */
  readonly isPrettyUntrusted: boolean;
  /** True if the output is text that goes to a terminal, either directly or through a pager that git started. */
  readonly isOnScreen: boolean;
  /** True if the exit status is to give the view's answer, because `--exit-code` is on and applies to the view. */
  readonly hasExitCode: boolean;
  /** The command of the pager to start, or undefined for no pager. */
  readonly pager: string | undefined;
}

/** Converts settings to library options. Colour depends on the terminal, so it is left for `terminalOptions` to set. */
function libraryOptions(settings: Settings): Options {
  const { highlight } = settings;
  // The copies are found later, by running git. Until then, an empty list records that `--copies` is on.
  const copies = settings.copies ? [] : undefined;
  return { ...settings, copies, color: undefined, highlight: highlight === undefined ? undefined : [highlight] };
}

/**
 * Formats an option for an error message, such as `--vertical/-V` or `--no-share-lanes`. An option with a fixed set of
 * values is shown with its value, as in `--layout git`, because only some of those values cause conflicts.
 */
export function optionLabel(key: keyof Options | FlagKey, settings: Settings = {}): string {
  const { names, value, isOnByDefault }: Flag = FLAGS[key as FlagKey];
  if (isOnByDefault) return `--no-${names[0]}`;
  const spelled = [names[0], ...names.filter((name) => name.length === 1)].map(dashed).join('/');
  return typeof value === 'string' ? spelled : `${spelled} ${String(settings[key as FlagKey])}`;
}

/** A conflict that may involve an option which only the commands have. */
type FlagConflict = Omit<Conflict, 'option'> & { readonly option: Conflict['option'] | FlagKey };

/**
 * Returns the first conflict among the settings. Besides the library's conflicts, there is one for `--stashes`, which
 * has no place in a view that lists commits from revisions of its own choosing, as `--missing` does.
 */
function firstConflictIn(settings: Settings): FlagConflict | undefined {
  const options = libraryOptions(settings);
  const [conflict] = conflictsIn(options);
  if (conflict || !settings.stashes || viewFor(options)?.repositoryNeeds?.searchedRevisions === undefined) {
    return conflict;
  }
  const describe = (view: string): string => `cannot be combined with ${view}, which selects its own commits`;
  return { mode: viewsIn(settings)[0]!, option: 'stashes', describe };
}

/**
 * Merges the settings of the preferences files and the command line. `layers` goes from lowest to highest priority,
 * with the command line last. Two options that conflict are handled as follows:
 *
 * - If they come from different layers, the option with the lower priority is ignored.
 * - If both come from the command line, this throws a `UsageError`.
 * - If both come from one file and one is `--stream`, then `--stream` is ignored. If one is `--layout`, the option that
 *   does not apply to that layout is ignored. This lets a file hold options for several ways of drawing.
 * - Any other conflict within one file, such as two views, throws a `UsageError`.
 */
function reconcile(layers: readonly Settings[]): Settings {
  const settings: Settings = Object.assign({}, ...layers) as Settings;
  // One `--keep` must not take away the protection of another. Only `--no-keep` on the command line discards the
  // globs of the preferences, so that a file which came with a clone cannot discard the user's own.
  const commandLine = layers.at(-1)!;
  settings.keep = 'keep' in commandLine && !commandLine.keep ? [] : layers.flatMap(({ keep = [] }) => keep);
  const layerOf = (key: string): number => layers.findLastIndex((layer) => key in layer);
  for (let conflict = firstConflictIn(settings); conflict; conflict = firstConflictIn(settings)) {
    const { mode, option, describe } = conflict;
    const isTie = layerOf(mode) === layerOf(option);
    if (isTie && (layerOf(mode) === layers.length - 1 || (mode !== 'layout' && mode !== 'stream'))) {
      throw new UsageError(`${optionLabel(option, settings)} ${describe(optionLabel(mode, settings))}`);
    }
    settings[(layerOf(mode) < layerOf(option) || (isTie && mode === 'stream') ? mode : option) as FlagKey] = undefined;
  }
  return settings;
}

/** Throws a `UsageError` for a command-line option that does not apply to this command or to this output format. */
function rejectInapplicable(runsGit: boolean, explicit: Settings, settings: Settings): void {
  const { graph, isDocument } = outputOf(settings);
  const [, filterFlag] = FLAG_LIST.find(([key, { filterOnly }]) => filterOnly && runsGit && key in explicit) ?? [];
  if (filterFlag) {
    throw new UsageError(
      `${dashed(filterFlag.names[0])} applies only to piped and saved logs; use githistorian-filter instead`,
    );
  }
  const [, launcherFlag] = FLAG_LIST.find(([key, { launcherOnly }]) => launcherOnly && !runsGit && explicit[key]) ?? [];
  if (launcherFlag) {
    const name = dashed(launcherFlag.names[0]);
    throw new UsageError(`${name} does not apply to a piped or saved log; use git historian ${name}`);
  }
  if (
    explicit.link !== undefined &&
    !isDocument &&
    !isForPeople({ to: settings.to, width: settings.width ?? screenColumns() })
  ) {
    throw new UsageError('--link needs SVG, HTML, Markdown or text with a width; add --to or --width');
  }
  if (explicit.width && graph !== 'characters') {
    throw new UsageError(`--width applies only to text and Markdown; remove --width or --to ${settings.to!}`);
  }
}

/**
 * Returns the git arguments of a preferences file, with one more `--not` appended if they have an odd number of them.
 * That ends the negation, so that it does not apply to the command-line arguments that follow.
 */
function withNotClosed(gitArgs: readonly string[]): readonly string[] {
  return gitArgs.filter((arg) => arg === '--not').length % 2 === 1 ? [...gitArgs, '--not'] : gitArgs;
}

/**
 * Merges the command line, the preferences and the terminal's defaults into a `Request`. The command line overrides the
 * preferences, and both override the defaults.
 */
export function makeRequest(
  runsGit: boolean,
  args: Arguments,
  preferences: Preferences,
  config: Config,
  onWarning: Warn,
): Request {
  const explicit = args.settings;
  // `--deletable` needs the search for copies, even if the preferences turn it off for speed.
  const implied = explicit.deletable ? { copies: true } : {};
  const settings = reconcile([preferences.user, preferences.repository, { ...implied, ...explicit }]);
  rejectInapplicable(runsGit, explicit, settings);
  const { answersWith } = viewFor(libraryOptions(settings)) ?? {};
  if (explicit.brief && !answersWith) throw new UsageError('--brief needs --overview, --trace or --missing');
  // `git log` has an `--exit-code` too, and scripts may give it to `git historian`. So this is not an error.
  if (explicit.exitCode && answersWith !== 'verdict') {
    onWarning('--exit-code has no effect without --trace or --missing');
  }
  // The preferences list the branches that someone likes to see, not those to delete. Only the first, the base, applies.
  const preferred = [...preferences.targets.keys()].slice(0, settings.deletable ? 1 : undefined);
  const targets = args.targets.length > 0 ? args.targets : preferred;
  const { isText } = outputOf(settings);
  const columns = isText ? screenColumns() : undefined;
  const pager = isText && settings.pager !== false ? choosePager(config, runsGit) : undefined;
  return {
    settings,
    explicit,
    options: {
      ...libraryOptions(settings),
      ...terminalOptions(settings, { columns, pager, config }),
      // With a width, names are written for people to read. A pipe needs their exact bytes, whatever `--width` says.
      ...(settings.deletable && { width: columns }),
      targets,
      onWarning,
    },
    gitArgs: [...withNotClosed(preferences.gitArgs), ...args.gitArgs],
    paths: args.rest,
    isPrettyUntrusted: !('pretty' in explicit) && 'pretty' in preferences.repository,
    hasExitCode: settings.exitCode === true && answersWith === 'verdict',
    isOnScreen: columns !== undefined,
    pager,
  };
}

/**
 * Returns the format in which git should print each commit's text. A `--pretty` from an untrusted preferences file is
 * checked again here, because it may name one of the user's `pretty.*` aliases, and that alias may run commands.
 */
export function formatFor(
  { settings: { pretty }, options, isPrettyUntrusted }: Request,
  config: Config | undefined,
): Format {
  if (pretty === undefined) {
    if (isForPeople(options)) return FIELDS_FORMAT;
    return outputOf(options).isDocument ? TITLED_FORMAT : DEFAULT_FORMAT;
  }
  const format = resolveFormat(pretty, config);
  if (!format) {
    const hint = isPrettyUntrusted
      ? 'fix it in the preferences, or use --no-file'
      : "give a format such as '%h %s' or medium, or use --patch to show patches";
    throw new UsageError(`invalid --pretty format ${quote(pretty)}; ${hint}`);
  }
  if (isPrettyUntrusted && runsCommands(format)) {
    throw new UsageError(`the --pretty alias ${quote(pretty)} in the preferences ${RUNS_COMMANDS}`);
  }
  return format;
}
