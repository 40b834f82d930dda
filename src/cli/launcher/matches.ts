// Has git search for the commits that a view such as `--fold` or `--grep` shows.
//
// git lists commits by date, and stops at the limit. When it follows several first-parent lines and dates are equal, as
// they are after a rebase, it can list a commit before that commit's descendants:
//
//     A---B---C---D---E  upper       git log --first-parent -3 lower upper   lists   A E D
//     lower                          the three newest commits are                    E D C
//
// A sort option would not help: it makes git search the whole history, and it ignores the ancestry that runs through a
// merge's second parent. So we check git's list against the graph, and search again only if a commit was passed over.
import { NONE } from '../../base/collections/adjacency.js';
import { readLogRecords } from '../../git/log/records.js';
import type { Linked } from '../../history/link/edge-list.js';
import { link } from '../../history/link/linker.js';
import type { LogRecord } from '../../index.js';
import type { Tip } from '../../select/names/resolve.js';
import type { RepositoryNeeds } from '../../select/view/view.js';
import type { Query } from './query.js';

async function search(query: Query, args: readonly string[], revisions: readonly string[]): Promise<LogRecord[]> {
  const { request, repository } = query;
  const matched: LogRecord[] = [];
  for await (const records of readLogRecords(query.logCall(args, revisions, request.paths), repository.shallow)) {
    for (const record of records) matched.push(record);
  }
  return link(matched).records;
}

/**
 * Runs the `git log` that finds the commits that a view such as `--fold` or `--grep` shows. Returns the commits that
 * match the user's git options and paths, with their text. Returns an empty list for a view that needs no such search,
 * such as `--overview`.
 */
export async function readMatchedCommits(query: Query, needs: RepositoryNeeds): Promise<LogRecord[]> {
  const { searchOptions } = needs;
  const { limit } = query.options;
  if (!searchOptions) return [];
  const ownRevisions = needs.searchedRevisions?.(query.targets);
  if (ownRevisions) return search(query, query.selectionArgs(searchOptions, undefined), ownRevisions);
  // Ask for one commit more than the limit, so that we know whether to draw a placeholder for further commits.
  return search(query, query.selectionArgs(searchOptions, limit === undefined ? limit : limit + 1), query.revisions);
}

/**
 * Returns the index of the commit `id` in `records`, which lists children before parents. Returns `records.length` if
 * the commit is not in the list.
 */
function positionIn({ nodes, table, records }: Linked, id: string): number {
  return Math.min(nodes[table.find(id)] ?? Infinity, records.length);
}

/**
 * Corrects the result of `git log --first-parent -n LIMIT` over several branches. If commit dates are equal, git can
 * list a commit before its descendants, and so keep the wrong commits within the limit.
 *
 * `matched` is git's result. `graph` is the history of the tips `starts`, children first, read at least down to the
 * matches within the limit. Returns the matching commits that come first in `graph`, up to one more than the limit.
 * Returns undefined if git's result needs no correction.
 */
export async function correctMatches(
  query: Query,
  { searchOptions = [], searchesFirstParents }: RepositoryNeeds,
  { matched, starts, graph }: { matched: readonly LogRecord[]; starts: readonly Tip[]; graph: Linked },
): Promise<LogRecord[] | undefined> {
  const { limit = Infinity } = query.options;
  const tips = new Set(starts.filter(({ excluded }) => !excluded).map(({ id }) => id));
  if (!searchesFirstParents || tips.size < 2 || matched.length <= limit || limit === 0) return undefined;
  const listed = new Set(matched.slice(0, limit).map(({ id }) => id));
  const lowest = [...listed].reduce((position, id) => Math.max(position, positionIn(graph, id)), NONE);

  const onLines = new Set(tips);
  let hasPassedOver = false;
  for (const { id, parents } of graph.records.slice(0, lowest)) {
    if (!onLines.has(id)) continue;
    hasPassedOver ||= !listed.has(id);
    if (parents[0] !== undefined) onLines.add(parents[0]);
  }
  const lowestId = graph.records[lowest]?.id;
  if (!hasPassedOver || lowestId === undefined) return undefined;

  // A commit that was passed over cannot be an ancestor of the lowest match, so the second search can stop there.
  const more = await search(query, query.selectionArgs(searchOptions, undefined), [...query.revisions, `^${lowestId}`]);
  const byId = new Map([...more, ...matched].map((record) => [record.id, record]));
  const first = [...byId.values()]
    .sort((a, b) => positionIn(graph, a.id) - positionIn(graph, b.id))
    .slice(0, limit + 1);
  return first.slice(0, limit).every(({ id }) => listed.has(id)) ? undefined : first;
}
