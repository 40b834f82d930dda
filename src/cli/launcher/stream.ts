import { withRole } from '../../git/log/options.js';
import { link } from '../../history/link/linker.js';
import { drawBatches, StreamDriver, MAX_WINDOW_GROWTH, DEFAULT_WINDOW } from '../../library/stream-driver.js';
import { optionsNeedingWholeLog } from '../../library/checks.js';
import type { Drawing } from '../command.js';
import { rejectConflicts } from './checks.js';
import { logInputOf, runLog, sortSensitiveArgs } from './log-input.js';
import type { Query } from './query.js';

/**
 * Decides whether to draw while git is still writing. We read the whole log first whenever a stream could fail or could
 * give a different drawing. Throws if the user combined `--stream` with a git option that needs the whole log.
 */
export function shouldStream(query: Query): boolean {
  const { options, gitArgs, request, view } = query;
  const conflicts = [...(view ? withRole(gitArgs, 'filter') : []), ...withRole(gitArgs, 'unsorted')];
  if (request.explicit.stream) rejectConflicts('--stream', conflicts, 'because it needs the whole log');
  if (!(options.stream ?? request.isOnScreen) || [...conflicts, ...optionsNeedingWholeLog(options)].length > 0) {
    return false;
  }
  // A stream counts its rows to apply `-n`, but stashes do not count.
  if (query.stashes.length > 0 && options.limit !== undefined) return false;
  // git's layout always has git sort the log, so streaming costs nothing extra. But with a limit, we know only at the
  // end which lines continue past the last row.
  if (query.layout.sortsBeforeLimit) return options.limit === undefined && withRole(gitArgs, 'unknown').length === 0;
  // A stream needs a sorted log, and sorting makes git walk the whole history first. A short log is faster unsorted.
  const isShort = (options.limit ?? Infinity) <= MAX_WINDOW_GROWTH * DEFAULT_WINDOW;
  // With `--first-parent`, git sorts by first parents only, so a merge's other parents may be listed long before it.
  return !isShort && !options.firstParent && sortSensitiveArgs(query).length === 0;
}

/** Draws the query's `git log` while git writes it. The log is read only as fast as the output is consumed. */
export function streamLog(query: Query): Drawing {
  const { targets, options, request } = query;
  const driver = new StreamDriver(
    { ...options, stream: true },
    {
      inputOf: (records) => logInputOf(query, link(records)),
      refsOf: ({ id }) => query.labels.byId().get(id) ?? [],
      errorForMissingTarget: () => undefined,
      awaitedIds: request.paths.length > 0 ? [] : targets.given.filter(({ excluded }) => !excluded).map(({ id }) => id),
      isSorted: true,
      hasAllParents: !query.mayExcludeParents,
    },
  );
  return { chunks: drawBatches(driver, runLog(query, true)), summary: () => driver.summary() };
}
