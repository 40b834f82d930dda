import type { HistoryOptions } from '../history/build.js';
import type { ReadOptions } from '../input/read.js';
import type { StraightOptions } from '../layout/straight/plan.js';
import type { RenderOptions } from '../render/options.js';
import type { SelectOptions } from '../select/selection.js';
import type { ViewOptions } from '../views/table.js';

export const LAYOUTS = ['straight', 'git'] as const;

/** What to draw, and how to arrange it. The format is among these since it sets some defaults. */
export interface LayoutOptions extends SelectOptions, ViewOptions, StraightOptions, Pick<RenderOptions, 'to'> {
  /** `straight`, the default, or `git` for the layout of `git log --graph`. */
  readonly layout?: (typeof LAYOUTS)[number];
}

export interface StreamOptions {
  /** Draw while the log is still being read. It must have children before parents, and all of it is drawn. */
  readonly stream?: boolean;
  /** How many records a stream reads before it draws. A log that ends within them is drawn as if buffered. Default: 2,000. */
  readonly window?: number;
}

/** The options of every stage. Each stage takes the same object, and reads its own. */
export interface Options extends ReadOptions, HistoryOptions, LayoutOptions, RenderOptions, StreamOptions {}
