import { NONE } from '../base/collections/adjacency.js';
import { EMPTY, withCapacity } from '../base/collections/growing.js';
import { IdTable } from '../base/collections/ids/id-table.js';
import type { LogRecord } from '../input/record.js';
import type { ByteRecords } from '../input/strict/byte-records.js';
import { parentsOf, shorten, type Commits } from './commits.js';
import type { History } from './history.js';
import type { Ref } from './refs.js';

/**
 * The commits of a log that is being streamed. A stream first reads a window of records and builds a `History` from
 * them. This class continues from that history: it keeps the same node numbers, and gives new numbers to later commits.
 */
export class GrowingHistory implements Commits {
  /** The strict reader's records, once one of them has been held. */
  byteRecords: ByteRecords | undefined;
  private readonly table = new IdTable();
  /**
   * The records that came as objects, by node. A record is dropped once it is drawn, so that a stream does not keep an
   * object for every commit of the log.
   */
  private readonly records = new Map<number, LogRecord>();
  /** For each node, the index of its record in `byteRecords`, or `NONE` if it has none there or was drawn. */
  private byteIndexes = EMPTY;

  constructor(
    window: History,
    private readonly refsOf: (record: LogRecord) => readonly Ref[],
  ) {
    for (const id of window.allIds()) this.table.add(id);
  }

  /** Returns the node for a commit id, and creates a new node if the id has not been seen before. */
  nodeOf(id: string): number {
    const node = this.table.find(id);
    // V8 stores the id as a slice of a large chunk of input, so keeping the id would keep the whole chunk in memory.
    // Prepending a space and slicing it off again forces a copy.
    return node === NONE ? this.table.add(` ${id}`.slice(1)) : node;
  }

  /** Like `nodeOf`, for an id of the record at `index`. `which` is 0 for its own id, 1 for its first parent, and so on. */
  nodeOfBytes(records: ByteRecords, index: number, which: number): number {
    return records.addIdTo(this.table, index, which);
  }

  /** Whether a commit has been read, and has not been drawn yet. */
  isHeld(node: number): boolean {
    return this.byteIndexOf(node) !== NONE || this.records.has(node);
  }

  /** Stores a commit's record until `release` is called, after the commit has been drawn. */
  hold(node: number, record: LogRecord): void {
    this.release(node);
    this.records.set(node, record);
  }

  holdBytes(node: number, records: ByteRecords, index: number): void {
    this.byteRecords = records;
    this.byteIndexes = withCapacity(this.byteIndexes, node + 1, NONE);
    this.byteIndexes[node] = index;
  }

  release(node: number): void {
    if (this.byteIndexOf(node) === NONE) this.records.delete(node);
    else this.byteIndexes[node] = NONE;
  }

  byteIndexOf(node: number): number {
    return node < this.byteIndexes.length ? this.byteIndexes[node]! : NONE;
  }

  /** Counts the parents of a held commit. With `countsUnknown`, a commit at a shallow boundary has one. */
  parentCount(node: number, countsUnknown: boolean): number {
    const index = this.byteIndexOf(node);
    if (index !== NONE) return this.byteRecords!.parentCount(index);
    return (countsUnknown ? parentsOf(this.recordOf(node)) : this.recordOf(node).parents).length;
  }

  /** Returns the node of a held commit's parent. The first parent is number 0. */
  parentOf(node: number, which: number): number {
    const index = this.byteIndexOf(node);
    if (index !== NONE) return this.nodeOfBytes(this.byteRecords!, index, which + 1);
    return this.nodeOf(parentsOf(this.recordOf(node))[which]!);
  }

  markOf(node: number): string | undefined {
    return this.byteIndexOf(node) === NONE ? this.recordOf(node).mark : undefined;
  }

  idOf(node: number): string {
    return this.table.idAt(node);
  }

  shortId(node: number): string {
    return shorten(this.idOf(node), this.table);
  }

  recordOf(node: number): LogRecord {
    const index = this.byteIndexOf(node);
    return index === NONE ? this.records.get(node)! : this.byteRecords!.at(index)!;
  }

  refsAt(node: number): readonly Ref[] {
    const record = this.records.get(node);
    return record ? this.refsOf(record) : [];
  }
}
