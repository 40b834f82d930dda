import { NONE } from '../base/collections/adjacency.js';
import { IdTable } from '../base/collections/id-table.js';
import type { LogRecord } from '../input/record.js';
import { shorten, type Commits } from './commits.js';
import type { History } from './history.js';
import type { Ref } from './refs.js';

/**
 * The commits of a log that is being streamed. A stream first reads a window of records and builds a `History` from
 * them. This class continues from that history: it keeps the same node numbers, and gives new numbers to later commits.
 */
export class GrowingHistory implements Commits {
  private readonly table = new IdTable();
  /**
   * Each commit's record, indexed by node. A record is dropped once it is drawn, so that a stream does not keep the
   * text of the whole log.
   */
  private readonly records: (LogRecord | undefined)[] = [];

  constructor(
    window: History,
    private readonly refsOf: (record: LogRecord) => readonly Ref[],
  ) {
    for (const id of window.allIds()) this.records[this.table.add(id)] = undefined;
  }

  /** Returns the node for a commit id, and creates a new node if the id has not been seen before. */
  nodeOf(id: string): number {
    const node = this.table.find(id);
    if (node !== NONE) return node;
    this.records.push(undefined);
    // V8 stores the id as a slice of a large chunk of input, so keeping the id would keep the whole chunk in memory.
    // Prepending a space and slicing it off again forces a copy.
    return this.table.add(` ${id}`.slice(1));
  }

  /** Returns the record of a commit, or `undefined` if the commit has not been read yet or was already drawn. */
  held(node: number): LogRecord | undefined {
    return this.records[node];
  }

  /** Stores a commit's record until `release` is called, after the commit has been drawn. */
  hold(node: number, record: LogRecord): void {
    this.records[node] = record;
  }

  release(node: number): void {
    this.records[node] = undefined;
  }

  idOf(node: number): string {
    return this.table.idAt(node);
  }

  shortId(node: number): string {
    return shorten(this.idOf(node), this.table);
  }

  recordOf(node: number): LogRecord {
    return this.records[node]!;
  }

  refsAt(node: number): readonly Ref[] {
    const record = this.records[node];
    return record ? this.refsOf(record) : [];
  }
}
