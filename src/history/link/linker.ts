import { addTo } from '../../base/collections/lists.js';
import type { LogRecord } from '../../input/record.js';
import { EdgeList, type Linked } from './edge-list.js';
import { mergeRepeats } from './repeats.js';

/**
 * Builds a commit graph one record at a time, replacing each id with an integer. `add` reads only a record's id and
 * parents, so the log reader may still change the record's other fields until `finish` is called.
 */
export class Linker {
  private readonly edges = new EdgeList();
  private readonly records: LogRecord[] = [];
  /** For each commit that appears more than once in the log, the records after its first, by node. */
  private readonly repeats = new Map<number, LogRecord[]>();

  add(record: LogRecord): void {
    const { edges } = this;
    const index = edges.table.add(record.id);
    if (!edges.addCommit(index)) {
      addTo(this.repeats, edges.nodeAt(index), record);
      return;
    }
    this.records.push(record);
    for (let at = 0; at < record.parents.length; at++) edges.addParent(edges.table.add(record.parents[at]!));
  }

  /**
   * Builds the graph from the records added. `mayHaveRefs` must include every record that has refs or is at a shallow
   * boundary. A caller that knows which records those are can pass just them, which saves a pass over all records.
   */
  finish(mayHaveRefs: Iterable<LogRecord> = this.records): Linked {
    const { records } = this;
    if (this.repeats.size === 0) return this.edges.finish(records, mayHaveRefs);
    // Merging a commit's records may give the commit parents that its first record lacked, so link from scratch.
    for (const [node, list] of this.repeats) records[node] = mergeRepeats([records[node]!, ...list]);
    return link(records);
  }
}

export function link(records: Iterable<LogRecord>): Linked {
  const linker = new Linker();
  for (const record of records) linker.add(record);
  return linker.finish();
}
