// Turns the records of a log into the input of a drawing, with the help of the log's repository.
import type { Repository } from '../../../git/repository.js';
import { historyOf } from '../../../history/build.js';
import { link, type Linked } from '../../../history/linker.js';
import type { CommitLookup } from '../../../input/locate/lookup.js';
import type { LogRecord } from '../../../input/record.js';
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

export interface Connected {
  readonly input: SelectionInput;
  readonly view: View | undefined;
  /** True if the log left out commits that lie between its own. */
  readonly hasGaps: boolean;
  /** True if the log runs from the oldest commit to the newest, as with `git log --reverse`. */
  readonly isOldestFirst: boolean;
}

/** Whether most parents come before their children. `graph`, if it is not empty, has all the commits, children first. */
function runsOldestFirst(records: readonly LogRecord[], graph: readonly LogRecord[], linked: Linked): boolean {
  if (graph.length <= records.length) return linked.backward > linked.forward;
  const rank = new Map(graph.map(({ id }, at) => [id, at]));
  const rising = records.filter(({ id }, at) => at > 0 && rank.get(id)! < rank.get(records[at - 1]!.id)!);
  return 2 * rising.length >= records.length && records.length > 1;
}

/** The log's records in their own order, with each other commit of the graph placed just before the first that needs it. */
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

/** The commits outside the log whose place in the graph matters: the targets, and the usual branches if it has gaps. */
function tipsBeyond(targets: Targets, { table, nodes, records, parents }: Linked): string[] {
  const { wanted, named, defaults, highlight = [], subject } = targets;
  // With one line that ends, the log is merely short. With several, a filter may have dropped the branches' tips too.
  const looseEnds = records.filter((_, node) => parents.count(node) > 0 && parents.of(node)[0]! >= records.length);
  const tips = [
    ...wanted,
    ...named,
    ...highlight,
    ...(subject ? [subject] : []),
    ...(looseEnds.length > 1 ? defaults : []),
  ];
  return [...new Set(tips.flatMap(idsOf))].filter((id) => !(nodes[table.find(id)]! < records.length));
}

/** `records` must have full ids and true parents. `isUrgent` is true if someone is waiting at a pager. */
export async function connect(
  repository: Repository,
  records: readonly LogRecord[],
  options: Options,
  isUrgent: boolean,
): Promise<Connected> {
  const view = viewFor(options);
  view?.checkForLog?.();
  const targets = resolveTargets(new RepositoryNames(repository, []), options, { view });
  const linked = link(records);
  const tips = tipsBeyond(targets, linked);
  const hasMissingParents = linked.parents.size > records.length;
  const listed = new Map(hasMissingParents || tips.length > 0 ? records.map((record) => [record.id, record]) : []);
  const graph =
    listed.size > 0 ? await readBetween(repository, listed, { tips, isWhole: view !== undefined, isUrgent }) : [];

  const isOldestFirst = runsOldestFirst(records, graph, linked);
  const newestFirst = isOldestFirst ? records.toReversed() : records;
  const hasOthers = graph.length > records.length;
  const all = hasOthers ? link(interleave(newestFirst, graph)) : isOldestFirst ? link(newestFirst) : linked;
  const missing = new Set(linked.ids.slice(records.length));
  return {
    input: {
      source: CONNECTED_LOG,
      history: historyOf(all, repository.labels([], [])),
      targets,
      repository: NO_REPOSITORY_DATA,
    },
    view: hasOthers ? onlyListed(view, (id) => listed.has(id)) : view,
    hasGaps: graph.some(({ id }) => missing.has(id)),
    isOldestFirst,
  };
}

/** Gives the records of a log that lists parents their full ids and true parents. Undefined if the repository lacks any. */
export async function withTrueParents(
  records: readonly LogRecord[],
  lookup: CommitLookup,
): Promise<LogRecord[] | undefined> {
  await lookup.find(records.map(({ id }) => id));
  if (!records.every(({ id }) => lookup.commitOf(id))) return undefined;
  return records.map((record) => ({ ...record, ...lookup.commitOf(record.id) }));
}
