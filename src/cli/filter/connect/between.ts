// Reads from the repository the commits that a log left out, but that have an ancestor in the log.
import { readRevListRecords } from '../../../git/log/records.js';
import type { Repository } from '../../../git/repository.js';
import { historyOf } from '../../../history/link/build.js';
import { link } from '../../../history/link/linker.js';
import { namedParents, type LogRecord } from '../../../input/record.js';

/**
 * How many commits an unsorted walk reads after the last commit that the log lists. A wrong clock can make git print a
 * commit later than its parent, so a commit that we need may still follow.
 */
const MARGIN = 5000;

/** Says how much of the history to read when filling the gaps in a log. */
export interface WalkExtent {
  /** Further commits to start from, such as the tips of branches that are to get a column. */
  readonly tips: readonly string[];
  /** True to read the whole history, because a view will count commits in it. */
  readonly isWhole?: boolean;
  /**
   * True if the answer is needed soon. git is then asked to sort only if the repository has a commit-graph file,
   * because otherwise a sort makes git read the whole history first.
   */
  readonly isUrgent: boolean;
}

/**
 * Reads the history from the top until every commit in `listed` has appeared, or to its end if `extent.isWhole` is
 * true. In the result, children come before their parents.
 */
async function walkDown(
  repository: Repository,
  listed: ReadonlyMap<string, LogRecord>,
  extent: WalkExtent,
): Promise<LogRecord[]> {
  const named = namedParents([...listed.values()]);
  const starts = [...extent.tips, ...[...listed.keys()].filter((id) => !named.has(id))];
  const isSorted = !extent.isUrgent || repository.hasCommitGraph;
  const walked: LogRecord[] = [];
  let awaited = listed.size;
  let margin = extent.isWhole ? Infinity : isSorted ? 0 : MARGIN;
  for await (const records of readRevListRecords(starts, repository.shallow, isSorted)) {
    for (const record of records) {
      walked.push(record);
      if (listed.has(record.id)) awaited--;
      else if (awaited === 0) margin--;
    }
    if (awaited === 0 && margin <= 0) break;
  }
  if (isSorted) return walked;
  const { order, records } = historyOf(link(walked), {});
  return Array.from(order, (node) => records.at(node)!);
}

/**
 * Returns the commits in `listed` and the commits that lead to them from other listed commits or from `extent.tips`,
 * children first. If `extent.isWhole` is true, returns all their ancestors too.
 */
export async function readBetween(
  repository: Repository,
  listed: ReadonlyMap<string, LogRecord>,
  extent: WalkExtent,
): Promise<LogRecord[]> {
  const walked = await walkDown(repository, listed, extent);
  if (extent.isWhole) return walked;
  const leadsToListed = new Set(listed.keys());
  for (const { id, parents } of walked.toReversed()) {
    if (parents.some((parent) => leadsToListed.has(parent))) leadsToListed.add(id);
  }
  return walked.filter(({ id }) => leadsToListed.has(id));
}
