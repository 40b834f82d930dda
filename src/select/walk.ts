import { NONE, sequence } from '../base/collections/adjacency.js';
import { LowestFirst } from '../base/collections/lowest-first.js';
import { UsageError } from '../base/errors.js';
import type { History } from '../history/history.js';
import { sortNodes, type Sort as GitSort } from '../history/order/sort.js';
import type { Tip } from './names/resolve.js';
import type { Targets } from './names/targets.js';

/** How a walk chooses commits. Each option means what it does to `git rev-list`. */
export interface WalkOptions {
  /** Follow only the first parent of a merge. */
  readonly firstParent?: boolean;
  /** Also give the parents at which the walk stopped. */
  readonly boundary?: boolean;
  /** Mark the side of `a...b` that each commit is on. */
  readonly leftRight?: boolean;
  /** Keep only this many of the newest commits. */
  readonly limit?: number;
}

/** `topo` and `date` sort as git's `--topo-order` and `--date-order` do, before the limit cuts. */
export type Sort = GitSort | 'none';

export type Mark = '-' | '<' | '>';

/** What a walk found. */
export interface Walked {
  /** The commits in git's order, those of the boundary last. */
  readonly nodes: Int32Array;
  /** Flags those commits. */
  readonly isShown: Uint8Array;
  /** Flags the commits that the walk would have found without a limit. */
  readonly reached: Uint8Array;
  /** Flags the nodes that the tips exclude, absent parents too. */
  readonly excluded: Uint8Array;
  mark(node: number): Mark | undefined;
}

/** Throws unless the option is absent or a count. */
export function checkCount(name: string, value: number | undefined): void {
  if (value === undefined || (Number.isInteger(value) && value >= 0)) return;
  throw new UsageError(`${name} is ${value}; give a whole number, 0 or more`);
}

/** By the walk's mark, or else by the one that git printed. */
export function isBoundary(history: History, walked: Walked, node: number): boolean {
  return (walked.mark(node) ?? history.recordOf(node).mark)?.[0] === '-';
}

/** Flags the nodes that the tips exclude, given a way to flag all that some commits contain. */
export function excludedBy(tips: readonly Tip[], reach: (ids: string[]) => Uint8Array): Uint8Array {
  const excluded = reach(tips.filter((tip) => tip.excluded).map(({ id }) => id));
  for (const { id, rival, excluded: isOut } of tips) {
    if (rival === undefined || isOut) continue;
    const [left, right] = [reach([id]), reach([rival])];
    for (let node = 0; node < excluded.length; node++) if (left[node] && right[node]) excluded[node] = 1;
  }
  return excluded;
}

/** Where `git log --all` would start: at every ref, and at every commit that has no child in the log. */
export function everyTip(history: History): number[] {
  const { parents, refs, size } = history;
  const isInner = flags(parents.nodes, parents.size).subarray(0, size);
  for (const { id } of refs.all) isInner[history.commitOf(id)] = 0;
  const tips: number[] = [];
  for (let node = isInner.indexOf(0); node >= 0; node = isInner.indexOf(0, node + 1)) tips.push(node);
  return tips;
}

/** Walks from `tips` as git does, newest first, with the input's order standing in for the dates. */
function descend(history: History, tips: Iterable<number>, excluded: Uint8Array, firstParent: boolean): Int32Array {
  const { size } = history;
  const { starts, nodes: parents } = history.parents;
  // Absent parents count as seen, so that they never join the queue.
  const seen = excluded.slice().fill(1, size);
  const queue = new LowestFirst(size);
  const visit = (node: number): void => {
    if (!seen[node]) queue.push(node);
    seen[node] = 1;
  };
  for (const node of tips) visit(node);
  const nodes = new Int32Array(size);
  let count = 0;
  for (let node = queue.pop(); node !== undefined; node = queue.pop()) {
    nodes[count++] = node;
    for (let edge = starts[node]!; edge < starts[node + 1]!; edge++) {
      visit(parents[edge]!);
      if (firstParent) break;
    }
  }
  return nodes.subarray(0, count);
}

function flags(nodes: Int32Array, size: number): Uint8Array {
  const set = new Uint8Array(size);
  for (let at = 0; at < nodes.length; at++) set[nodes[at]!] = 1;
  return set;
}

/** Selects what `git rev-list` selects from these tips. */
export function walk(history: History, starts: Targets['starts'], options: WalkOptions, sort: Sort = 'none'): Walked {
  const { parents, size } = history;
  const { firstParent = false, limit } = options;
  checkCount('limit', limit);
  const sorted = (nodes: Int32Array, how: Sort): Int32Array =>
    how === 'none' ? nodes : sortNodes(parents, nodes, how);

  const tips = typeof starts === 'string' ? [] : starts;
  const nodesOf = (ids: readonly string[]): number[] =>
    ids.map((id) => history.nodeOf(id)).filter((node) => node !== NONE);
  const excluded = excludedBy(tips, (ids) => parents.reachableFrom(nodesOf(ids)));
  const from = (some: readonly Tip[]): Int32Array =>
    descend(history, nodesOf(some.filter((tip) => !tip.excluded).map(({ id }) => id)), excluded, firstParent);
  // Where neither a limit nor a sort depends on its order, a walk that would find everything is spared.
  const findsAll =
    starts === 'commits' || (starts === 'tips' && !firstParent && limit === undefined && sort === 'none');
  const found = findsAll
    ? sequence(size)
    : starts === 'tips'
      ? descend(history, everyTip(history), excluded, firstParent)
      : from(tips);
  const reached = flags(found, parents.size);
  const inside = sorted(found, sort).subarray(0, limit);
  const isInside = inside.length === found.length ? reached : flags(inside, parents.size);

  const boundary = new Set<number>();
  for (const node of options.boundary ? inside : []) {
    for (const parent of parents.of(node)) if (parent < size && !isInside[parent]) boundary.add(parent);
  }
  const nodes = new Int32Array(inside.length + boundary.size);
  nodes.set(inside);
  if (boundary.size > 0) {
    nodes.set(sorted(Int32Array.from(boundary).reverse(), sort === 'date' ? sort : 'topo'), inside.length);
  }
  const isShown = isInside.slice();
  for (const node of boundary) isShown[node] = 1;

  const isLeft = options.leftRight ? flags(from(tips.filter(({ rival }) => rival !== undefined)), size) : undefined;
  const mark = (node: number): Mark | undefined => (isInside[node] ? isLeft && (isLeft[node] ? '<' : '>') : '-');
  return { nodes, isShown, reached, excluded, mark };
}
