import type { LogRecord } from '../input/record.js';
import { Adjacency, NONE } from '../base/collections/adjacency.js';
import { IdTable } from '../base/collections/id-table.js';
import { IntList } from '../base/collections/int-list.js';
import { addTo } from '../base/collections/lists.js';
import { unknownParentOf } from './commits.js';
import { mergeRepeats } from './repeats.js';

/**
 * A commit graph in which every id has been replaced by an integer, its node. The commits are numbered in the order of
 * their records. Missing parents, which have no record, get the numbers after the commits.
 */
export interface Linked {
  readonly records: LogRecord[];
  readonly ids: string[];
  readonly parents: Adjacency;
  /** The ids of all commits and missing parents. An id's index in this table is not its node; `nodes` converts it. */
  readonly table: IdTable;
  /** The node for each index in `table`. */
  readonly nodes: Int32Array;
  /** The commits that the log decorates with refs, or with names that may be refs (`LogRecord.doubtfulRefs`). */
  readonly decorated: number[];
  /** The number of edges whose parent comes later in the log than the child, which is git's normal order. */
  readonly forward: number;
  /** The number of edges whose parent comes earlier in the log than the child, or is the child itself. */
  readonly backward: number;
  /**
   * True if the graph comes from a partial walk that stopped early. The parents that have no record are then merely
   * unread, not missing. See `History.isUnread`.
   */
  readonly isPartial?: boolean;
}

/**
 * Builds a commit graph one record at a time, replacing each id with an integer. `add` reads only a record's id and
 * parents, so the log reader may still change the record's other fields until `finish` is called.
 */
export class Linker {
  private readonly table = new IdTable();
  private readonly records: LogRecord[] = [];
  /** For each commit that appears more than once in the log, the records after its first, by node. */
  private readonly repeats = new Map<number, LogRecord[]>();
  /** For each index in `table`, the node of that commit, or `NONE` if its record has not been added yet. */
  private readonly nodes = new IntList();
  /** The parents of all the records, end to end, as indexes in `table`. */
  private readonly edges = new IntList();
  /** For each record, the position in `edges` just past its last parent. */
  private readonly ends = new IntList();

  add(record: LogRecord): void {
    const number = this.numberOf(record.id);
    const node = this.nodes.items[number]!;
    if (node !== NONE) {
      addTo(this.repeats, node, record);
      return;
    }
    this.nodes.items[number] = this.records.push(record) - 1;
    for (let at = 0; at < record.parents.length; at++) this.edges.push(this.numberOf(record.parents[at]!));
    this.ends.push(this.edges.length);
  }

  /**
   * Builds the graph from the records added. `mayHaveRefs` must include every record that has refs or is at a shallow
   * boundary. A caller that knows which records those are can pass just them, which saves a pass over all records.
   */
  finish(mayHaveRefs: Iterable<LogRecord> = this.records): Linked {
    const { records } = this;
    if (this.repeats.size > 0) {
      // Merging a commit's records may give the commit parents that its first record lacked, so link from scratch.
      for (const [node, list] of this.repeats) records[node] = mergeRepeats([records[node]!, ...list]);
      return link(records);
    }

    const size = records.length;
    const decorated: number[] = [];
    /** For each commit at a shallow boundary, the index in `table` of the id that we make up for its parent. */
    const shallowParents = new Map<number, number>();
    for (const { id, parents, refs, doubtfulRefs, grafted } of mayHaveRefs) {
      if (refs ?? doubtfulRefs) decorated.push(this.nodeOf(id));
      if (grafted && parents.length === 0) shallowParents.set(this.nodeOf(id), this.numberOf(unknownParentOf(id)));
    }
    const nodes = this.nodes.items.subarray(0, this.nodes.length);
    const [edges, ends] = [this.edges.items, this.ends.items];
    const ids = new Array<string>(nodes.length);
    for (let number = 0; number < nodes.length; number++) {
      if (nodes[number] !== NONE) ids[nodes[number]!] = this.table.ids[number]!;
    }
    let count = size;
    const nodeFor = (number: number): number => {
      if (nodes[number] !== NONE) return nodes[number]!;
      ids[count] = this.table.ids[number]!;
      return (nodes[number] = count++);
    };

    // A record may list the same parent twice. Remembering each parent's latest child lets us skip the duplicate.
    const lastChild = new Int32Array(nodes.length).fill(NONE);
    let [edge, forward, backward] = [0, 0, 0];
    const parents = Adjacency.build(size, this.edges.length + shallowParents.size, (node, add) => {
      if (shallowParents.size > 0 && shallowParents.has(node)) add(nodeFor(shallowParents.get(node)!));
      for (; edge < ends[node]!; edge++) {
        const number = edges[edge]!;
        if (lastChild[number] === node) continue;
        lastChild[number] = node;
        const parent = nodeFor(number);
        if (parent <= node) backward++;
        else if (parent < size) forward++;
        add(parent);
      }
    });
    return {
      records,
      ids,
      parents: parents.extendedTo(ids.length),
      table: this.table,
      nodes,
      decorated,
      forward,
      backward,
    };
  }

  private nodeOf(id: string): number {
    return this.nodes.items[this.table.find(id)]!;
  }

  private numberOf(id: string): number {
    const number = this.table.add(id);
    if (number === this.nodes.length) this.nodes.push(NONE);
    return number;
  }
}

export function link(records: Iterable<LogRecord>): Linked {
  const linker = new Linker();
  for (const record of records) linker.add(record);
  return linker.finish();
}
