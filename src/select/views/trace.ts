import { NONE } from '../../base/collections/adjacency.js';
import type { Ancestry } from '../../history/ancestry.js';
import type { History } from '../../history/history.js';
import { wantedNodes, type Kept, type Scope, type TraceRole } from './scope.js';

/** Where one commit has got to. */
class Spread {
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
function tagOf(history: History, node: number): string | undefined {
  return history.refsAt(node).findLast(({ kind }) => kind === 'tag')?.name;
}

/** `trace`: a commit, and for each tip the merges that carried it there and the first tag that has it. */
export function keepTrace(scope: Scope, ancestry: Ancestry): Kept {
  const { source, history, targets, walked, warn } = scope;
  const traced = history.commitOf(targets.traced!.id);
  const spread = new Spread(history, traced);
  const isKept = new Uint8Array(history.parents.size);
  const roles = new Map<number, TraceRole>();
  const keep = (node: number, role: TraceRole): void => {
    isKept[node] = walked.isShown[node]!;
    roles.set(node, { ...roles.get(node), ...role });
  };
  // A cut below a commit may hide a path to the traced one, and a tag on that path.
  const mayHideTag = (node: number): boolean => ancestry.hasCutBeyond(node, traced);
  // A log that was made with no `%d` says nothing of tags.
  const knowsTags = source !== 'log' || history.refs.all.length > 0;

  keep(traced, { traced: true });
  if (spread.firstRelease !== NONE) {
    const mayHaveOlderTag = [spread.firstRelease, ...wantedNodes(scope)].some(mayHideTag);
    keep(traced, { firstRelease: tagOf(history, spread.firstRelease)!, mayHaveOlderTag });
  }
  if (!walked.isShown[traced]) {
    warn(`the range leaves out ${history.shortId(traced)} itself; widen it to see all of the trace`);
  }
  for (const tip of wantedNodes(scope)) {
    if (!spread.reaches(tip)) {
      keep(tip, { has: mayHideTag(tip) ? 'unknown' : 'no' });
      continue;
    }
    const tag = spread.firstTagOf(tip);
    keep(tip, { has: 'yes', isUntagged: tag === NONE && knowsTags && !mayHideTag(tip) });
    if (tag !== NONE) {
      keep(tag, tag !== traced && mayHideTag(tag) ? { firstTag: true, mayHaveOlderTag: true } : { firstTag: true });
    }
    for (const merge of spread.mergesTo(tip)) keep(merge, {});
  }
  return { isKept, trace: { node: traced, roles } };
}
