// Which options are wrong, alone or together.
import { quote, UsageError } from '../base/errors.js';
import { enabledKeys } from '../base/switches.js';
import { parsePalette } from '../render/color/palette.js';
import { outputOf, FORMATS } from '../render/formats.js';
import { ALIGNMENTS, CHARSETS } from '../render/options.js';
import { COPY_KINDS, type Copy } from '../select/copies.js';
import { checkCount } from '../select/walk.js';
import { viewsIn } from '../views/table.js';
import { layoutOf } from './layouts.js';
import { LAYOUTS, type Options } from './options.js';

type Name = keyof Options;

const CHOICES = { layout: LAYOUTS, to: FORMATS, charset: CHARSETS, align: ALIGNMENTS, colorLevel: [1, 2, 3] };

const isString = (value: unknown): boolean => typeof value === 'string';
const isStrings = (value: unknown): boolean => Array.isArray(value) && value.every(isString);

function isCopy(value: Partial<Copy> | null): boolean {
  return isString(value?.id) && isString(value?.of) && COPY_KINDS.some((kind) => kind === value?.kind);
}

function kindOf(value: unknown): string {
  if (Array.isArray(value)) return 'an array of another type';
  return typeof value === 'object' ? 'of another type' : `a ${typeof value}`;
}

/** What each other option must be. */
const TYPES: readonly (readonly [kind: string, fits: (value: unknown) => boolean, names: readonly Name[]])[] = [
  ['an array of strings', isStrings, ['targets', 'order', 'highlight', 'remoteNames']],
  ['a string', isString, ['trace', 'palette', 'link', 'encoding']],
  ['a string, or an array of them', (value) => isString(value) || isStrings(value), ['grep']],
  ['an array of { id, kind, of }', (value) => Array.isArray(value) && value.every(isCopy), ['copies']],
  ['a number', Number.isFinite, ['now']],
  ['a function', (value) => typeof value === 'function', ['onWarning']],
  ['a Map', (value) => typeof (value as Partial<Map<string, unknown>> | null)?.get === 'function', ['texts']],
];

/** The options among these that cannot draw a row before the log has ended. */
export function needWholeLog(options: Options): Name[] {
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

/** Two options that cannot go together. */
export interface Clash {
  readonly mode: Name;
  readonly misfit: Name;
  /** What is wrong with the misfit, given how to spell the mode. */
  readonly fault: (mode: string) => string;
}

export function clashesIn(options: Options): Clash[] {
  const [view, ...otherViews] = viewsIn(options);
  const clashes = (mode: Name | undefined, misfits: Name[], fault: Clash['fault']): Clash[] =>
    mode ? misfits.map((misfit) => ({ mode, misfit, fault })) : [];
  return [
    ...clashes('layout', layoutOf(options).misfits(options), (mode) => `has no meaning with ${mode}`),
    ...clashes(
      options.stream ? 'stream' : undefined,
      needWholeLog(options),
      (mode) => `needs the whole log, and so cannot go with ${mode}`,
    ),
    ...clashes(view, otherViews, (mode) => `is a view, and so is ${mode}`),
  ];
}

export function checkLink(link: string): void {
  if (/^https?:\/\/[^\s/]\S*$/i.test(link) && link.includes('%H') && !/[\x00-\x1f\x7f-\x9f]/.test(link)) return;
  throw new UsageError(`--link cannot be ${quote(link)}; give an http or https address with %H for the id`);
}

/** Throws a `UsageError` for a value that cannot work, for the sake of callers with no type checker. */
export function checkOptions(options: Options): void {
  if (typeof options !== 'object' || (options as unknown) === null) {
    throw new UsageError('the options must be an object');
  }
  for (const [name, choices] of Object.entries<readonly unknown[]>(CHOICES)) {
    const value = options[name as keyof typeof CHOICES];
    if (value === undefined || choices.includes(value)) continue;
    throw new UsageError(`${name} cannot be ${quote(String(value))}; use one of ${choices.join(', ')}`);
  }
  for (const [kind, fits, names] of TYPES) {
    const misfit = names.find((name) => options[name] !== undefined && !fits(options[name]));
    if (misfit) throw new UsageError(`${misfit} is ${kindOf(options[misfit])}; give ${kind}`);
  }
  for (const name of ['limit', 'maxLanes', 'width', 'window'] as const) checkCount(name, options[name]);
  if (options.window === 0) throw new UsageError('window is 0; give a whole number, 1 or more');
  if (options.maxSpan !== 'auto') checkCount('maxSpan', options.maxSpan);
  if (options.palette !== undefined) parsePalette(options.palette);
  if (options.link !== undefined) checkLink(options.link);
  const [clash] = clashesIn(options);
  if (!clash) return;
  const mode = clash.mode === 'layout' ? layoutOf(options).title : clash.mode;
  throw new UsageError(`${clash.misfit} ${clash.fault(mode)}; leave out one of the two`);
}
