// Finds the commits in a log of any format, with the help of the log's repository. `log-shape.ts` learns the format
// from the first lines, and `splitter.ts` then splits the whole log into records.
import { IdTable } from '../../base/collections/ids/id-table.js';
import { InputError, type Warn } from '../../base/errors.js';
import type { Chunks } from '../bytes/chunks.js';
import { split } from '../bytes/split.js';
import { MAX_LINE_BYTES } from '../limits.js';
import type { LogRecord } from '../record.js';
import { countLinesBeforeGraph } from './git-graph.js';
import { SAMPLE_LINES, shapeOf, type LogShape } from './log-shape.js';
import type { CommitLookup } from './lookup.js';
import { RecordSplitter, type StrayBytes } from './splitter.js';

/** A log whose commits have been found with the repository's help. */
export interface LocatedLog {
  readonly shape: LogShape;
  /** The log's records, in batches and in the log's order. No commit has more than one record. */
  readonly batches: AsyncGenerator<LogRecord[]>;
}

/** Yields the lines of each chunk. NULs, which `git log -z` prints between commits, end lines too. */
async function* lineBatches(chunks: Chunks): AsyncGenerator<string[]> {
  const lines: string[] = [];
  const add = (line: string): void => {
    if (line.includes('\0')) for (const part of line.replace(/\0$/, '').split('\0')) add(part);
    else lines.push(line.endsWith('\r') ? line.slice(0, -1) : line);
  };
  const options = {
    matcher: '\n',
    maxBytes: MAX_LINE_BYTES,
    tooLong: () => new InputError('a line of the log is too long; shorten the format'),
  };
  for await (const _ of split(chunks, options, add)) yield lines.splice(0);
  yield lines;
}

/**
 * Removes each record whose commit has already appeared, as happens in a reflog. The removed record's text is appended
 * to the preceding record, so that the text keeps its place. Each record is therefore held back until the next new
 * commit arrives.
 */
async function* withoutRepeats(batches: AsyncIterable<LogRecord[]>): AsyncGenerator<LogRecord[]> {
  const seen = new IdTable();
  let held: LogRecord | undefined;
  for await (const batch of batches) {
    const records: LogRecord[] = [];
    for (const record of batch) {
      const count = seen.size;
      if (seen.add(record.id) < count) held = { ...held!, text: `${held!.text!}\n${record.text!}` };
      else {
        if (held) records.push(held);
        held = record;
      }
    }
    yield records;
  }
  if (held) yield [held];
}

/**
 * Learns the format of a UTF-8 log from its first lines, and returns that format with a generator of the log's records.
 * Returns undefined if no commit of the repository can be recognised in the first lines.
 */
export async function locateCommits(
  chunks: Chunks,
  lookup: CommitLookup,
  warn: Warn,
  strayBytes: StrayBytes = 'decoded',
): Promise<LocatedLog | undefined> {
  const source = lineBatches(chunks);
  let sample: string[] = [];
  let isEnd = false;
  while (sample.length < SAMPLE_LINES && !isEnd) {
    const next = await source.next();
    if (next.done) isEnd = true;
    else sample = sample.concat(next.value);
  }
  sample = sample.slice(countLinesBeforeGraph(sample));
  const shape = await shapeOf(sample.slice(0, SAMPLE_LINES), lookup);
  if (!shape) return undefined;

  async function* records(splitter: RecordSplitter): AsyncGenerator<LogRecord[]> {
    yield splitter.add(sample.splice(0), false);
    for await (const lines of source) yield splitter.add(lines, false);
    yield splitter.add([], true);
  }
  return { shape, batches: withoutRepeats(records(new RecordSplitter(shape, lookup, warn, strayBytes))) };
}
