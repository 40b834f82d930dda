// Reads the commits that a log left out, as far as they lead to commits that it lists.
import { readRevListRecords } from '../../../git/log/records.js';
import type { Repository } from '../../../git/repository.js';
import { historyOf } from '../../../history/build.js';
import { link } from '../../../history/linker.js';
import { namedParents, type LogRecord } from '../../../input/record.js';

/** Without a sort, a walk reads this many commits past the last listed one, in case a wrong clock has put one late. */
const MARGIN = 5000;

export interface WalkExtent {
  /** Further commits to start from, such as the tips of branches that are to get a column. */
  readonly tips: readonly string[];
  /** Read the whole history, because a view will count commits in it. */
  readonly isWhole?: boolean;
  /** Answer soon even without a commit-graph file, where a sort would make git read the whole history first. */
  readonly isUrgent: boolean;
}

/** Reads the history from the top until every listed commit has come. Children come before their parents. */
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
  return Array.from(order, (node) => records[node]!);
}

/** The listed commits and the commits that lead to them, children first. The rest is left out, unless `isWhole`. */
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
