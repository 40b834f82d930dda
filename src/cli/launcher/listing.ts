// The plain drawing, and a map: git selects the commits, and prints each with its text.
import { NONE } from '../../base/collections/adjacency.js';
import { enabledKeys } from '../../base/switches.js';
import { withRole, withTrait, logOptionOf } from '../../git/log/options.js';
import { readLogRecords } from '../../git/log/records.js';
import { askNow } from '../../git/run.js';
import { historyOf } from '../../history/build.js';
import type { History } from '../../history/history.js';
import { link, Linker, type Linked } from '../../history/linker.js';
import type { LogRecord } from '../../index.js';
import { WINDOW } from '../../library/feed.js';
import { NO_REPOSITORY_DATA, type RepositoryData, type SelectionInput } from '../../select/input.js';
import { idsOf } from '../../select/names/resolve.js';
import { appendsRefs } from '../../select/names/targets.js';
import { OWN_LOG } from '../../select/record-source.js';
import { warnOfUntouchedPaths } from '../../select/view/matched.js';
import { expectLargeLog, expectLongStream } from '../v8-tuning.js';
import type { Query } from './query.js';

/** Each of these costs a call of git. */
const MOST_STAND_INS = 8;
/** How far down a branch to look for the commit at which it enters the log. */
const STAND_IN_DEPTH = 2000;

/** With these, a sort can change which commits git lists, where a clock was wrong or two dates are equal. */
export function upsetBySorting({ gitArgs }: Query): string[] {
  return [...withTrait(gitArgs, 'dependsOnSort'), ...withRole(gitArgs, 'unknown')];
}

/**
 * git's layout has git's own order. The straight one gets children before parents, streamed or not, so that both give
 * one picture. But sorting makes git look at all the history first, which a limit is meant to spare.
 */
function sortOf(query: Query, streams: boolean): string[] {
  const { options, gitArgs } = query;
  if (withRole(gitArgs, 'unsorted').length > 0) return [];
  if (query.layout.sortsBeforeLimit) return [options.mingle ? '--date-order' : '--topo-order'];
  return streams || (options.limit === undefined && upsetBySorting(query).length === 0) ? ['--date-order'] : [];
}

export async function* listedRecords(query: Query, streams: boolean): AsyncGenerator<LogRecord[]> {
  const { options, request, repository } = query;
  // `--parents` rewrites the parents where paths leave commits out.
  const ours = ['--parents', ...sortOf(query, streams), ...enabledKeys({ '--boundary': options.boundary })];
  const call = query.log(query.selecting(ours, options.limit), query.revisions, request.paths);
  const outlivesInterrupt = streams && request.pager !== undefined;
  let count = 0;
  for await (const records of readLogRecords({ ...call, outlivesInterrupt }, repository.shallow)) {
    const wasSmall = count <= 2 * WINDOW;
    count += records.length;
    if (wasSmall && count > 2 * WINDOW) (streams ? expectLongStream : expectLargeLog)();
    yield records;
  }
}

/** A path or a date may leave out a pin's tip, and `-o` may name one that was not selected at all. */
function standInsOf(
  { targets, options, gitArgs, request: { paths } }: Query,
  history: History,
): RepositoryData['standIns'] {
  const { named, defaults, appended, wanted } = targets;
  const cutting = withTrait(gitArgs, 'dropsNewest');
  const rewrites = paths.length + cutting.length > 0;
  const selected = new Set(rewrites ? [] : wanted.map(({ id }) => id));
  const lost = [...named, ...(appendsRefs(options) ? defaults : []), ...appended]
    .flatMap(idsOf)
    .filter((id) => !selected.has(id) && history.commitOf(id) === NONE);
  const standIns = new Map<string, string>();
  for (const tip of [...new Set(lost)].slice(0, history.size > 0 ? MOST_STAND_INS : 0)) {
    const args = rewrites ? ['--max-count=1', ...cutting] : ['--first-parent', `--max-count=${STAND_IN_DEPTH}`];
    const ids = askNow(['rev-list', ...args, tip, '--', ...paths]);
    const found = ids.find((id) => rewrites || history.commitOf(id) !== NONE);
    if (found !== undefined) standIns.set(tip, found);
  }
  return standIns;
}

/** A tip of `--highlight` may lie outside the listing. Those that are only joined or excluded are asked for together. */
function containedOf({ targets: { highlight = [] } }: Query, history: History): RepositoryData['contained'] {
  const ids = history.ids.slice(0, history.size);
  const sides = highlight.flatMap(({ id, rival }) => (rival === undefined ? [] : [id, rival]));
  const others = highlight.filter(({ id }) => !sides.includes(id));
  const [kept, excluded] = [false, true].map((isOut) =>
    others.filter((tip) => Boolean(tip.excluded) === isOut).map(({ id }) => id),
  );
  const contained = new Map<string, string[]>();
  for (const tips of [...sides.map((id) => [id]), kept!, excluded!].filter((group) => group.length > 0)) {
    const outside = new Set(askNow(['rev-list', '--stdin'], [...ids, ...tips.map((tip) => `^${tip}`)]));
    contained.set(
      tips[0]!,
      ids.filter((id) => !outside.has(id)),
    );
  }
  return contained;
}

/** In git's layout, a parent that the limit cut has a line, and one that was excluded has none. */
function beyondLimitOf(query: Query): RepositoryData['beyondLimit'] {
  const { options, request } = query;
  if (!query.excludes) return 'all';
  if (!query.layout.drawsLinesPastLimit || options.limit === undefined) return new Set();
  const args = query.selecting(['--parents'], undefined).filter((arg) => logOptionOf(arg)?.name !== '--skip');
  const lines = askNow(
    ['log', '--no-show-signature', ...args, '--format=%x00%H', '--', ...request.paths],
    query.revisions,
  );
  return new Set(lines.filter((line) => line.startsWith('\0')).map((line) => line.slice(1)));
}

/**
 * Where no commit on a merge's first-parent line touches the paths, git drops that parent, and the side parent takes
 * its place in the list. Under `--first-parent` that one must get no placeholder.
 */
function withoutPromotedSides({ request: { paths } }: Query, linked: Linked): Linked {
  const ids = new Set(linked.records.map(({ id }) => id));
  const hasFirstParent = (id: string): boolean =>
    askNow(['rev-list', '--first-parent', '--max-count=1', `${id}^`, '--', ...paths]).length > 0;
  const mended = linked.records.map((record) => {
    const [first] = record.parents;
    if (first === undefined || ids.has(first) || hasFirstParent(record.id)) return record;
    return { ...record, parents: record.parents.filter((parent) => ids.has(parent)) };
  });
  return link(mended);
}

/** The commits that git chose, all to be drawn. In a stream they are those of the first window. */
export function inputOf(query: Query, linked: Linked): SelectionInput {
  const history = historyOf(linked, query.labels);
  if (history.size === 0) warnOfUntouchedPaths(query.request.paths, query.options.onWarning);
  const facts = {
    ...NO_REPOSITORY_DATA,
    standIns: standInsOf(query, history),
    contained: containedOf(query, history),
    beyondLimit: beyondLimitOf(query),
  };
  return { source: OWN_LOG, history, targets: { ...query.targets, starts: 'commits' }, repository: facts };
}

/** Reads all of one `git log`. */
export async function readListing(query: Query): Promise<SelectionInput> {
  const linker = new Linker();
  for await (const records of listedRecords(query, false)) for (const record of records) linker.add(record);
  const linked = linker.finish();
  const mayPromote = query.options.firstParent === true && query.request.paths.length > 0;
  return inputOf(query, mayPromote ? withoutPromotedSides(query, linked) : linked);
}
