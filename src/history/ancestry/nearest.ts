// Finds the nearest ancestors of a commit that pass a test. We call a commit that passes the test an endpoint.
//
// There are two uses. A view that hides commits makes the commits that it keeps the endpoints, to find where an edge
// into hidden history should end. `Ancestry.mergeBases` makes every commit that one branch contains an endpoint, and
// then the nearest endpoints of another branch are the merge bases.
//
// To find the nearest endpoints of a commit, follow every path down from the commit to the first endpoint on that path.
// Then drop each endpoint that is an ancestor of another endpoint found. In this example, capital letters are
// endpoints, and parents are to the left of their children:
//
//       C-----------.         commit  nearest endpoints
//      /             \          x       B
//     A---B---x---m---n         y       A
//      \         /              m       B
//       y-------'               n       B, C
//
// We compute each commit's list by merging the lists of its parents, and cache the result. The list of an endpoint is
// just that endpoint, so x gets [B] and y gets [A]. The merge m would get both, but A is an ancestor of B and is
// dropped. The merge n keeps both B and C, because neither is an ancestor of the other.
//
// If a branch merges thousands of unrelated endpoints, each of its commits has a longer list than the one before.
// Building all those lists takes quadratic time and memory, and perhaps none of them will be needed. So when two lists
// are too long to merge cheaply, the commit is marked `'deferred'`, and so are the commits whose lists depend on it. If
// a caller does ask about a deferred commit, `search` walks the graph to answer for that one commit.
//
// The answers themselves can still be quadratic in size. The work therefore has a budget in proportion to the size of
// the history, and we throw an `InputError` when the budget runs out.

import type { Adjacency } from '../../base/collections/adjacency.js';
import { numberSet } from '../../base/collections/ordered-sets.js';
import { InputError } from '../../base/errors.js';

/** A set of nodes in which adding a node also adds all the node's ancestors. */
export interface AncestorSet {
  add(node: number): void;
  has(node: number): boolean;
}

/** The methods of `Ancestry` that this file uses. Importing that class here would create an import cycle. */
interface AncestryQueries {
  contains(node: number, ancestor: number): boolean;
  postOrderOf(node: number): number;
  newAncestorSet(): AncestorSet;
}

type Endpoints = readonly number[];

const NO_ENDPOINTS: Endpoints = [];
/**
 * The limit on the cost of merging two parents' lists of nearest ancestors, as the product of the lists' lengths. Above
 * it, the merge is skipped, and the commit's list is found by a graph search only if a caller asks for it.
 */
const MAX_PAIRS = 1000;
/**
 * How many steps a `NearestAncestors` may take before it throws an `InputError`: a fixed number, plus some for each
 * commit. A step is one node that is returned or queued for a search. Real histories need less than a tenth of this.
 */
const STEP_BUDGET = { fixed: 200_000, perCommit: 40 };

/**
 * Finds and caches a commit's nearest endpoints. An endpoint is a commit that passes the test `isEndpoint`, such as a
 * commit that a view keeps. The nearest are the first endpoint on each path down from the commit, except those that are
 * ancestors of another. The top of this file has an example.
 */
export class NearestAncestors {
  /**
   * For each node, its nearest ancestors that pass `isEndpoint`, or just itself if it passes. `'deferred'` if that list
   * was too costly to build in advance, and `undefined` if the node has not been visited. Most lists have one
   * member, and are stored as that number, which takes an eighth of the memory.
   */
  private readonly cached: (Endpoints | number | 'deferred' | undefined)[];
  private stepsLeft: number;

  /**
   * Prepares to search for the nearest ancestors that pass `isEndpoint`. A node that passes `isExcluded` is never in a
   * result, and paths through that node are not followed.
   */
  constructor(
    private readonly parents: Adjacency,
    private readonly ancestry: AncestryQueries,
    private readonly isEndpoint: (node: number) => boolean,
    private readonly isExcluded: (node: number) => boolean = () => false,
  ) {
    this.cached = new Array<undefined>(parents.size);
    this.stepsLeft = STEP_BUDGET.fixed + STEP_BUDGET.perCommit * parents.size;
  }

  /**
   * Returns the nearest ancestors of `node` that pass `isEndpoint`, none of which is an ancestor of another. If `node`
   * itself passes, the result is just `node`.
   */
  of(node: number): Endpoints {
    this.fillCache(node);
    const cached = this.cachedAt(node);
    const endpoints = cached === 'deferred' ? this.search(node) : cached;
    this.store(node, endpoints);
    this.spend(endpoints.length);
    return endpoints;
  }

  /**
   * Returns the nearest ancestors of `node` that pass `isEndpoint`. Unlike `of`, it starts from the parents of `node`,
   * so it never returns `node` itself.
   */
  ofParents(node: number): Endpoints {
    for (const parent of this.parents.of(node)) this.fillCache(parent);
    const endpoints = this.mergeParents(node);
    return endpoints === 'deferred' ? this.search(node) : endpoints;
  }

  private cachedAt(node: number): Endpoints | 'deferred' {
    const entry = this.cached[node]!;
    return typeof entry === 'number' ? [entry] : entry;
  }

  private store(node: number, entry: Endpoints | 'deferred'): void {
    this.cached[node] = entry !== 'deferred' && entry.length === 1 ? entry[0] : entry;
  }

  /** Computes the entry in `cached` for `start`, after doing so for each ancestor that the entry depends on. */
  private fillCache(start: number): void {
    const { cached, parents } = this;
    const stack = [start];
    for (let node = stack.at(-1); node !== undefined; node = stack.at(-1)) {
      if (cached[node] === undefined && this.isExcluded(node)) cached[node] = NO_ENDPOINTS;
      if (cached[node] === undefined && this.isEndpoint(node)) cached[node] = node;
      const waiting = stack.length;
      for (let edge = parents.start(node); edge < parents.end(node) && cached[node] === undefined; edge++) {
        if (cached[parents.nodes[edge]!] === undefined) stack.push(parents.nodes[edge]!);
      }
      if (stack.length > waiting) continue;
      if (cached[node] === undefined) this.store(node, this.mergeParents(node));
      stack.pop();
    }
  }

  private mergeParents(node: number): Endpoints | 'deferred' {
    const { parents } = this;
    let endpoints = NO_ENDPOINTS;
    for (let edge = parents.start(node); edge < parents.end(node); edge++) {
      const more = this.cachedAt(parents.nodes[edge]!);
      if (more === 'deferred' || (more !== endpoints && endpoints.length * more.length > MAX_PAIRS)) return 'deferred';
      endpoints = this.mergeLists(endpoints, more);
    }
    return endpoints;
  }

  /**
   * Merges two lists of commits, and drops any duplicate and any commit that is an ancestor of one in the other list.
   */
  private mergeLists(a: Endpoints, b: Endpoints): Endpoints {
    const { ancestry } = this;
    if (a.length === 0 || a === b) return b;
    const added = b.filter((node) => !a.some((other) => ancestry.contains(other, node)));
    if (added.length === 0) return a;
    return a.filter((node) => !added.some((other) => ancestry.contains(other, node))).concat(added);
  }

  /**
   * Walks the graph down from the parents of `start`, to find the nearest ancestors that pass `isEndpoint`. Children
   * are visited before their parents, so each result is found before its own ancestors, which can then be skipped.
   */
  private search(start: number): Endpoints {
    const { ancestry, parents } = this;
    const covered = ancestry.newAncestorSet();
    const queue = numberSet();
    const nodeByNumber = new Map<number, number>();
    const enqueue = (nodes: Endpoints | Int32Array): void => {
      this.spend(nodes.length);
      for (const node of nodes) {
        queue.set(ancestry.postOrderOf(node), undefined);
        nodeByNumber.set(ancestry.postOrderOf(node), node);
      }
    };
    const endpoints: number[] = [];
    enqueue(parents.of(start));
    for (let number = queue.maxKey(); number !== undefined; number = queue.maxKey()) {
      queue.delete(number);
      const node = nodeByNumber.get(number)!;
      const cached = this.cachedAt(node);
      if (covered.has(node)) continue;
      // Only an endpoint is in its own list. From any other node, go on to its cached endpoints or to its parents.
      if (cached === 'deferred' || cached[0] !== node) {
        enqueue(cached === 'deferred' ? parents.of(node) : cached);
        continue;
      }
      endpoints.push(node);
      covered.add(node);
    }
    return endpoints;
  }

  private spend(steps: number): void {
    this.stepsLeft -= steps;
    if (this.stepsLeft >= 0) return;
    throw new InputError(
      'this view would link thousands of commits to thousands of others each; ' +
        'add -n, name fewer targets, or use no view',
    );
  }
}
