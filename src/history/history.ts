import { invert, NONE, type Adjacency } from '../base/collections/adjacency.js';
import type { IdTable } from '../base/collections/ids/id-table.js';
import type { LogRecord, RecordList } from '../input/record.js';
import { ByteRecords } from '../input/strict/byte-records.js';
import { shorten } from './commits.js';
import type { Linked } from './link/edge-list.js';
import type { Ref, RefTable } from './refs.js';

const NO_REFS: readonly Ref[] = [];

/** All the commits of a log, with their parents and refs. Create a history with `buildHistory` or `readHistory`. */
export class History {
  /** The number of commits. */
  readonly size: number;

  /**
   * @internal Each commit's record, indexed by node. The nodes below `size` are the commits, in the order of the log,
   * or in the opposite order if the log mostly lists parents first. The higher nodes are missing parents: ids that some
   * commit names as a parent, but that have no record.
   */
  readonly records: RecordList;
  /** @internal The same list as `records`, if the strict reader has read them. */
  readonly byteRecords: ByteRecords | undefined;
  /** @internal */
  readonly parents: Adjacency;
  /** @internal The commits in log order, adjusted where necessary so that children come before their parents. */
  readonly order: Int32Array;
  /** @internal Each commit's index in `order`. */
  readonly rank: Int32Array;
  /** @internal */
  readonly refs: RefTable;
  /**
   * @internal True if some parents are missing, as in a shallow clone, so that nothing is known about their ancestors.
   * Parents that a partial walk chose not to read do not count as missing.
   */
  readonly isTruncated: boolean;

  private readonly table: IdTable;
  /** Maps the index that `table` gives an id to the node for that id. */
  private readonly nodes: Int32Array;
  /** Maps a node to the index that `table` gives its id. */
  private readonly indexes: Int32Array;
  private readonly refsByNode = new Map<number, readonly Ref[]>();

  /** @internal */
  constructor(linked: Linked<RecordList>, order: Int32Array, refs: RefTable) {
    ({ records: this.records, parents: this.parents, table: this.table, nodes: this.nodes } = linked);
    this.indexes = linked.indexes;
    this.byteRecords = linked.records instanceof ByteRecords ? linked.records : undefined;
    this.order = order;
    this.size = order.length;
    // If no parent came before its child, `order` is 0, 1, 2…, which is its own inverse.
    this.rank = linked.backward > 0 ? invert(order, this.size) : order;
    this.refs = refs;
    this.isTruncated = !linked.isPartial && this.parents.size > this.size;
    // A short log of a repository with many refs is common, and so is the opposite. Look up whichever there are fewer of.
    if (this.size < refs.all.length) {
      for (let node = 0; node < this.size; node++) this.addRefs(node, refs.byId().get(this.idOf(node)));
    } else for (const [id, list] of refs.byId()) this.addRefs(this.commitOf(id), list);
  }

  /**
   * @internal Whether the node is a parent that a partial walk did not need to read. Unlike a missing parent, it hides
   * nothing that matters. None of its ancestors was read, and it is an ancestor of every commit that the view compares.
   */
  isUnread(node: number): boolean {
    return node >= this.size && !this.isTruncated;
  }

  /** @internal Returns the node of the commit or missing parent with this id, or `NONE` if the id is unknown. */
  nodeOf(id: string): number {
    return this.nodes[this.table.find(id)] ?? NONE;
  }

  /** @internal Returns the node of the commit with this id, or `NONE` if the id is unknown or is a missing parent. */
  commitOf(id: string): number {
    const node = this.nodeOf(id);
    return node < this.size ? node : NONE;
  }

  /** @internal */
  idOf(node: number): string {
    return this.table.idAt(this.indexes[node]!);
  }

  /** @internal Returns the id of every node, including the missing parents. */
  allIds(): string[] {
    return Array.from(this.indexes, (index) => this.table.idAt(index));
  }

  /** @internal */
  shortId(node: number): string {
    return shorten(this.idOf(node), this.table);
  }

  /** @internal */
  recordOf(node: number): LogRecord {
    return this.records.at(node)!;
  }

  /** @internal */
  byteIndexOf(node: number): number {
    return this.byteRecords && node < this.size ? node : NONE;
  }

  /** @internal Returns the mark, such as `< `, that the log has for a commit. The strict reader takes no such logs. */
  markOf(node: number): string | undefined {
    return this.byteRecords ? undefined : this.recordOf(node).mark;
  }

  /** @internal Whether some commit is at the boundary of a shallow clone. */
  hasShallowBoundary(): boolean {
    for (const { grafted } of this.byteRecords?.amendedRecords ?? this.records) if (grafted) return true;
    return false;
  }

  /** @internal */
  refsAt(node: number): readonly Ref[] {
    return this.refsByNode.get(node) ?? NO_REFS;
  }

  /** @internal Returns a node's first parent, or `NONE` if the node is a root commit or a missing parent. */
  firstParentOf(node: number): number {
    return this.parents.count(node) > 0 ? this.parents.nodes[this.parents.start(node)]! : NONE;
  }

  private addRefs(node: number, refs: readonly Ref[] | undefined): void {
    if (node !== NONE && refs) this.refsByNode.set(node, refs);
  }
}
