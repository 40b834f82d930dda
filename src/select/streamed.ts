import { NONE } from '../base/collections/adjacency.js';
import { addTo } from '../base/collections/lists.js';
import { InputError, type Warn } from '../base/errors.js';
import { GrowingHistory } from '../history/growing.js';
import { RefTable, type Ref } from '../history/refs.js';
import { mergeRepeats } from '../history/link/repeats.js';
import type { LogRecord } from '../input/record.js';
import type { ByteRecords } from '../input/strict/byte-records.js';
import { Graph } from '../history/graph.js';
import { standInFor, type SelectionInput } from './input.js';
import { refGroupsNamed, refGroupsStartingWith } from './names/lookup.js';
import { idsOf, type Tip } from './names/resolve.js';
import { choosePins, type Pin } from './pins.js';
import { isHead, warnOfTargetsPastLimit, whenDrawn, type EdgeRules } from './rules/shared.js';
import type { Selection, SelectOptions } from './selection.js';

/** Settings for a `StreamedSelection`, which depend on the layout and on where the records come from. */
export interface StreamRules {
  readonly refsOf: (record: LogRecord) => readonly Ref[];
  /** How late a child may arrive: the most records by which it may come after its parent. */
  readonly maxChildDelay: number;
  /**
   * How many records to read ahead before adding a commit to the graph. Some edges are drawn only if the parent is in
   * the log, and reading ahead lets us find that out.
   */
  readonly lookAhead: number;
  readonly edges: EdgeRules;
}

/**
 * The selection for a log that is still being read. Every commit is selected, and the graph grows as records are added.
 * The pins are chosen from the window, which is the records that the stream reads before it starts to draw.
 */
export class StreamedSelection implements Selection {
  readonly commits: GrowingHistory;
  readonly graph: Graph;
  readonly pins: readonly Pin[];
  readonly highlighted = undefined;
  readonly copiesOf = undefined;
  readonly view = undefined;
  readonly lateParents = new Map<number, number[]>();
  /** The pins that are still waiting for their target's commit to arrive, each with that target's tip. */
  private readonly awaited = new Map<Pin, Tip>();
  /** The look-ahead: the commits that have been read but not yet added to the graph, in the order of the log. */
  private readonly queue: number[] = [];
  /** The parents whose edges we left out because the parent had not been read yet. If one turns up later, we warn. */
  private readonly skippedParents = new Set<number>();
  private readonly warn: Warn;

  constructor(
    private readonly window: SelectionInput,
    private readonly options: SelectOptions,
    private readonly rules: StreamRules,
  ) {
    const { history, targets } = window;
    this.warn = options.onWarning ?? ((): void => undefined);
    this.commits = new GrowingHistory(history, rules.refsOf);
    this.graph = new Graph(history.parents.size, history.parents.nodes.length, rules.maxChildDelay);
    this.pins = choosePins(window, new Uint8Array(history.parents.size).fill(1, 0, history.size), (tip) => {
      if (!targets.given.includes(tip)) return undefined;
      const pin: Pin = { name: tip.name, node: NONE, named: true, alwaysDrawsFork: true };
      this.awaited.set(pin, tip);
      return pin;
    });
    for (const node of history.order) this.commits.hold(node, history.recordOf(node));
    for (const node of history.order) this.enqueue(node);
  }

  /** Whether all the window's commits are in the graph. The layout waits for that, as it needs the pins' tips. */
  get hasWindow(): boolean {
    return this.graph.commits >= this.window.history.size;
  }

  add(record: LogRecord): void {
    const { commits } = this;
    const node = commits.nodeOf(record.id);
    const earlier = commits.isHeld(node) ? commits.recordOf(node) : undefined;
    if (!earlier && this.graph.hasArrived(node)) throw this.outOfOrder(record, 'comes again after it was drawn');
    commits.hold(node, earlier ? mergeRepeats([earlier, record]) : record);
    if (earlier) return;
    this.arrive(node);
  }

  /** Does the same as `add` for a record of the strict reader, without building it unless its commit is a repeat. */
  addBytes(records: ByteRecords, index: number): void {
    const { commits } = this;
    const node = commits.nodeOfBytes(records, index, 0);
    if (records.isAmended(index) || commits.isHeld(node) || this.graph.hasArrived(node)) {
      this.add(records.at(index)!);
      return;
    }
    commits.holdBytes(node, records, index);
    this.arrive(node);
  }

  /**
   * Completes the graph at the end of the log, and returns the targets that never arrived. If the stream ended because
   * it reached `-n`, this method warns about those targets instead, and returns an empty list.
   */
  finish(): Tip[] {
    for (const node of this.queue.splice(0)) this.addToGraph(node);
    this.graph.finish();
    const missing = [...this.awaited.values()];
    if (this.graph.commits !== this.options.limit) return missing;
    warnOfTargetsPastLimit(
      missing.map(({ name }) => name),
      this.warn,
    );
    return [];
  }

  mark(node: number): string {
    return this.graph.isPlaceholder(node) ? '' : (this.commits.markOf(node) ?? '');
  }

  isHead(node: number): boolean {
    return isHead(this.window, this.commits, node);
  }

  private arrive(node: number): void {
    if (this.skippedParents.size > 0 && this.skippedParents.delete(node)) {
      this.warn(
        'some edges to distant parents are left out because a stream cannot wait for them; draw without --stream',
      );
    }
    this.enqueue(node);
  }

  private enqueue(node: number): void {
    if (this.queue.push(node) > this.rules.lookAhead) this.addToGraph(this.queue.shift()!);
  }

  private addToGraph(node: number): void {
    const { graph, commits } = this;
    const { edges } = this.rules;
    const parentCount = commits.parentCount(node, edges.placeholders);
    graph.addCommit(node);
    for (let at = 0; at < parentCount; at++) {
      const when = whenDrawn(edges, at === 0);
      if (when === 'never') continue;
      const parent = commits.parentOf(node, at);
      if (this.window.source.hasTrueParents && graph.hasArrived(parent) && this.isTooLateFor(parent)) {
        addTo(this.lateParents, node, parent);
        continue;
      }
      if (graph.hasArrived(parent)) this.checkLateChild(commits.recordOf(node), node, parent);
      // This edge is wanted only if the parent is in the log, and we have not seen the parent yet. If we added the edge
      // and the parent never came, the layout would draw an unwanted placeholder.
      else if (when === 'if shown' && edges.placeholders && !commits.isHeld(parent)) {
        this.skippedParents.add(parent);
        continue;
      }
      graph.addEdge(parent, at === 0);
    }
    if (this.awaited.size > 0) this.matchAwaitedPins(node, commits.recordOf(node));
  }

  /** Whether a parent arrived so long ago that it may have a row already, so that no child can go above it any more. */
  private isTooLateFor(parent: number): boolean {
    const { graph } = this;
    return graph.rank[parent]! + graph.maxChildDelay < graph.size - 1;
  }

  /**
   * Checks a child that arrives after its parent, as happens when a committer's clock was wrong. This is harmless while
   * the parent has no row yet. Throws if the child is too late for that, or if the new edge would close a cycle.
   */
  private checkLateChild(record: LogRecord, child: number, parent: number): void {
    const { graph } = this;
    if (this.isTooLateFor(parent)) {
      throw this.outOfOrder(record, `comes after its parent ${this.commits.shortId(parent)}`);
    }
    const ancestors = new Set([parent]);
    for (const node of ancestors) {
      for (const next of graph.parentsOf(node)) if (graph.hasArrived(next)) ancestors.add(next);
    }
    if (ancestors.has(child)) throw this.outOfOrder(record, 'is its own ancestor');
  }

  /**
   * Makes a newly arrived commit the top of each pin that is waiting for that commit. A pin is matched by its target's
   * id, or by name if the target could not be resolved in the window and so has an empty id.
   */
  private matchAwaitedPins(node: number, record: LogRecord): void {
    const refs = new RefTable(this.commits.refsAt(node));
    for (const [pin, tip] of this.awaited) {
      const { name } = tip;
      const isNamed = (): boolean =>
        record.id.startsWith(name) ||
        record.doubtfulRefs?.includes(name) === true ||
        refGroupsNamed(refs, name).length > 0 ||
        (!this.options.exact && refGroupsStartingWith(refs, name).length > 0);
      const isThisCommit = (id: string): boolean => standInFor(this.window, id) === record.id;
      if (tip.id ? !idsOf(tip).some(isThisCommit) : !isNamed()) continue;
      pin.node = node;
      this.awaited.delete(pin);
    }
  }

  private outOfOrder({ id, line }: LogRecord, problem: string): InputError {
    const fix = this.window.source.howToFixOrder;
    return new InputError(`${line ? `line ${line}: ` : ''}commit ${id.slice(0, 12)} ${problem}; ${fix}`);
  }
}
