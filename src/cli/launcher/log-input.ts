// Reads the input for a drawing with no view, or with `--map`. One `git log` selects the commits and prints their text.
import { NONE } from '../../base/collections/adjacency.js';
import { enabledKeys } from '../../base/switches.js';
import { PLAIN_LOG, type LogCall } from '../../git/log/frame.js';
import { withRole, withTrait, logOptionOf } from '../../git/log/options.js';
import { readLogRecords, readLogStrictly } from '../../git/log/records.js';
import { gitLinesSync, linesOf, runGit } from '../../git/run.js';
import { historyOf } from '../../history/link/build.js';
import type { History } from '../../history/history.js';
import { EdgeList, type Linked } from '../../history/link/edge-list.js';
import { link, Linker } from '../../history/link/linker.js';
import type { LogRecord, RecordList } from '../../input/record.js';
import { ByteRecords } from '../../input/strict/byte-records.js';
import { DEFAULT_WINDOW } from '../../library/stream-driver.js';
import { NO_REPOSITORY_DATA, type RepositoryData, type SelectionInput } from '../../select/input.js';
import { idsOf } from '../../select/names/resolve.js';
import { appendsRefs } from '../../select/names/targets.js';
import { OWN_LOG } from '../../select/record-source.js';
import { warnOfUntouchedPaths } from '../../select/view/matched.js';
import { expectLargeLog, expectLongStream } from '../v8-tuning.js';
import type { Query } from './query.js';
import { withStashes } from './stashes/stashes.js';

/** The maximum number of branch tips for which we search for a stand-in. Each search runs git once. */
const MAX_STAND_INS = 8;
/** How many first parents to follow from a tip when looking for its stand-in. */
const MAX_STAND_IN_DISTANCE = 2000;

/**
 * Returns the user's git arguments, such as `--since`, with which it is unsafe to add a sort option such as
 * `--date-order`. If commit dates are wrong or equal, sorting can change which commits these arguments select. Options
 * that we do not know are returned too, since they may have the same problem.
 */
export function sortSensitiveArgs({ gitArgs }: Query): string[] {
  return [...withTrait(gitArgs, 'dependsOnSort'), ...withRole(gitArgs, 'unknown')];
}

/**
 * Returns the sort option to give to `git log`, as a list of one argument or none.
 *
 * `--layout git` needs the order of `git log --graph`. Our own layout normally gets `--date-order`, which lists
 * children before parents, so that a streamed and a buffered drawing are the same. A buffered log with a limit is left
 * unsorted, because sorting makes git walk the whole history first. So is a log whose commits sorting could change, as
 * with `--since`. A reflog or `--no-walk` is never sorted.
 */
function sortArguments(query: Query, isStreamed: boolean): string[] {
  const { options, gitArgs } = query;
  if (withRole(gitArgs, 'unsorted').length > 0) return [];
  if (query.layout.sortsBeforeLimit) return [options.mingle ? '--date-order' : '--topo-order'];
  return isStreamed || (options.limit === undefined && sortSensitiveArgs(query).length === 0) ? ['--date-order'] : [];
}

function callFor(query: Query, isStreamed: boolean): LogCall {
  const { options, request } = query;
  // When paths leave commits out, `--parents` makes git rewrite the parents so that the graph stays connected.
  const ownArgs = [
    '--parents',
    ...sortArguments(query, isStreamed),
    ...enabledKeys({ '--boundary': options.boundary }),
  ];
  const call = query.logCall(query.selectionArgs(ownArgs, options.limit), query.revisions, request.paths);
  return { ...call, ignoresCtrlC: isStreamed && request.pager !== undefined };
}

/** Passes batches of records on, and calls `tune` once the log has turned out to be long. */
async function* tuning(log: AsyncIterable<LogRecord[]>, tune: () => void): AsyncGenerator<LogRecord[]> {
  let count = 0;
  for await (const records of log) {
    const wasSmall = count <= 2 * DEFAULT_WINDOW;
    count += records.length;
    if (wasSmall && count > 2 * DEFAULT_WINDOW) tune();
    yield records;
  }
}

/** Runs the query's `git log`, and yields its records in batches. */
export function runLog(query: Query, isStreamed: boolean): AsyncGenerator<LogRecord[]> {
  const log = readLogRecords(callFor(query, isStreamed), query.repository.shallow);
  return tuning(
    query.stashes.length > 0 ? withStashes(query, log) : log,
    isStreamed ? expectLongStream : expectLargeLog,
  );
}

/**
 * Finds stand-ins for the pinned branch tips that are not in the log, and returns a map from each tip's id to its
 * stand-in's id. A tip can be missing because a path or `--until` left it out, or because `-o` pinned a branch that was
 * not selected. At most `MAX_STAND_INS` tips are searched.
 */
function findStandIns(
  { targets, options, gitArgs, request: { paths } }: Query,
  history: History,
): RepositoryData['standIns'] {
  const { named, defaults, appended, wanted } = targets;
  const untilArgs = withTrait(gitArgs, 'dropsNewest');
  const mayDropTips = paths.length + untilArgs.length > 0;
  const selected = new Set(mayDropTips ? [] : wanted.map(({ id }) => id));
  const missingTips = [...named, ...(appendsRefs(options) ? defaults : []), ...appended]
    .flatMap(idsOf)
    .filter((id) => !selected.has(id) && history.commitOf(id) === NONE);
  const standIns = new Map<string, string>();
  for (const tip of [...new Set(missingTips)].slice(0, history.size > 0 ? MAX_STAND_INS : 0)) {
    const args = mayDropTips
      ? ['--max-count=1', ...untilArgs]
      : ['--first-parent', `--max-count=${MAX_STAND_IN_DISTANCE}`];
    const ids = gitLinesSync(['rev-list', ...args, tip, '--', ...paths]);
    const found = ids.find((id) => mayDropTips || history.commitOf(id) !== NONE);
    if (found !== undefined) standIns.set(tip, found);
  }
  return standIns;
}

/**
 * Asks git which commits of the log are reachable from the revisions given to `--highlight`. The log alone cannot tell
 * us, because such a revision may be outside the log.
 *
 * The revisions' tips are put in groups, and git runs once for each group. Each side of `a...b` is a group by itself.
 * The other included tips form one group, and the excluded tips form another. The result maps the id of a group's first
 * tip to the ids of the commits that the group reaches.
 */
function findHighlightedCommits({ targets: { highlight = [] } }: Query, history: History): RepositoryData['contained'] {
  if (highlight.length === 0) return new Map();
  const ids = history.allIds().slice(0, history.size);
  const sides = highlight.flatMap(({ id, otherSide }) => (otherSide === undefined ? [] : [id, otherSide]));
  const others = highlight.filter(({ id }) => !sides.includes(id));
  const [kept, excluded] = [false, true].map((isOut) =>
    others.filter((tip) => Boolean(tip.excluded) === isOut).map(({ id }) => id),
  );
  const contained = new Map<string, string[]>();
  for (const tips of [...sides.map((id) => [id]), kept!, excluded!].filter((group) => group.length > 0)) {
    const outside = new Set(gitLinesSync(['rev-list', '--stdin'], [...ids, ...tips.map((tip) => `^${tip}`)]));
    contained.set(
      tips[0]!,
      ids.filter((id) => !outside.has(id)),
    );
  }
  return contained;
}

/**
 * Returns the ids of the commits that git would list if there were no `-n` limit. `--layout git` needs them, because it
 * draws a line to a parent that `-n` left out, but not to a parent that a range or a filter left out. Returns undefined
 * if the drawing does not need this distinction.
 */
async function findCommitsBeyondLimit(query: Query): Promise<Set<string> | undefined> {
  const { options, request } = query;
  if (!query.mayExcludeParents || !query.layout.drawsLinesPastLimit || options.limit === undefined) return undefined;
  const args = query.selectionArgs(['--parents'], undefined).filter((arg) => logOptionOf(arg)?.name !== '--skip');
  const output = await runGit({
    args: [...PLAIN_LOG, ...args, '--format=%x00%H', '--', ...request.paths],
    input: query.revisions,
  });
  return new Set(
    linesOf(output)
      .filter((line) => line.startsWith('\0'))
      .map((line) => line.slice(1)),
  );
}

/**
 * Corrects the parents of merges when `--first-parent` is combined with paths. If no commit on a merge's first-parent
 * line touches the paths, git drops the first parent, and the second parent moves to the front of the list. We remove
 * that parent, since it would otherwise get a placeholder as if the first-parent line went on.
 */
function withoutPromotedParents({ request: { paths } }: Query, linked: Linked): Linked {
  const ids = new Set(linked.records.map(({ id }) => id));
  const hasFirstParent = (id: string): boolean =>
    gitLinesSync(['rev-list', '--first-parent', '--max-count=1', `${id}^`, '--', ...paths]).length > 0;
  const corrected = linked.records.map((record) => {
    const [first] = record.parents;
    if (first === undefined || ids.has(first) || hasFirstParent(record.id)) return record;
    return { ...record, parents: record.parents.filter((parent) => ids.has(parent)) };
  });
  return link(corrected);
}

/**
 * Builds the input of the selection stage from the records of the query's `git log`. git has already chosen those
 * commits, so the input marks all of them as selected. For a stream, `linked` holds only the first window of records.
 */
export function logInputOf(query: Query, linked: Linked<RecordList>, beyondLimit = new Set<string>()): SelectionInput {
  const history = historyOf(linked, query.labels);
  if (history.size === 0) warnOfUntouchedPaths(query.request.paths, query.options.onWarning);
  const data: RepositoryData = {
    ...NO_REPOSITORY_DATA,
    standIns: findStandIns(query, history),
    contained: findHighlightedCommits(query, history),
    beyondLimit: query.mayExcludeParents ? beyondLimit : 'all',
  };
  return { source: OWN_LOG, history, targets: { ...query.targets, starts: 'commits' }, repository: data };
}

async function linkAll(log: AsyncIterable<LogRecord[]>): Promise<Linked> {
  const linker = new Linker();
  for await (const records of log) for (const record of records) linker.add(record);
  return linker.finish();
}

async function readLinked(query: Query): Promise<Linked<RecordList>> {
  const { options, request, repository, stashes } = query;
  // These two cases change git's records, so they need an object for each.
  if (options.firstParent && request.paths.length > 0) {
    return withoutPromotedParents(query, await linkAll(runLog(query, false)));
  }
  if (stashes.length > 0) return linkAll(runLog(query, false));
  const edges = new EdgeList();
  const log = await readLogStrictly(callFor(query, false), repository.shallow, edges);
  return log instanceof ByteRecords ? edges.finish(log, log.amendedRecords) : linkAll(tuning(log, expectLargeLog));
}

/** Reads the query's `git log` to its end, and builds the selection's input from it. */
export async function readLogInput(query: Query): Promise<SelectionInput> {
  const pending = Promise.all([readLinked(query), findCommitsBeyondLimit(query)]);
  query.prepareLabels();
  const [linked, beyondLimit] = await pending;
  return logInputOf(query, linked, beyondLimit);
}
