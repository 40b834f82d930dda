// The strict reader for the recommended format, `%H %P%x09` followed by one line of text. `lines.ts` has an overview.
import { NONE } from '../../base/collections/adjacency.js';
import type { Warn } from '../../base/errors.js';
import { mayHaveRefs, MAX_DECORATION_OFFSET } from '../decoration.js';
import type { PartialRecord } from '../record.js';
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
  readonly ids: IdReader;
  /** The records whose texts may start with refs. */
  readonly decorated: PartialRecord[] = [];

  constructor(graph: GraphSink) {
    this.ids = new IdReader(graph, this.records);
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
  const { records, ids, decorated } = reader;
  if (!(await blocks.readAll(reader))) return undefined;
  // The general reader drops parents that are all zeros, and takes a last line with very many ids to be truncated.
  const hasNullId = graph.table.find('0'.repeat(ids.idLength)) !== NONE;
  const endsInManyIds = (ids.parentCount + 1) * (ids.idLength + 1) >= MAX_DECORATION_OFFSET - ids.idLength;
  if (records.length === 0 || hasNullId || endsInManyIds) return undefined;
  reviewOneLineRefs(decorated, () => graph.tips().map((index) => records.at(index)!), warn);
  return records;
}
