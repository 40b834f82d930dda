import { NONE } from '../base/collections/adjacency.js';
import { InputError, type Warn } from '../base/errors.js';
import { parentsOf } from '../history/commits.js';
import { GrowingHistory } from '../history/growing.js';
import { RefTable, type Ref } from '../history/refs.js';
import { mergeRepeats } from '../history/repeats.js';
import type { LogRecord } from '../input/record.js';
import { Graph } from '../history/graph.js';
import { standInFor, type SelectionInput } from './input.js';
import { familiesNamed, familiesStartingWith } from './names/lookup.js';
import { idsOf, type Tip } from './names/resolve.js';
import { choosePins, type Pin } from './pins.js';
import { isHead, warnOfCutTargets, whenDrawn, type EdgeRules } from './rules/shared.js';
import type { Selection, SelectOptions } from './selection.js';

/** How a stream is to be taken. */
export interface StreamRules {
  readonly refsOf: (record: LogRecord) => readonly Ref[];
  /** How many records a child may come after its parent. */
  readonly slack: number;
  /** How many records to hold back, to see whether a parent that needs no placeholder will come. */
  readonly lookAhead: number;
  readonly edges: EdgeRules;
}

/** A selection of all the commits of a log that is still being read. Its pins come from the first window. */
export class StreamedSelection implements Selection {
  readonly commits: GrowingHistory;
  readonly graph: Graph;
  readonly pins: readonly Pin[];
  readonly lit = undefined;
  readonly copiesOf = undefined;
  readonly view = undefined;
  /** The named targets that the window lacked. */
  private readonly awaited = new Map<Pin, Tip>();
  /** The commits that have been read, and have not arrived in the graph. */
  private readonly queue: number[] = [];
  /** The parents whose edges were left out, since the look-ahead did not reach them. */
  private readonly forgone = new Set<number>();
  private readonly warn: Warn;

  constructor(
    private readonly window: SelectionInput,
    private readonly options: SelectOptions,
    private readonly rules: StreamRules,
  ) {
    const { history, targets } = window;
    this.warn = options.onWarning ?? ((): void => undefined);
    this.commits = new GrowingHistory(history, rules.refsOf);
    this.graph = new Graph(history.parents.size, history.parents.nodes.length, rules.slack);
    this.pins = choosePins(window, new Uint8Array(history.parents.size).fill(1, 0, history.size), (tip) => {
      if (!targets.given.includes(tip)) return undefined;
      const pin = { name: tip.name, node: NONE, named: true, anchored: true };
      this.awaited.set(pin, tip);
      return pin;
    });
    for (const node of history.order) this.commits.hold(node, history.recordOf(node));
    for (const node of history.order) this.enqueue(node);
  }

  /** The layout can start once the commits of the pins are in the graph. */
  get hasWindow(): boolean {
    return this.graph.commits >= this.window.history.size;
  }

  add(record: LogRecord): void {
    const { commits } = this;
    const node = commits.nodeOf(record.id);
    const earlier = commits.held(node);
    if (!earlier && this.graph.hasArrived(node)) throw this.outOfOrder(record, 'comes again after it was drawn');
    commits.hold(node, earlier ? mergeRepeats([earlier, record]) : record);
    if (earlier) return;
    if (this.forgone.size > 0 && this.forgone.delete(node)) {
      this.warn(
        'some edges to distant parents are left out, since a stream cannot wait for them; draw without --stream',
      );
    }
    this.enqueue(node);
  }

  /** Gives the named targets that never came. */
  finish(): Tip[] {
    for (const node of this.queue.splice(0)) this.arrive(node);
    this.graph.finish();
    const missing = [...this.awaited.values()];
    if (this.graph.commits !== this.options.limit) return missing;
    warnOfCutTargets(
      missing.map(({ name }) => name),
      this.warn,
    );
    return [];
  }

  mark(node: number): string {
    return this.graph.isPlaceholder(node) ? '' : (this.commits.recordOf(node).mark ?? '');
  }

  isHead(node: number): boolean {
    return isHead(this.window, this.commits, node);
  }

  private enqueue(node: number): void {
    if (this.queue.push(node) > this.rules.lookAhead) this.arrive(this.queue.shift()!);
  }

  private arrive(node: number): void {
    const { graph, commits } = this;
    const { edges } = this.rules;
    const record = commits.recordOf(node);
    const parents = edges.placeholders ? parentsOf(record) : record.parents;
    graph.addCommit(node);
    for (let at = 0; at < parents.length; at++) {
      const when = whenDrawn(edges, at === 0);
      if (when === 'never') continue;
      const parent = commits.nodeOf(parents[at]!);
      if (graph.hasArrived(parent)) this.checkLateChild(record, node, parent);
      // A layout that has placeholders would give this parent one, unless it is known to come.
      else if (when === 'if shown' && edges.placeholders && !commits.held(parent)) {
        this.forgone.add(parent);
        continue;
      }
      graph.addEdge(parent, at === 0);
    }
    if (this.awaited.size > 0) this.welcome(node, record);
  }

  /** A skewed clock puts a parent a little before its child, which does no harm while the parent has no row. */
  private checkLateChild(record: LogRecord, child: number, parent: number): void {
    const { graph } = this;
    if (graph.rank[parent]! + graph.maxChildDelay < graph.size - 1) {
      throw this.outOfOrder(record, `comes after its parent ${this.commits.shortId(parent)}`);
    }
    const below = new Set([parent]);
    for (const node of below) for (const next of graph.parentsOf(node)) if (graph.hasArrived(next)) below.add(next);
    if (below.has(child)) throw this.outOfOrder(record, 'is its own ancestor');
  }

  private welcome(node: number, record: LogRecord): void {
    const refs = new RefTable(this.commits.refsAt(node));
    for (const [pin, tip] of this.awaited) {
      const { name } = tip;
      const isNamed = (): boolean =>
        record.id.startsWith(name) ||
        record.doubtfulRefs?.includes(name) === true ||
        familiesNamed(refs, name).length > 0 ||
        (!this.options.exact && familiesStartingWith(refs, name).length > 0);
      const isMeant = (id: string): boolean => standInFor(this.window, id) === record.id;
      if (tip.id ? !idsOf(tip).some(isMeant) : !isNamed()) continue;
      pin.node = node;
      this.awaited.delete(pin);
    }
  }

  private outOfOrder({ id, line }: LogRecord, fault: string): InputError {
    const fix = this.window.source.howToFixOrder;
    return new InputError(`${line ? `line ${line}: ` : ''}commit ${id.slice(0, 12)} ${fault}; ${fix}`);
  }
}
