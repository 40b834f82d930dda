import { IdIndex } from '../base/id-index.js';
import type { LogRecord } from '../input/record.js';
import { invert, type Adjacency } from '../base/adjacency.js';
import type { Linked } from './linker.js';
import { parseRefs, RefTable, remotesIn, type Ref } from './refs.js';
import { shortener } from './short-ids.js';

/** All the commits of a log. Make one with `buildHistory`. */
export class History {
  /** The number of commits. */
  readonly size: number;

  /** @internal Nodes below `size` are commits, newest first as far as the input shows. The rest are absent parents. */
  readonly records: readonly LogRecord[];
  /** @internal The unknown parent of a shallow cut is `parent-of-` and its child's id. */
  readonly ids: readonly string[];
  /** @internal */
  readonly parents: Adjacency;
  /** @internal The commits in the input's order, repaired so that children come first. */
  readonly order: Int32Array;
  /** @internal Each commit's place in `order`. */
  readonly rank: Int32Array;
  /** @internal */
  readonly refs: RefTable<number>;

  private readonly refsByNode = new Map<number, Ref<number>[]>();
  private shorten: ((id: string) => string) | undefined;
  private lookup: { nodes: Map<string, number>; index: IdIndex } | undefined;

  /** @internal */
  constructor(linked: Linked, order: Int32Array, remoteNames: readonly string[]) {
    ({ records: this.records, ids: this.ids, parents: this.parents } = linked);
    this.order = order;
    this.size = order.length;
    // With no edge to repair, the order is 0, 1, 2…, which is its own inverse.
    this.rank = linked.backward > 0 ? invert(order, this.size) : order;

    // Joined logs may give a name twice, and then the newer commit has it.
    const decorated = linked.decorated.toSorted((a, b) => this.rank[a]! - this.rank[b]!);
    const remotes = [...remoteNames, ...remotesIn(decorated.flatMap((node) => this.records[node]!.refs ?? []))];
    const refsIn = (field: 'refs' | 'doubtfulRefs'): Ref<number>[] =>
      decorated.flatMap((node) => (this.records[node]![field] ?? []).flatMap((item) => parseRefs(item, node, remotes)));
    this.refs = new RefTable(refsIn('refs'), refsIn('doubtfulRefs'));
    for (const ref of this.refs.all) {
      if (!this.refsByNode.get(ref.at)?.push(ref)) this.refsByNode.set(ref.at, [ref]);
    }
  }

  /** @internal */
  refsAt(node: number): readonly Ref<number>[] {
    return this.refsByNode.get(node) ?? [];
  }

  /** @internal The commit that `HEAD` names. In a log with no refs, that is the first tip. */
  get head(): number | undefined {
    return this.refs.all.length > 0 ? this.refs.head?.at : this.order[0];
  }

  /** @internal */
  shortId(node: number): string {
    return (this.shorten ??= shortener(this.ids))(this.ids[node]!);
  }

  /** @internal The ids of a commit's parents, as far as they are known. */
  parentIds(node: number): string[] {
    return [...new Set(this.records[node]!.parents)];
  }

  /** @internal The nodes that an id or its prefix may mean; two are enough to show that it is ambiguous. */
  findId(id: string): number[] {
    const { nodes, index } = (this.lookup ??= {
      nodes: new Map(this.ids.map((known, node) => [known, node])),
      index: new IdIndex(this.ids),
    });
    if (nodes.has(id)) return [nodes.get(id)!];
    if (!/^[0-9a-f]{4,64}$/i.test(id)) return [];
    const [first = index.find(id.toLowerCase()), second] = index.startingWith(id.toLowerCase());
    return [first, second].flatMap((match) => (match === undefined ? [] : [nodes.get(match)!]));
  }
}
