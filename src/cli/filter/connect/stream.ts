// Draws a connected log while git is still writing it.
//
// A stream draws each commit's edges when the commit arrives. That is right only if the parents will arrive too. In a
// filtered log, an edge leads to whichever ancestor is listed next, which only the end of the log can show.
import type { Repository } from '../../../git/repository.js';
import { historyOf } from '../../../history/link/build.js';
import { link } from '../../../history/link/linker.js';
import { refsById } from '../../../history/refs.js';
import type { LogRecord } from '../../../input/record.js';
import type { Options } from '../../../library/options.js';
import { StreamDriver, drawBatches } from '../../../library/stream-driver.js';
import { NO_REPOSITORY_DATA } from '../../../select/input.js';
import { resolveTargets } from '../../../select/names/targets.js';
import { CONNECTED_LOG } from '../../../select/record-source.js';
import type { Drawing } from '../../command.js';
import { RepositoryNames } from '../../launcher/names.js';
import { readBetween } from './between.js';

/** Which edges a stream can draw: all edges, or only edges to first parents. Undefined if the log cannot stream. */
export type Streamable = 'all parents' | 'first parents' | undefined;

/**
 * Whether each record is the first parent of the record before it. On such a line, a merge's other parents lead only to
 * listed commits further down the same line. The edges to those parents would add nothing, so they can be dropped.
 */
export function isFirstParentLine(records: readonly LogRecord[]): boolean {
  return records.every(({ id }, at) => at === 0 || records[at - 1]!.parents[0] === id);
}

export function withFirstParentsOnly(records: readonly LogRecord[]): LogRecord[] {
  return records.map((record) => ({ ...record, parents: record.parents.slice(0, 1) }));
}

/**
 * Judges from `window`, the log's first records, which edges a stream can draw. A log can be streamed if it runs newest
 * first, and either leaves no commit out or follows one line of first parents. `isKnownWhole` is true if git's command
 * line already shows that no commit is left out.
 */
export async function streamableAs(
  repository: Repository,
  window: readonly LogRecord[],
  isKnownWhole: boolean,
): Promise<Streamable> {
  const linked = link(window);
  if (linked.backward > linked.forward) return undefined;
  if (isKnownWhole) return 'all parents';
  const listed = new Map(window.map((record) => [record.id, record]));
  if ((await readBetween(repository, listed, { tips: [], isUrgent: true })).length === window.length) {
    return 'all parents';
  }
  return isFirstParentLine(window) ? 'first parents' : undefined;
}

/**
 * Draws a log as its records arrive, with refs from the repository. `batches` must yield every record, including the
 * first records that `streamableAs` examined.
 */
export function drawStream(
  repository: Repository,
  batches: AsyncIterable<readonly LogRecord[]>,
  edges: Streamable,
  options: Options,
): Drawing {
  const labels = repository.labels([], []);
  const refs = refsById(labels.all);
  const targets = resolveTargets(new RepositoryNames(repository, []), { ...options, preselected: true });
  const driver = new StreamDriver(
    { ...options, stream: true },
    {
      inputOf: (records) => ({
        source: CONNECTED_LOG,
        history: historyOf(link(records), labels),
        targets,
        repository: NO_REPOSITORY_DATA,
      }),
      refsOf: ({ id }) => refs.get(id) ?? [],
      errorForMissingTarget: () => undefined,
    },
  );
  async function* firstParentsOnly(): AsyncGenerator<LogRecord[]> {
    for await (const records of batches) yield withFirstParentsOnly(records);
  }
  return {
    chunks: drawBatches(driver, edges === 'first parents' ? firstParentsOnly() : batches),
    summary: () => driver.summary(),
  };
}
