import { withRole } from '../../git/log-options.js';
import { readLogRecords } from '../../git/records.js';
import { askNow } from '../../git/run.js';
import { link, Linker } from '../../history/linker.js';
import { refsById } from '../../history/refs.js';
import type { LogRecord } from '../../index.js';
import { drawBatches, Feeder, WINDOW } from '../../library/feed.js';
import { Layout } from '../../library/layout.js';
import { renderInPlace } from '../../library/render.js';
import type { Hindsight } from '../../select/selection.js';
import type { Drawing } from '../command.js';
import { expectLargeLog, expectLongStream } from '../v8-tuning.js';
import type { Query } from './query.js';

export function maxCount(limit: number | undefined): string[] {
  return limit === undefined ? [] : [`--max-count=${Math.min(limit, 2 ** 31 - 1)}`];
}

/**
 * git's layout has git's own order. The straight one gets children before parents, streamed or not, so that both give
 * one picture. But sorting makes git look at all the history first, which a limit is meant to spare.
 */
function sortOf({ options, gitArgs }: Query): string[] {
  if (withRole(gitArgs, 'unsorted').length > 0) return [];
  if (options.layout === 'git') return [options.mingle ? '--date-order' : '--topo-order'];
  return options.limit === undefined || options.stream ? ['--date-order'] : [];
}

/** The arguments that choose the commits. `--parents` rewrites the parents where paths leave commits out. */
function selecting(query: Query): { args: string[]; input: string[] } {
  const { args, input } = query.walk(true);
  return { args: ['--parents', ...sortOf(query), ...args], input };
}

async function* recordsOf(query: Query): AsyncGenerator<LogRecord[]> {
  const { args, input } = selecting(query);
  const call = query.log([...args, ...maxCount(query.options.limit), ...query.gitArgs], input, query.request.paths);
  let count = 0;
  for await (const records of readLogRecords(call, query.repository.shallow)) {
    if (count <= 2 * WINDOW && (count += records.length) > 2 * WINDOW) {
      (query.options.stream ? expectLongStream : expectLargeLog)();
    }
    yield query.options.width ? records.map((record) => query.withShortAge(record)) : records;
  }
}

/** In git's layout, a parent that the limit cut has a line, and one that was excluded has none. */
function listing(query: Query): Hindsight {
  const { options, gitArgs, request } = query;
  if (options.layout !== 'git') return {};
  if (options.limit === undefined || !query.excludes) return { isListed: () => !query.excludes };
  const { args, input } = query.walk(false);
  const chosen = gitArgs.filter((arg) => !/^--skip=/.test(arg));
  const lines = askNow(
    ['log', '--no-show-signature', '--parents', ...args, ...chosen, '--format=%x00%H', '--', ...request.paths],
    input,
  );
  const listed = new Set(lines.filter((line) => line.startsWith('\0')).map((line) => line.slice(1)));
  return { isListed: (id) => listed.has(id) };
}

/** Reads all of one `git log`, then draws it. */
export async function drawLog(query: Query): Promise<Drawing> {
  const linker = new Linker();
  for await (const records of recordsOf(query)) for (const record of records) linker.add(record);
  const layout = new Layout(query.subjectOf(linker.finish(), listing(query)), query.options);
  return { chunks: renderInPlace(layout, query.options), summary: () => layout.summary() };
}

/** Draws one `git log` while git writes it, and reads no further than the drawing is read. */
export function streamLog(query: Query): Drawing {
  const { targets, options, request } = query;
  let labels: ReturnType<typeof refsById> | undefined;
  const feeder = new Feeder(options, {
    subjectOf: (records) => query.subjectOf(link(records), listing(query)),
    refsOf: ({ id }) => (labels ??= refsById(query.labels.all)).get(id) ?? [],
    missing: () => undefined,
    awaited: request.paths.length > 0 ? [] : targets.given.filter(({ excluded }) => !excluded).map(({ id }) => id),
    isSorted: true,
    isClosed: !query.excludes,
  });
  return { chunks: drawBatches(feeder, recordsOf(query)), summary: () => feeder.summary() };
}
