import type { HistoryOptions } from '../history/build.js';
import type { SelectOptions } from '../select/select.js';
import { checkCount } from '../select/walk.js';
import { quote, UsageError } from '../base/errors.js';
import type { ReadOptions } from '../input/read.js';
import type { StraightOptions } from '../layout/straight/plan.js';
import { ALIGNMENTS, CHARSETS, FORMATS, type RenderOptions } from '../render/options.js';
import { parsePalette } from '../render/color/palette.js';

export const LAYOUTS = ['straight', 'git'] as const;

/** What to draw, and how to arrange it. */
export interface LayoutOptions extends SelectOptions, StraightOptions {
  /** `straight`, the default, or `git` for the layout of `git log --graph`. */
  readonly layout?: (typeof LAYOUTS)[number];
}

/** The options of every stage. Each stage takes the same object, and reads its own. */
export interface Options extends ReadOptions, HistoryOptions, LayoutOptions, RenderOptions {}

const CHOICES = { layout: LAYOUTS, to: FORMATS, charset: CHARSETS, align: ALIGNMENTS };
const LISTS = ['targets', 'order', 'highlight', 'remoteNames'] as const;

/** The options among these that have no meaning in git's layout. */
export function straightOnly(options: Options): (keyof Options)[] {
  const given = {
    order: options.order !== undefined,
    maxLanes: options.maxLanes !== undefined,
    shareLanes: options.shareLanes === false,
    flipHeads: options.flipHeads,
    flipHorizontally: options.flipHorizontally,
    align: options.align !== undefined,
    charset: (options.charset ?? 'ascii') !== 'ascii',
    to: (options.to ?? 'text') !== 'text',
  };
  return (Object.keys(given) as (keyof typeof given)[]).filter((name) => given[name]);
}

/** Throws a `UsageError` for a value that cannot work, for the sake of callers with no type checker. */
export function checkOptions(options: Options): void {
  for (const [name, choices] of Object.entries<readonly string[]>(CHOICES)) {
    const value = options[name as keyof typeof CHOICES];
    if (value === undefined || choices.includes(value)) continue;
    throw new UsageError(`${name} cannot be ${quote(value)}; use one of ${choices.join(', ')}`);
  }
  const notList = LISTS.find((name) => typeof (options[name] as unknown) === 'string');
  if (notList) throw new UsageError(`${notList} is a string; give an array of them`);
  checkCount('limit', options.limit);
  checkCount('maxLanes', options.maxLanes);
  if (options.palette !== undefined) parsePalette(options.palette);
  const [misfit] = options.layout === 'git' ? straightOnly(options) : [];
  if (misfit) throw new UsageError(`${misfit} has no meaning in git's layout; leave out one of the two`);
}
