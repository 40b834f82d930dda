// The strict reader for the recommended format, `%H %P%x09` followed by one line of text. `lines.ts` has an overview.
import { NONE } from '../../base/collections/adjacency.js';
import type { Warn } from '../../base/errors.js';
import { batchSize } from '../batch.js';
import { SAMPLE_LINES } from '../bytes/framing.js';
import { mayHaveRefs, MAX_DECORATION_OFFSET } from '../decoration.js';
import { namedParents, type PartialRecord } from '../record.js';
import { reviewOneLineRefs } from '../review/refs.js';
import { ByteRecords } from './byte-records.js';
import { OPENING_PARENTHESIS, SPACE, TAB, tableOf } from './bytes.js';
import { IdReader, type GraphSink } from './ids.js';
import type { LineBlocks, LineReader } from './lines.js';

/** The bytes that can come before a decoration: those of colour codes, and of a lead such as `commit 1a2b3c4 - `. */
const MAY_LEAD_TO_REFS = tableOf('0123456789abcdefABCDEF \t\x1b[;:-omitOMIT');

/** A quick test that rules out nearly every text that does not start with a decoration, and no text that does. */
function mayStartWithRefs(bytes: Buffer, start: number): boolean {
  let at = start;
  while (MAY_LEAD_TO_REFS[bytes[at]!]) at++;
  return bytes[at] === OPENING_PARENTHESIS;
}

class RecommendedReader implements LineReader {
  readonly records = new ByteRecords();
  private readonly ids: IdReader;
  /** The records whose texts may start with refs. */
  readonly decorated: PartialRecord[] = [];

  constructor(graph?: GraphSink) {
    this.ids = new IdReader(graph, this.records);
  }

  /**
   * Whether the latest line has dozens of parents. If a log ends with such a line, the general reader may conclude that
   * the log was truncated, so the strict reader leaves that log to it.
   */
  get endsInManyIds(): boolean {
    return (this.ids.parentCount + 2) * (this.records.idLength + 1) >= MAX_DECORATION_OFFSET;
  }

  readLine(block: Buffer, start: number): number {
    const { records, ids } = this;
    let at = ids.read(block, start);
    if (at === NONE) return NONE;
    // A root commit has the space that precedes `%P`. Other formats print a root like that too, so the first line must
    // have a parent to show which format this is.
    if (ids.parentCount === 0 && (block[at++] !== SPACE || records.length === 0)) return NONE;
    if (block[at++] !== TAB) return NONE;
    const next = records.addText(block, at);
    if (mayStartWithRefs(block, at)) {
      const record = records.amend(records.length - 1);
      if (mayHaveRefs(record.text)) this.decorated.push(record);
    }
    return next;
  }
}

/**
 * Reads a log in the recommended format into `graph`, and returns its records. Returns undefined, without having warned
 * about anything, unless the general reader would certainly read the same records.
 */
export async function readRecommended(
  blocks: LineBlocks,
  graph: GraphSink,
  warn: Warn,
): Promise<ByteRecords | undefined> {
  const reader = new RecommendedReader(graph);
  const { records, decorated } = reader;
  if (!(await blocks.readAll(reader)) || records.length === 0 || reader.endsInManyIds) return undefined;
  reviewOneLineRefs(decorated, () => graph.tips().map((index) => records.at(index)!), warn);
  return records;
}

/** The records of `records` from index `start` up to `end`. */
export interface ByteBatch {
  readonly records: ByteRecords;
  readonly start: number;
  readonly end: number;
}

function tipsOf({ records, start, end }: ByteBatch): PartialRecord[] {
  const all = Array.from({ length: end - start }, (_, at) => records.at(start + at)!);
  const parents = namedParents(all);
  return all.filter(({ id }) => !parents.has(id));
}

/**
 * Reads a log in the recommended format for a stream, and yields the same batches as the general reader's `readBatches`
 * would. Returns true after the last batch, or false if it gives up and the general reader must take over.
 */
export async function* streamRecommended(
  blocks: LineBlocks,
  window: number,
  warn: Warn,
): AsyncGenerator<ByteBatch, boolean> {
  // With a smaller window, lines after the first batch could still change how the general reader splits that batch.
  if (window < SAMPLE_LINES) return false;
  const reader = new RecommendedReader();
  const { records, decorated } = reader;
  const reviewed = (batch: ByteBatch): ByteBatch => {
    const count = decorated.findLastIndex(({ line }) => line <= batch.end) + 1;
    reviewOneLineRefs(decorated.splice(0, count), () => tipsOf(batch), warn);
    return batch;
  };
  let start = 0;
  while (await blocks.readSome(reader)) {
    // A batch is complete only once the next record has started, since another kind of line would add to its text.
    for (let end = start + batchSize(window, start === 0); end < records.length; end += batchSize(window, false)) {
      yield reviewed({ records, start, end });
      start = end;
    }
  }
  if (blocks.isDoubtful || records.length === 0 || reader.endsInManyIds) return false;
  yield reviewed({ records, start, end: records.length });
  return true;
}
