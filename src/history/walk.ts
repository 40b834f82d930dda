import { UsageError } from '../input/errors.js';
import type { History } from './history.js';
import { childrenFirst, InputOrderQueue } from './order.js';
import type { Tip } from './resolve.js';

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
export type Sort = 'none' | 'topo' | 'date';

export type Mark = '-' | '<' | '>';

/** What a walk found. */
export interface Walked {
  /** The commits in git's order, those of the boundary last. */
  readonly nodes: Int32Array;
  /** Flags the commits that the walk would have found without a limit. */
  readonly reached: Uint8Array;
  mark(node: number): Mark | undefined;
}

/** Throws unless the option is absent or a count. */
export function checkCount(name: string, value: number | undefined): void {
  if (value === undefined || (Number.isInteger(value) && value >= 0)) return;
  throw new UsageError(`${name} is ${value}; give a whole number, 0 or more`);
}

/** Where `git log --all` would start: at every ref, and at every commit that has no child in the log. */
export function everyTip(history: History): Tip[] {
  const isInner = new Uint8Array(history.parents.size);
  const { nodes } = history.parents;
  for (let edge = 0; edge < nodes.length; edge++) isInner[nodes[edge]!] = 1;
  for (const { at } of history.refs.all) isInner[at] = 0;
  const tips: Tip[] = [];
  for (let node = 0; node < history.size; node++) if (!isInner[node]) tips.push({ node, name: '' });
  return tips;
}

/** Walks from `starts` as git does, newest first, with the input's order standing in for the dates. */
function descend(history: History, starts: readonly Tip[], excluded: Uint8Array, firstParent: boolean): number[] {
  const { parents, size } = history;
  const seen = excluded.slice();
  const queue = new InputOrderQueue(size);
  const visit = (node: number): void => {
    if (node < size && !seen[node]) queue.push(node);
    seen[node] = 1;
  };
  for (const { node } of starts) visit(node);
  const nodes: number[] = [];
  for (let node = queue.pop(); node !== undefined; node = queue.pop()) {
    nodes.push(node);
    const end = firstParent ? Math.min(parents.start(node) + 1, parents.end(node)) : parents.end(node);
    for (let edge = parents.start(node); edge < end; edge++) visit(parents.nodes[edge]!);
  }
  return nodes;
}

function flags(nodes: ArrayLike<number>, size: number): Uint8Array {
  const set = new Uint8Array(size);
  for (let at = 0; at < nodes.length; at++) set[nodes[at]!] = 1;
  return set;
}

/** Selects what `git rev-list` selects from these tips. */
export function walk(history: History, tips: readonly Tip[], options: WalkOptions, sort: Sort = 'none'): Walked {
  const { parents, size } = history;
  const { firstParent = false, limit } = options;
  checkCount('limit', limit);
  const sorted = (nodes: number[], how: Sort): Int32Array =>
    how === 'none'
      ? new Int32Array(nodes)
      : childrenFirst(parents, nodes, how === 'topo' ? [] : new InputOrderQueue(size));

  const excluded = parents.reach(tips.filter((tip) => tip.excluded).map(({ node }) => node));
  const starts = tips.filter((tip) => !tip.excluded);
  const found = descend(history, starts, excluded, firstParent);
  const shown = sorted(found, sort).subarray(0, limit);
  const isShown = flags(shown, parents.size);

  const boundary = new Set<number>();
  for (const node of options.boundary ? shown : []) {
    for (const parent of parents.of(node)) if (parent < size && !isShown[parent]) boundary.add(parent);
  }
  const nodes = new Int32Array(shown.length + boundary.size);
  nodes.set(shown);
  if (boundary.size > 0) nodes.set(sorted([...boundary].reverse(), sort === 'date' ? sort : 'topo'), shown.length);

  const leftStarts = starts.filter(({ left }) => left);
  const isLeft = options.leftRight ? flags(descend(history, leftStarts, excluded, firstParent), size) : undefined;
  const mark = (node: number): Mark | undefined => (isShown[node] ? isLeft && (isLeft[node] ? '<' : '>') : '-');
  return { nodes, reached: flags(found, parents.size), mark };
}
