import { NONE } from '../base/collections/adjacency.js';
import { IdTable } from '../base/collections/id-table.js';
import type { LogRecord } from '../input/record.js';
import { shorten, type Commits } from './commits.js';
import type { History } from './history.js';
import type { Ref } from './refs.js';

/** The commits of a log that is still being read. It goes on from the history of the first window, with its nodes. */
export class GrowingHistory implements Commits {
  private readonly table = new IdTable();
  /** Only those that are still to be drawn, so that a stream's memory does not grow with its text. */
  private readonly records: (LogRecord | undefined)[] = [];

  constructor(
    window: History,
    private readonly refsOf: (record: LogRecord) => readonly Ref[],
  ) {
    for (const id of window.ids) this.records[this.table.add(id)] = undefined;
  }

  /** The node of an id, which is a new one at its first mention. */
  nodeOf(id: string): number {
    const node = this.table.find(id);
    if (node !== NONE) return node;
    this.records.push(undefined);
    // An id is a slice of a chunk of input, and would keep all of that alive. Joining it to a space copies it.
    return this.table.add(` ${id}`.slice(1));
  }

  /** The record of a commit that has come, and is not yet drawn. */
  held(node: number): LogRecord | undefined {
    return this.records[node];
  }

  hold(node: number, record: LogRecord): void {
    this.records[node] = record;
  }

  release(node: number): void {
    this.records[node] = undefined;
  }

  idOf(node: number): string {
    return this.table.ids[node]!;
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
