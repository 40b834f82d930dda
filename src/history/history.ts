import { invert, NONE, type Adjacency } from '../base/collections/adjacency.js';
import type { IdTable } from '../base/collections/id-table.js';
import type { LogRecord } from '../input/record.js';
import { shorten } from './commits.js';
import type { Linked } from './linker.js';
import { refsById, type Ref, type RefTable } from './refs.js';

const NO_REFS: readonly Ref[] = [];

/** All the commits of a log. Make one with `buildHistory`. */
export class History {
  /** The number of commits. */
  readonly size: number;

  /** @internal Nodes below `size` are commits, newest first as far as the input shows. The rest are absent parents. */
  readonly records: readonly LogRecord[];
  /** @internal */
  readonly ids: readonly string[];
  /** @internal */
  readonly parents: Adjacency;
  /** @internal The commits in the input's order, repaired so that children come first. */
  readonly order: Int32Array;
  /** @internal Each commit's place in `order`. */
  readonly rank: Int32Array;
  /** @internal */
  readonly refs: RefTable;

  private readonly table: IdTable;
  /** The node of each of the table's numbers. */
  private readonly nodes: Int32Array;
  private readonly refsByNode: Map<number, Ref[]>;

  /** @internal */
  constructor(linked: Linked, order: Int32Array, refs: RefTable) {
    ({ records: this.records, ids: this.ids, parents: this.parents, table: this.table, nodes: this.nodes } = linked);
    this.order = order;
    this.size = order.length;
    // With no edge to repair, the order is 0, 1, 2…, which is its own inverse.
    this.rank = linked.backward > 0 ? invert(order, this.size) : order;
    this.refs = refs;
    this.refsByNode = new Map(Array.from(refsById(refs.all), ([id, list]) => [this.commitOf(id), list]));
    this.refsByNode.delete(NONE);
  }

  /** @internal The node that has this id, or `NONE`. */
  nodeOf(id: string): number {
    return this.nodes[this.table.find(id)] ?? NONE;
  }

  /** @internal The same, but `NONE` for an absent parent too. */
  commitOf(id: string): number {
    const node = this.nodeOf(id);
    return node < this.size ? node : NONE;
  }

  /** @internal */
  idOf(node: number): string {
    return this.ids[node]!;
  }

  /** @internal */
  shortId(node: number): string {
    return shorten(this.ids[node]!, this.table);
  }

  /** @internal */
  recordOf(node: number): LogRecord {
    return this.records[node]!;
  }

  /** @internal */
  refsAt(node: number): readonly Ref[] {
    return this.refsByNode.get(node) ?? NO_REFS;
  }

  /** @internal The first parent, or `NONE` for a root or an absent commit. */
  firstParentOf(node: number): number {
    return this.parents.count(node) > 0 ? this.parents.nodes[this.parents.start(node)]! : NONE;
  }
}
