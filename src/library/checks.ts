// Checks for options that have an invalid value, or that conflict with each other.
import { quote, UsageError } from '../base/errors.js';
import { enabledKeys } from '../base/switches.js';
import { COPY_KINDS, type Copy } from '../changes/given.js';
import type { LocalBranchData } from '../history/checkout/given-checkout.js';
import { parsePalette } from '../render/color/palette.js';
import { outputOf, FORMATS } from '../render/formats.js';
import { ALIGNMENTS, CHARSETS } from '../render/options.js';
import { checkCount } from '../select/walk.js';
import { viewsIn } from '../views/table.js';
import { layoutOf } from './layouts.js';
import { LAYOUTS, type Options } from './options.js';

type Name = keyof Options;

/** The options that accept only a fixed list of values. */
const CHOICES = { layout: LAYOUTS, to: FORMATS, charset: CHARSETS, align: ALIGNMENTS, colorLevel: [1, 2, 3] };

const isString = (value: unknown): boolean => typeof value === 'string';
const isStrings = (value: unknown): boolean => Array.isArray(value) && value.every(isString);

const isPattern = (value: unknown): boolean => isString(value) || typeof value === 'number' || value instanceof RegExp;

function isCopy(value: Partial<Copy> | null): boolean {
  return isString(value?.id) && isString(value?.of) && COPY_KINDS.some((kind) => kind === value?.kind);
}

function isLocalBranch(value: Partial<LocalBranchData> | null): boolean {
  return isString(value?.name) && [value?.upstream, value?.worktree].every((field) => isString(field ?? ''));
}

/** Describes a value of the wrong type, for an error such as "highlight is a string". */
function kindOf(value: unknown): string {
  if (Array.isArray(value)) return 'an array of another type';
  return typeof value === 'object' ? 'of another type' : `a ${typeof value}`;
}

/**
 * The options that are checked by type. Each entry has the words for the type in an error message, a test for the type,
 * and the names of the options that must have that type.
 */
const TYPES: readonly (readonly [kind: string, fits: (value: unknown) => boolean, names: readonly Name[]])[] = [
  ['an array of strings', isStrings, ['targets', 'order', 'highlight', 'remoteNames', 'keep']],
  ['a string', isString, ['trace', 'missing', 'palette', 'link', 'encoding']],
  ['a string or a RegExp, or an array of them', (value) => [value].flat().every(isPattern), ['grep']],
  ['an array of { id, kind, of }', (value) => Array.isArray(value) && value.every(isCopy), ['copies']],
  ['an array of { name, … }', (value) => Array.isArray(value) && value.every(isLocalBranch), ['localBranches']],
  ['a number', Number.isFinite, ['now']],
  ['a function', (value) => typeof value === 'function', ['onWarning']],
  ['a Map', (value) => typeof (value as Partial<Map<string, unknown>> | null)?.get === 'function', ['texts']],
];

/**
 * Returns the names of the given options that prevent streaming, because they need the whole log before the first row
 * can be drawn.
 */
export function optionsNeedingWholeLog(options: Options): Name[] {
  const given = enabledKeys<Name>({
    flipVertically: options.flipVertically,
    flipHorizontally: options.flipHorizontally,
    flipHeads: options.flipHeads,
    to: !outputOf(options).isText,
    align: options.align === 'all',
    highlight: options.highlight !== undefined,
    copies: options.copies !== undefined,
    boundary: options.boundary,
    leftRight: options.leftRight,
    placeholders: options.placeholders === false && !layoutOf(options).streamsWithoutPlaceholders,
  });
  return [...viewsIn(options), ...given];
}

/** Two options that cannot be used together. */
export interface Conflict {
  /** The option that chooses a way of drawing: `layout`, `stream`, or the option of a view. */
  readonly mode: Name;
  /** The name of the option that cannot be combined with the chosen layout, streaming or view. */
  readonly option: Name;
  /**
   * Returns the end of the error message, such as "cannot be combined with --fold". Its argument is the name to print
   * for the layout, streaming or view, because the library and the commands spell option names differently.
   */
  readonly describe: (mode: string) => string;
}

/**
 * Lists the conflicts among the options: first the options that the layout does not support, then those that prevent
 * streaming, and then each view after the first, since only one view is allowed.
 */
export function conflictsIn(options: Options): Conflict[] {
  const [view, ...otherViews] = viewsIn(options);
  const conflicts = (mode: Name | undefined, names: Name[], reason = ''): Conflict[] => {
    const wording = (modeName: string): string => `cannot be combined with ${modeName}${reason}`;
    return mode ? names.map((name): Conflict => ({ mode, option: name, describe: wording })) : [];
  };
  return [
    ...conflicts('layout', layoutOf(options).unsupportedOptions(options)),
    ...conflicts(
      options.stream ? 'stream' : undefined,
      optionsNeedingWholeLog(options),
      ', which draws before the log ends',
    ),
    ...conflicts(view, otherViews),
    ...conflicts(
      options.deletable ? 'deletable' : undefined,
      enabledKeys<Name>({ to: !outputOf(options).isText, graphOnly: options.graphOnly }),
      ', which prints only names',
    ),
    ...conflicts(options.brief ? 'brief' : undefined, enabledKeys<Name>({ graphOnly: options.graphOnly })),
  ];
}

/** Throws a `UsageError` unless `link` is an http or https address that contains `%H` and no control characters. */
export function checkLink(link: string): void {
  if (/^https?:\/\/[^\s/]\S*$/i.test(link) && link.includes('%H') && !/[\x00-\x1f\x7f-\x9f]/.test(link)) return;
  throw new UsageError(`--link cannot be ${quote(link)}; give an http or https address with %H for the id`);
}

/**
 * Returns the options with loose values from plain JavaScript converted to the declared types. `null` becomes
 * undefined, and a `Set` becomes an array. `false` becomes undefined for the options listed in `TYPES`, none of which
 * is a boolean, so that `onWarning: isVerbose && log` works.
 */
function normalized(options: Options): Options {
  const changes: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(options) as [Name, unknown][]) {
    const isUnset = value === null || (value === false && TYPES.some(([, , names]) => names.includes(name)));
    if (isUnset) changes[name] = undefined;
    else if (value instanceof Set) changes[name] = [...value];
  }
  return Object.keys(changes).length > 0 ? { ...options, ...changes } : options;
}

/**
 * Validates a caller's options, and returns them with loose values such as `null` normalised. Throws a `UsageError` if
 * an option has an invalid value, or if two options conflict. Types are checked too, because a caller in plain
 * JavaScript has no compiler to check them.
 */
export function checkedOptions(given: Options): Options {
  if (typeof given !== 'object' || (given as unknown) === null) throw new UsageError('the options must be an object');
  const options = normalized(given);
  for (const [name, choices] of Object.entries<readonly unknown[]>(CHOICES)) {
    const value = options[name as keyof typeof CHOICES];
    if (value === undefined || choices.includes(value)) continue;
    throw new UsageError(`${name} cannot be ${quote(String(value))}; use one of ${choices.join(', ')}`);
  }
  for (const [kind, fits, names] of TYPES) {
    const wrong = names.find((name) => options[name] !== undefined && !fits(options[name]));
    if (wrong) throw new UsageError(`${wrong} is ${kindOf(options[wrong])}; give ${kind}`);
  }
  for (const name of ['limit', 'maxLanes', 'width', 'window'] as const) checkCount(name, options[name]);
  if (options.window === 0) throw new UsageError('window is 0; give a whole number, 1 or more');
  if (options.maxSpan !== 'auto') checkCount('maxSpan', options.maxSpan);
  if (options.palette !== undefined) parsePalette(options.palette);
  if (options.link !== undefined) checkLink(options.link);
  const [conflict] = conflictsIn(options);
  if (!conflict) return options;
  const mode = conflict.mode === 'layout' ? layoutOf(options).title : conflict.mode;
  throw new UsageError(`${conflict.option} ${conflict.describe(mode)}`);
}
