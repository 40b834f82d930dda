// The table of views. To add a view, write a `View` in a folder beside this file, and add its option and an entry here.
import type { OutputChoice } from '../render/formats.js';
import type { TargetOptions } from '../select/names/targets.js';
import type { View } from '../select/view/view.js';
import { FOLD } from './fold/view.js';
import type { GrepOptions } from './grep/search.js';
import { grepView } from './grep/view.js';
import { MAP } from './map/view.js';
import { missingView } from './missing/view.js';
import type { OverviewOptions } from './overview/report.js';
import { overviewView } from './overview/view.js';
import { traceView, type TraceOptions } from './trace/view.js';

/** The options that choose a view. At most one view may be chosen. */
export interface ViewOptions extends GrepOptions, OverviewOptions, TraceOptions {
  /** Whether to show only merges, forks, tips, roots and commits with refs. */
  readonly map?: boolean;
  /** Whether to show only first-parent commits, so that a merged branch is reduced to the row of its merge. */
  readonly fold?: boolean;
  /** The name of a branch. The drawing lists the first-parent changes of the base that this branch does not have. */
  readonly missing?: string;
}

/** The options from which a view is built. Some views depend on the targets and on the kind of output too. */
type ViewRequest = ViewOptions & TargetOptions & OutputChoice;

/** Each key is the name of the option that turns the view on. */
const VIEWS = {
  map: () => MAP,
  overview: overviewView,
  deletable: overviewView,
  fold: () => FOLD,
  trace: traceView,
  missing: missingView,
  grep: grepView,
} satisfies { [Name in keyof ViewOptions]: (options: ViewRequest) => View };

export type ViewName = keyof typeof VIEWS;

/**
 * For each view, the option of another view that may go with it. `grep` narrows the list of `missing`, and `deletable`
 * reduces `overview` to names. Any other pair of views is a conflict.
 */
const INCLUDES: Partial<Record<ViewName, ViewName>> = { missing: 'grep', deletable: 'overview' };

const TAKES_VALUE: readonly ViewName[] = ['trace', 'missing', 'grep'];

/** The names of the views that these options turn on. More than one is a conflict, which `conflictsIn` reports. */
export function viewsIn(options: ViewOptions): ViewName[] {
  // An empty string is still a pattern for `grep`, and a mistake to report for a revision. It turns a switch off.
  const names = (Object.keys(VIEWS) as ViewName[]).filter((name) =>
    TAKES_VALUE.includes(name) ? options[name] !== undefined : options[name],
  );
  return names.filter((name) => !names.some((other) => INCLUDES[other] === name));
}

export function viewFor(options: ViewRequest): View | undefined {
  const [name] = viewsIn(options);
  return name && VIEWS[name](options);
}

/** The view for git's own filters, such as `--author`: git finds the commits, and the view connects them. */
export const GIT_FILTER_VIEW: View = grepView({});

/** True if `grep` is set, so that the user's regular expressions may have to be run on a log's text. */
export function hasUserPatterns({ grep }: ViewOptions): boolean {
  return grep !== undefined;
}
