// Our own version of `git rev-list`: selects the commits of a history that some tips include and do not exclude.

import { NONE, sequence } from '../base/collections/adjacency.js';
import { LowestFirst } from '../base/collections/lowest-first.js';
import { UsageError } from '../base/errors.js';
import type { History } from '../history/history.js';
import { sortNodes, type Sort as GitSort } from '../history/order/sort.js';
import type { Tip } from './names/resolve.js';
import type { Targets } from './names/targets.js';

/** Options for selecting commits from a history. Each means what the matching option of `git rev-list` means. */
export interface WalkOptions {
  /** Whether to follow only the first parent of each merge, as `--first-parent` does. */
  readonly firstParent?: boolean;
  /** Whether to add the boundary commits, which are the unselected parents of the selected commits. */
  readonly boundary?: boolean;
  /** Whether to mark each commit of a range `a...b` with `<` if it comes from `a`, or `>` if it comes from `b`. */
  readonly leftRight?: boolean;
  /**
   * The maximum number of commits to select, like git's `-n`. The commits that `git rev-list` would list first are
   * kept, with a commit's position in the log taking the place of its date. Boundary commits do not count.
   */
  readonly limit?: number;
}

/**
 * How to sort the commits before the limit is applied. `topo` and `date` match git's `--topo-order` and `--date-order`,
 * and `none` keeps the order in which the walk found the commits.
 */
export type Sort = GitSort | 'none';

/** The marks of `git rev-list`: `-` for a boundary commit, and `<` or `>` for the left or right side of `a...b`. */
export type Mark = '-' | '<' | '>';

/** The commits that `walk`, our version of `git rev-list`, selected. Each array of flags is indexed by node. */
export interface WalkResult {
  /** The selected commits in the order in which git would list them, with the boundary commits last. */
  readonly nodes: Int32Array;
  /** For each node, 1 if the commit is selected, even as a boundary commit. A view may still hide it later. */
  readonly isShown: Uint8Array;
  /** For each node, 1 if the revisions select the commit before the limit of `-n` is applied. */
  readonly reached: Uint8Array;
  /** For each node, 1 if a revision such as `^a` or `a...b` excludes it, even if it is a parent outside the log. */
  readonly excluded: Uint8Array;
  mark(node: number): Mark | undefined;
}

/** Throws a `UsageError` unless `value` is undefined or a whole number, 0 or more. `name` is for the message. */
export function checkCount(name: string, value: number | undefined): void {
  if (value === undefined || (Number.isInteger(value) && value >= 0)) return;
  throw new UsageError(`${name} is ${value}; give a whole number, 0 or more`);
}

/**
 * Whether a commit has the `-` mark of `--boundary`, as an unselected parent of a selected commit does. If our own walk
 * gave the commit no mark, the mark that git printed in the log decides.
 */
export function isBoundary(history: History, walkResult: WalkResult, node: number): boolean {
  return (walkResult.mark(node) ?? history.markOf(node))?.[0] === '-';
}

/**
 * Flags the nodes that the tips exclude: everything that an excluded tip contains, and everything that both sides of an
 * `a...b` contain. `reach` must flag all the nodes that the commits with the given ids contain.
 */
export function excludedBy(tips: readonly Tip[], reach: (ids: string[]) => Uint8Array): Uint8Array {
  const excluded = reach(tips.filter((tip) => tip.excluded).map(({ id }) => id));
  for (const tip of tips) {
    if (tip.otherSide === undefined || tip.excluded) continue;
    const [left, right] = [reach([tip.id]), reach([tip.otherSide])];
    for (let node = 0; node < excluded.length; node++) if (left[node] && right[node]) excluded[node] = 1;
  }
  return excluded;
}

/** Returns the commits where `git log --all` would start: every commit that has a ref or has no child in the log. */
export function everyTip(history: History): number[] {
  const { parents, refs, size } = history;
  const isInner = flags(parents.nodes, parents.size).subarray(0, size);
  for (const { id } of refs.all) isInner[history.commitOf(id)] = 0;
  const tips: number[] = [];
  for (let node = isInner.indexOf(0); node >= 0; node = isInner.indexOf(0, node + 1)) tips.push(node);
  return tips;
}

/**
 * Lists the commits that are reachable from `tips` and not excluded. Of the commits reached so far, the one that is
 * earliest in the log is listed next. git chooses by commit date instead, but a log may have no dates.
 */
function walkFrom(history: History, tips: Iterable<number>, excluded: Uint8Array, firstParent: boolean): Int32Array {
  const { size } = history;
  const { starts, nodes: parents } = history.parents;
  // Mark the excluded commits and the missing parents as already seen, so that they never enter the queue.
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

/**
 * Selects the commits that `git rev-list` would select with these options. `starts` lists the tips to include and
 * exclude. It can also be `'tips'`, which acts like `--all`, or `'commits'`, which takes every commit in the log.
 */
export function walk(
  history: History,
  starts: Targets['starts'],
  options: WalkOptions,
  sort: Sort = 'none',
): WalkResult {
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
    walkFrom(history, nodesOf(some.filter((tip) => !tip.excluded).map(({ id }) => id)), excluded, firstParent);
  // Skip the walk if it would find every commit and neither a limit nor a sort depends on the order of the walk.
  const findsAll =
    starts === 'commits' || (starts === 'tips' && !firstParent && limit === undefined && sort === 'none');
  const found = findsAll
    ? sequence(size)
    : starts === 'tips'
      ? walkFrom(history, everyTip(history), excluded, firstParent)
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

  const isLeft = options.leftRight ? flags(from(tips.filter((tip) => tip.otherSide !== undefined)), size) : undefined;
  const mark = (node: number): Mark | undefined => (isInside[node] ? isLeft && (isLeft[node] ? '<' : '>') : '-');
  return { nodes, isShown, reached, excluded, mark };
}
