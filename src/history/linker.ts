import type { LogRecord } from '../input/record.js';
import { Adjacency, NONE } from '../base/collections/adjacency.js';
import { IdTable } from '../base/collections/id-table.js';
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
  readonly nodes: number[];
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
  private readonly nodes: number[] = [];
  /** Every record's parents, as the table's numbers, and where each record's end. */
  private readonly edges: number[] = [];
  private readonly ends: number[] = [];

  add(record: LogRecord): void {
    const number = this.numberOf(record.id);
    const node = this.nodes[number]!;
    if (node !== NONE) {
      addTo(this.repeats, node, record);
      return;
    }
    this.nodes[number] = this.records.push(record) - 1;
    for (let at = 0; at < record.parents.length; at++) this.edges.push(this.numberOf(record.parents[at]!));
    this.ends.push(this.edges.length);
  }

  /** The ids that have no record so far: the parents', and those among `others`. */
  missing(others: readonly string[]): string[] {
    for (const id of others) this.numberOf(id);
    return this.table.ids.filter((_, number) => this.nodes[number] === NONE);
  }

  /** `mayHaveRefs` may leave out records that have no refs and are no shallow cut, which saves a second look at each. */
  finish(mayHaveRefs: Iterable<LogRecord> = this.records): Linked {
    const { records, nodes, edges, ends } = this;
    if (this.repeats.size > 0) {
      // The record that counts may be a later one, with more parents, so link again.
      for (const [node, list] of this.repeats) records[node] = mergeRepeats([records[node]!, ...list]);
      return link(records);
    }

    const size = records.length;
    const ids = new Array<string>(size);
    for (let number = 0; number < nodes.length; number++) {
      if (nodes[number] !== NONE) ids[nodes[number]!] = this.table.ids[number]!;
    }
    const decorated: number[] = [];
    const isGrafted = new Uint8Array(size);
    for (const { id, refs, doubtfulRefs, grafted } of mayHaveRefs) {
      if (refs ?? doubtfulRefs) decorated.push(nodes[this.table.add(id)]!);
      if (grafted) isGrafted[nodes[this.table.add(id)]!] = 1;
    }

    const lastChild = new Int32Array(nodes.length).fill(NONE);
    let [edge, forward, backward] = [0, 0, 0];
    const parents = Adjacency.build(size, edges.length + size, (node, add) => {
      if (isGrafted[node] && edge === ends[node]) {
        const id = unknownParentOf(ids[node]!);
        const parent = ids.push(id) - 1;
        nodes[this.numberOf(id)] = parent;
        add(parent);
      }
      for (; edge < ends[node]!; edge++) {
        const number = edges[edge]!;
        if (lastChild[number] === node) continue;
        lastChild[number] = node;
        if (nodes[number] === NONE) nodes[number] = ids.push(this.table.ids[number]!) - 1;
        const parent = nodes[number]!;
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
