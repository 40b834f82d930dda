// The table of views. To add a view, write a `View` in a folder beside this file, and add its option and an entry here.
import type { View } from '../select/view/view.js';
import { FOLD } from './fold/view.js';
import type { GrepOptions } from './grep/search.js';
import { grepView } from './grep/view.js';
import { MAP } from './map/view.js';
import { missingView } from './missing/view.js';
import { OVERVIEW } from './overview/view.js';
import { traceView } from './trace/view.js';

/** The options that choose a view. At most one view may be chosen. */
export interface ViewOptions extends GrepOptions {
  /** Whether to show only merges, forks, tips, roots and commits with refs. */
  readonly map?: boolean;
  /** Whether to show how each target compares with the first target, such as its commits ahead and behind. */
  readonly overview?: boolean;
  /** Whether to show only first-parent commits, so that a merged branch is reduced to the row of its merge. */
  readonly fold?: boolean;
  /** The revision of a commit to trace. The drawing shows whether and how that commit reached each target. */
  readonly trace?: string;
  /** The name of a branch. The drawing lists the first-parent changes of the base that this branch does not have. */
  readonly missing?: string;
}

/** Each key is the name of the option that turns the view on. */
const VIEWS = {
  map: () => MAP,
  overview: () => OVERVIEW,
  fold: () => FOLD,
  trace: ({ trace }) => traceView(trace),
  missing: missingView,
  grep: grepView,
} satisfies { [Name in keyof ViewOptions]: (options: ViewOptions) => View };

export type ViewName = keyof typeof VIEWS;

/** The views that `grep` narrows. With any other view, `grep` is a second view, and so a conflict. */
const NARROWED_BY_GREP: readonly ViewName[] = ['missing'];

/** The names of the views that these options turn on. More than one is a conflict, which `conflictsIn` reports. */
export function viewsIn(options: ViewOptions): ViewName[] {
  // An empty string is still a pattern for `grep`, and a mistake to report for a revision.
  const names = (Object.keys(VIEWS) as ViewName[]).filter((name) =>
    name === 'grep' || typeof options[name] === 'string' ? options[name] !== undefined : options[name],
  );
  return names.some((name) => NARROWED_BY_GREP.includes(name)) ? names.filter((name) => name !== 'grep') : names;
}

export function viewFor(options: ViewOptions): View | undefined {
  const [name] = viewsIn(options);
  return name && VIEWS[name](options);
}

/** The view for git's own filters, such as `--author`: git finds the commits, and the view connects them. */
export const GIT_FILTER_VIEW: View = grepView({});

/** True if `grep` is set, so that the user's regular expressions may have to be run on a log's text. */
export function hasUserPatterns({ grep }: ViewOptions): boolean {
  return grep !== undefined;
}
