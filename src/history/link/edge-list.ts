import { Adjacency, invert, NONE } from '../../base/collections/adjacency.js';
import { IdTable } from '../../base/collections/ids/id-table.js';
import { IntList } from '../../base/collections/int-list.js';
import type { LogRecord, RecordList } from '../../input/record.js';
import { unknownParentOf } from '../commits.js';

/**
 * A commit graph in which every id has been replaced by an integer, its node. The commits are numbered in the order of
 * their records. Missing parents, which have no record, get the numbers after the commits.
 */
export interface Linked<Records extends RecordList = LogRecord[]> {
  readonly records: Records;
  readonly parents: Adjacency;
  /** The ids of all commits and missing parents. An id's index in this table is not its node; `nodes` converts it. */
  readonly table: IdTable;
  /** The node for each index in `table`. */
  readonly nodes: Int32Array;
  /** The index in `table` for each node. */
  readonly indexes: Int32Array;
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
 * Collects the commits and edges of a graph as they are read. A commit is known here by the index of its id in `table`,
 * so it makes no difference whether the id came as a string or as bytes.
 */
export class EdgeList {
  readonly table = new IdTable();
  /** For each index in `table`, the node of that commit, or `NONE` if the commit has not been added yet. */
  private readonly nodes = new IntList();
  /** The parents of all the commits, end to end, as indexes in `table`. */
  private readonly edges = new IntList();
  /** For each commit, the position in `edges` of its first parent. */
  private readonly starts = new IntList();

  /** Returns the node of the commit whose id has this index in `table`, or `NONE` if it has not been added. */
  nodeAt(index: number): number {
    while (this.nodes.length <= index) this.nodes.push(NONE);
    return this.nodes.items[index]!;
  }

  /** Adds a commit as the next node. Returns false, and adds nothing, if the commit was added before. */
  addCommit(index: number): boolean {
    if (this.nodeAt(index) !== NONE) return false;
    this.nodes.items[index] = this.starts.length;
    this.starts.push(this.edges.length);
    return true;
  }

  /** Adds the next parent of the commit that was added last. */
  addParent(index: number): void {
    this.edges.push(index);
  }

  /** Returns the nodes of the commits that no commit has named as a parent. */
  tips(): number[] {
    const isParent = new Uint8Array(this.table.size);
    for (const index of this.edges.items.subarray(0, this.edges.length)) isParent[index] = 1;
    const nodes = this.nodes.items.subarray(0, this.nodes.length);
    return Array.from(nodes.filter((node, index) => node !== NONE && !isParent[index]).sort());
  }

  /**
   * Builds the graph. `records` has a record for each commit, in the order in which they were added. `mayHaveRefs` must
   * include every record that has refs or is at a shallow boundary.
   */
  finish<Records extends RecordList>(records: Records, mayHaveRefs: Iterable<LogRecord>): Linked<Records> {
    const { table } = this;
    const size = records.length;
    const decorated: number[] = [];
    /** For each commit at a shallow boundary, the index in `table` of the id that we make up for its parent. */
    const shallowParents = new Map<number, number>();
    for (const { id, parents, refs, doubtfulRefs, grafted } of mayHaveRefs) {
      if (refs ?? doubtfulRefs) decorated.push(this.nodeAt(table.find(id)));
      if (grafted && parents.length === 0) {
        shallowParents.set(this.nodeAt(table.find(id)), table.add(unknownParentOf(id)));
      }
    }
    while (this.nodes.length < table.size) this.nodes.push(NONE);
    this.starts.push(this.edges.length);
    const nodes = this.nodes.items.subarray(0, table.size);
    const [edges, starts] = [this.edges.items, this.starts.items];
    let count = size;
    const nodeFor = (index: number): number => (nodes[index] === NONE ? (nodes[index] = count++) : nodes[index]!);

    // A record may list the same parent twice. Remembering each parent's latest child lets us skip the duplicate.
    const lastChild = new Int32Array(nodes.length).fill(NONE);
    let [forward, backward] = [0, 0];
    const parents = Adjacency.build(size, this.edges.length + shallowParents.size, (node, add) => {
      if (shallowParents.size > 0 && shallowParents.has(node)) add(nodeFor(shallowParents.get(node)!));
      for (let edge = starts[node]!; edge < starts[node + 1]!; edge++) {
        const index = edges[edge]!;
        if (lastChild[index] === node) continue;
        lastChild[index] = node;
        const parent = nodeFor(index);
        if (parent <= node) backward++;
        else if (parent < size) forward++;
        add(parent);
      }
    });
    const indexes = invert(nodes, count);
    return { records, parents: parents.extendedTo(count), table, nodes, indexes, decorated, forward, backward };
  }
}
