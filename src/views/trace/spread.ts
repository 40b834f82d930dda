import { NONE } from '../../base/collections/adjacency.js';
import type { History } from '../../history/history.js';

/** Where one commit has got to. */
export class Spread {
  /** For each commit that contains it, the oldest on its first-parent line that does. */
  private readonly landing: Int32Array;
  /** For each, the oldest tagged commit that has it: on its own first-parent line, and anywhere below it. */
  private readonly tagOnLine: Int32Array;
  private readonly tagBelow: Int32Array;
  /** The oldest tagged commit of all that have it, or `NONE`. */
  readonly firstRelease: number = NONE;

  constructor(
    private readonly history: History,
    private readonly origin: number,
  ) {
    const { parents, rank, order } = history;
    const landing = (this.landing = new Int32Array(parents.size).fill(NONE));
    const tagOnLine = (this.tagOnLine = landing.slice());
    const tagBelow = (this.tagBelow = landing.slice());
    for (let at = rank[origin]!; at >= 0; at--) {
      const node = order[at]!;
      if (node === origin) landing[node] = node;
      for (let edge = parents.start(node); edge < parents.end(node); edge++) {
        const parent = parents.nodes[edge]!;
        if (landing[parent] === NONE) continue;
        if (edge === parents.start(node)) [landing[node], tagOnLine[node]] = [landing[parent]!, tagOnLine[parent]!];
        else if (landing[node] === NONE) landing[node] = node;
        if ((rank[tagBelow[parent]!] ?? NONE) > (rank[tagBelow[node]!] ?? NONE)) tagBelow[node] = tagBelow[parent]!;
      }
      if (landing[node] === NONE || tagOf(history, node) === undefined) continue;
      if (tagOnLine[node] === NONE) tagOnLine[node] = node;
      if (tagBelow[node] === NONE) tagBelow[node] = node;
      if (this.firstRelease === NONE) this.firstRelease = node;
    }
  }

  reaches(tip: number): boolean {
    return this.landing[tip] !== NONE;
  }

  /** The oldest tagged commit that has it on a tip's own line, or else on a branch that the tip merged; or `NONE`. */
  firstTagOf(tip: number): number {
    return this.tagOnLine[tip] === NONE ? this.tagBelow[tip]! : this.tagOnLine[tip]!;
  }

  /** The merges that carried it to a tip. Each took it from a side parent, on whose own line it landed earlier. */
  mergesTo(tip: number): number[] {
    const { landing, history } = this;
    const merges: number[] = [];
    for (let merge = landing[tip]!; merge !== this.origin;) {
      merges.push(merge);
      merge = landing[history.parents.of(merge).find((parent) => this.reaches(parent))!]!;
    }
    return merges;
  }
}

/** Of several tags on one commit, git lists the first by name last. */
export function tagOf(history: History, node: number): string | undefined {
  return history.refsAt(node).findLast(({ kind }) => kind === 'tag')?.name;
}
