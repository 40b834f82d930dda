import { withRole } from '../../git/log/options.js';
import { stopGit } from '../../git/run.js';
import { link } from '../../history/linker.js';
import { refsById } from '../../history/refs.js';
import { drawBatches, Feeder, MOST_WINDOWS, WINDOW } from '../../library/feed.js';
import { needWholeLog } from '../../library/checks.js';
import type { Drawing } from '../command.js';
import { handleSignals } from '../terminal/signals.js';
import { refuseWith } from './checks.js';
import { inputOf, listedRecords, upsetBySorting } from './listing.js';
import type { Query } from './query.js';

/** Whether to draw while git writes. Where a stream could fail, or draw anything else, the log is read whole. */
export function streams(query: Query): boolean {
  const { options, gitArgs, request, view } = query;
  const obstacles = [...(view ? withRole(gitArgs, 'filter') : []), ...withRole(gitArgs, 'unsorted')];
  if (request.explicit.stream) refuseWith('--stream', obstacles, 'needs the whole log, and so cannot go with');
  if (!(options.stream ?? request.isOnScreen) || [...obstacles, ...needWholeLog(options)].length > 0) return false;
  // git's layout is sorted in any case. Which of its lines run on past a limit shows only at the end.
  if (query.layout.sortsBeforeLimit) return options.limit === undefined && withRole(gitArgs, 'unknown').length === 0;
  // A short log is quicker unsorted, since git need not look at all the history first.
  const isShort = (options.limit ?? Infinity) <= MOST_WINDOWS * WINDOW;
  // Under `--first-parent`, git sorts by first parents alone, so a side parent may come any time before its merge.
  return !isShort && !options.firstParent && upsetBySorting(query).length === 0;
}

/** Draws one `git log` while git writes it, and reads no further than the drawing is read. */
export function streamListing(query: Query): Drawing {
  const { targets, options, request } = query;
  // Beside a pager, git does not get the terminal's signals.
  if (request.pager !== undefined) {
    handleSignals(() => {
      stopGit();
      return 'end';
    });
  }
  let labels: ReturnType<typeof refsById> | undefined;
  const feeder = new Feeder(
    { ...options, stream: true },
    {
      inputOf: (records) => inputOf(query, link(records)),
      refsOf: ({ id }) => (labels ??= refsById(query.labels.all)).get(id) ?? [],
      missing: () => undefined,
      awaited: request.paths.length > 0 ? [] : targets.given.filter(({ excluded }) => !excluded).map(({ id }) => id),
      isSorted: true,
      isClosed: !query.excludes,
    },
  );
  return { chunks: drawBatches(feeder, listedRecords(query, true)), summary: () => feeder.summary() };
}
