// Connects a log: turns its records into the input of a drawing, with the help of the log's repository.
//
// A filtered log leaves commits out, so its records alone do not say how they are related. Suppose that `git log
// --author=ana` lists only D and A:
//
//     history      log      drawing
//     D  ana       D        D
//     C  bob                |
//     B  bob                |
//     A  ana       A        A
//
// D's parent is C, which the log lacks. We read C and B from the repository (`between.ts`) and add them to the graph,
// so that columns and counts follow the true history. A view (`select/view/listed.ts`) then hides C and B again. As in
// any view, the path through the hidden commits becomes an edge, here from D to A.
import type { Repository } from '../../../git/repository.js';
import { historyOf } from '../../../history/link/build.js';
import type { Linked } from '../../../history/link/edge-list.js';
import { link } from '../../../history/link/linker.js';
import type { CommitLookup } from '../../../input/locate/lookup.js';
import type { LogRecord, RecordList } from '../../../input/record.js';
import type { Options } from '../../../library/options.js';
import { NO_REPOSITORY_DATA, type SelectionInput } from '../../../select/input.js';
import { idsOf } from '../../../select/names/resolve.js';
import { resolveTargets, type Targets } from '../../../select/names/targets.js';
import { CONNECTED_LOG } from '../../../select/record-source.js';
import { onlyListed } from '../../../select/view/listed.js';
import type { View } from '../../../select/view/view.js';
import { viewFor } from '../../../views/table.js';
import { RepositoryNames } from '../../launcher/names.js';
import { readBetween } from './between.js';

/** A log that is ready to be drawn, with the parents, refs and omitted commits that its repository supplied. */
export interface Connected {
  readonly input: SelectionInput;
  /** The user's view, if any. If we added commits that the log does not list, this is the result of `onlyListed`. */
  readonly view: View | undefined;
  /** True if a listed commit has a parent that the log left out and that we added from the repository. */
  readonly hasGaps: boolean;
  /** True if the log runs from the oldest commit to the newest, as with `git log --reverse`. */
  readonly isOldestFirst: boolean;
}

/**
 * Whether the log mostly lists parents before their children. `graph` is either empty, or has the log's commits and the
 * commits added from the repository, children first.
 */
function runsOldestFirst(
  records: readonly LogRecord[],
  graph: readonly LogRecord[],
  linked: Linked<RecordList>,
): boolean {
  if (graph.length <= records.length) return linked.backward > linked.forward;
  const rank = new Map(graph.map(({ id }, at) => [id, at]));
  const rising = records.filter(({ id }, at) => at > 0 && rank.get(id)! < rank.get(records[at - 1]!.id)!);
  return 2 * rising.length >= records.length && records.length > 1;
}

/**
 * Merges the commits of `graph` that the log left out into the log's `records`, which keep their order. Each added
 * commit goes just before the first record that follows it in `graph`, or else at the end. For the records D A and the
 * graph D C B A, the result is D C B A.
 */
function interleave(records: readonly LogRecord[], graph: readonly LogRecord[]): LogRecord[] {
  const listed = new Set(records.map(({ id }) => id));
  const rank = new Map(graph.map(({ id }, at) => [id, at]));
  const all: LogRecord[] = [];
  let next = 0;
  const addOthersUpTo = (end: number): void => {
    for (; next < end; next++) if (!listed.has(graph[next]!.id)) all.push(graph[next]!);
  };
  for (const record of records) {
    addOthersUpTo(rank.get(record.id)!);
    all.push(record);
  }
  addOthersUpTo(graph.length);
  return all;
}

/**
 * Returns the ids of the commits that the log does not list, but whose place in the graph matters. These are the user's
 * targets and, if the log seems to be filtered, the tips of the branches that get a column by default.
 */
function tipsBeyond(targets: Targets, { table, nodes, records, parents }: Linked<RecordList>): string[] {
  const { wanted, named, defaults, highlight = [], subject } = targets;
  // A loose end is a commit whose first parent is not in the log. A log with one loose end may merely be short. Several
  // loose ends suggest a filter, which may have dropped the branches' tips too.
  let looseEnds = 0;
  for (let node = 0; node < records.length; node++) {
    if (parents.count(node) > 0 && parents.nodes[parents.start(node)]! >= records.length) looseEnds++;
  }
  const tips = [...wanted, ...named, ...highlight, ...(subject ? [subject] : []), ...(looseEnds > 1 ? defaults : [])];
  return [...new Set(tips.flatMap(idsOf))].filter((id) => !(nodes[table.find(id)]! < records.length));
}

/**
 * Prepares a log for drawing, by adding the repository's refs and the commits that lie between the listed commits.
 * The log's records must have full ids and true parents. `isUrgent` is true in pager mode, where the graph must start soon.
 */
export async function connect(
  repository: Repository,
  linked: Linked<RecordList>,
  options: Options,
  isUrgent: boolean,
): Promise<Connected> {
  const view = viewFor(options);
  view?.checkForLog?.();
  const targets = resolveTargets(new RepositoryNames(repository, []), options, { view });
  const tags = view?.repositoryNeeds?.needsTags ? repository.refs.ofKind('tag').map(({ id }) => id) : [];
  const tips = [...tipsBeyond(targets, linked), ...tags];
  const inputOf = (all: Linked<RecordList>): SelectionInput => ({
    source: CONNECTED_LOG,
    history: historyOf(all, repository.labels([], [])),
    targets,
    repository: NO_REPOSITORY_DATA,
  });
  const isComplete = linked.parents.size === linked.records.length && tips.length === 0;
  if (isComplete && linked.backward <= linked.forward) {
    return { input: inputOf(linked), view, hasGaps: false, isOldestFirst: false };
  }

  const records = [...linked.records];
  const listed = new Map(isComplete ? [] : records.map((record) => [record.id, record]));
  const graph =
    listed.size > 0 ? await readBetween(repository, listed, { tips, isWhole: view !== undefined, isUrgent }) : [];

  const isOldestFirst = runsOldestFirst(records, graph, linked);
  const newestFirst = isOldestFirst ? records.toReversed() : records;
  const hasOthers = graph.length > records.length;
  const all = hasOthers ? link(interleave(newestFirst, graph)) : isOldestFirst ? link(newestFirst) : linked;
  const missing = new Set(Array.from(linked.indexes.subarray(records.length), (index) => linked.table.idAt(index)));
  return {
    input: inputOf(all),
    view: hasOthers ? onlyListed(view, (id) => listed.has(id)) : view,
    hasGaps: graph.some(({ id }) => missing.has(id)),
    isOldestFirst,
  };
}

/**
 * Returns copies of `records` with the full ids and true parents that the repository has. This is for a log that lists
 * parents itself. Returns undefined if the repository lacks any of the commits.
 */
export async function withTrueParents(
  records: readonly LogRecord[],
  lookup: CommitLookup,
): Promise<LogRecord[] | undefined> {
  await lookup.find(records.map(({ id }) => id));
  if (!records.every(({ id }) => lookup.commitOf(id))) return undefined;
  return records.map((record) => ({ ...record, ...lookup.commitOf(record.id) }));
}
