import type { LogRecord } from '../input/record.js';
import { Adjacency, NONE } from '../base/collections/adjacency.js';
import { IdTable } from '../base/collections/id-table.js';
import { IntList } from '../base/collections/int-list.js';
import { addTo } from '../base/collections/lists.js';
import { unknownParentOf } from './commits.js';
import { mergeRepeats } from './repeats.js';

/** Commits numbered in the order of their records, and absent parents after them. */
export interface Linked {
  readonly records: LogRecord[];
  readonly ids: string[];
  readonly parents: Adjacency;
  /** The ids again, and the node of each of the table's numbers. */
  readonly table: IdTable;
  readonly nodes: Int32Array;
  /** The commits that have refs. */
  readonly decorated: number[];
  /** How many edges lead to a later record, as they should, and how many do not. */
  readonly forward: number;
  readonly backward: number;
}

/** Turns ids into integers, once, a record at a time. Until the end it reads only each record's id and parents. */
export class Linker {
  private readonly table = new IdTable();
  private readonly records: LogRecord[] = [];
  private readonly repeats = new Map<number, LogRecord[]>();
  /** For each of the table's numbers, the node of the commit, or `NONE` while no record has given it. */
  private readonly nodes = new IntList();
  /** Every record's parents, as the table's numbers, and where each record's end. */
  private readonly edges = new IntList();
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

  /** The ids that have no record so far: the parents', and those among `others`. */
  missing(others: readonly string[]): string[] {
    for (const id of others) this.numberOf(id);
    return this.table.ids.filter((_, number) => this.nodes.items[number] === NONE);
  }

  /** `mayHaveRefs` may leave out records that have no refs and are no shallow cut, which saves a second look at each. */
  finish(mayHaveRefs: Iterable<LogRecord> = this.records): Linked {
    const { records } = this;
    if (this.repeats.size > 0) {
      // The record that counts may be a later one, with more parents, so link again.
      for (const [node, list] of this.repeats) records[node] = mergeRepeats([records[node]!, ...list]);
      return link(records);
    }

    const size = records.length;
    const decorated: number[] = [];
    /** For each shallow cut, the table's number of what stands for its parent. */
    const cuts = new Map<number, number>();
    for (const { id, parents, refs, doubtfulRefs, grafted } of mayHaveRefs) {
      if (refs ?? doubtfulRefs) decorated.push(this.nodeOf(id));
      if (grafted && parents.length === 0) cuts.set(this.nodeOf(id), this.numberOf(unknownParentOf(id)));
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

    const lastChild = new Int32Array(nodes.length).fill(NONE);
    let [edge, forward, backward] = [0, 0, 0];
    const parents = Adjacency.build(size, this.edges.length + cuts.size, (node, add) => {
      if (cuts.size > 0 && cuts.has(node)) add(nodeFor(cuts.get(node)!));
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
