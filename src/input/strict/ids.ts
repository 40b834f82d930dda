// Reads a commit's id and parents from bytes, for every format that the strict reader knows.
import { NONE } from '../../base/collections/adjacency.js';
import type { IdTable } from '../../base/collections/ids/id-table.js';
import { isFullId } from '../record.js';
import type { ByteRecords } from './byte-records.js';
import { endOfHex, SPACE } from './bytes.js';

/** The graph to which the strict reader adds commits. Each number is the index of an id in `table`. */
export interface GraphSink {
  readonly table: IdTable;
  /** Adds a commit. Returns false if the commit was added before. */
  addCommit(index: number): boolean;
  /** Adds the next parent of the commit that was added last. */
  addParent(index: number): void;
  /** Returns the position in the log of a commit, or `NONE` if it has not been added. */
  nodeAt(index: number): number;
  /** Returns the positions in the log of the commits that no commit has named as a parent. */
  tips(): number[];
}

const ZERO = 0x30;

/** Whether an id is all zeros. The general reader takes such a parent to mean that there is none. */
function isNull(bytes: Buffer, start: number, end: number): boolean {
  let at = start;
  while (bytes[at] === ZERO) at++;
  return at === end;
}

/**
 * Reads lists of full ids, such as `ID PARENT PARENT`, into the records of their commits, and into a graph. A stream
 * gives no graph, because it links each commit later.
 */
export class IdReader {
  /** The number of parents in the list that was read last. */
  parentCount = 0;

  constructor(
    private readonly graph: GraphSink | undefined,
    private readonly records: ByteRecords,
  ) {}

  /**
   * Reads the list at `start`, begins a record with it, and returns the offset just past its last id. Returns `NONE` if
   * no such list is there, or if the commit has appeared before.
   */
  read(bytes: Buffer, start: number): number {
    const { graph, records } = this;
    let end = endOfHex(bytes, start);
    if (records.idLength === 0 && isFullId(bytes.toString('latin1', start, end))) records.idLength = end - start;
    const { idLength } = records;
    if (idLength === 0 || end - start !== idLength) return NONE;
    if (graph && !graph.addCommit(graph.table.addBytes(bytes, start, end))) return NONE;
    this.parentCount = 0;
    while (bytes[end] === SPACE && endOfHex(bytes, end + 1) === end + 1 + idLength) {
      if (isNull(bytes, end + 1, end + 1 + idLength)) return NONE;
      graph?.addParent(graph.table.addBytes(bytes, end + 1, end + 1 + idLength));
      end += 1 + idLength;
      this.parentCount++;
    }
    records.addIds(bytes, start, end);
    return end;
  }
}

/** Marks the records of a shallow clone's boundary commits, whose ids are in `shallow`. */
export function markShallow(records: ByteRecords, graph: GraphSink, shallow: Iterable<string>): void {
  for (const id of shallow) {
    const index = graph.table.find(id);
    if (index !== NONE && graph.nodeAt(index) !== NONE) records.amend(graph.nodeAt(index)).grafted = true;
  }
}
