import type { HistoryOptions } from '../history/link/build.js';
import type { ReadOptions } from '../input/read.js';
import type { StraightOptions } from '../layout/straight/plan.js';
import type { RenderOptions } from '../render/options.js';
import type { SelectOptions } from '../select/selection.js';
import type { ViewOptions } from '../views/table.js';

export const LAYOUTS = ['straight', 'git'] as const;

/**
 * Which commits to draw, and how to arrange them. The options that choose the output are included, because the format
 * sets some of the layout's defaults, such as `maxSpan`, and a trace for people draws fewer branches.
 */
export interface LayoutOptions
  extends SelectOptions, ViewOptions, StraightOptions, Pick<RenderOptions, 'to' | 'width' | 'brief' | 'graphOnly'> {
  /** The layout to use: `straight`, the default, or `git` for the layout of `git log --graph`. */
  readonly layout?: (typeof LAYOUTS)[number];
}

export interface StreamOptions {
  /**
   * Whether to draw while the log is still being read. The log must list children before parents. Targets then hide no
   * commits, and only choose which branches get a lane of their own.
   */
  readonly stream?: boolean;
  /**
   * The number of records that a stream reads before it starts to draw. A log that has no more records than this is
   * laid out all at once. Default: 2,000.
   */
  readonly window?: number;
}

/**
 * All the library's options. The same object can be passed to every function, and each uses the options that it needs.
 */
export interface Options extends ReadOptions, HistoryOptions, LayoutOptions, RenderOptions, StreamOptions {}
