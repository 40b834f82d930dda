import type { Adjacency } from '../../base/collections/adjacency.js';
import { Graph } from '../graph.js';
import { ArrivalOrder } from './arrival.js';
import { TopologicalOrder } from './topological.js';

/**
 * An order for commits in which children come before their parents. `'topo'` is like git's `--topo-order`. `'date'` is
 * like `--date-order`, but uses node numbers instead of dates: a lower number counts as newer.
 */
export type Sort = 'topo' | 'date';

/**
 * Sorts `nodes` so that children come before their parents, considering only the edges between those nodes. If the
 * nodes form a cycle, the result leaves out the nodes on the cycle and their ancestors.
 */
export function sortNodes(parents: Adjacency, nodes: Int32Array, sort: Sort): Int32Array {
  const isAmong = new Uint8Array(parents.size);
  for (const node of nodes) isAmong[node] = 1;
  const graph = new Graph(parents.size, nodes.length);
  for (const node of sort === 'date' ? nodes.toSorted() : nodes) {
    graph.addCommit(node);
    for (let edge = parents.start(node); edge < parents.end(node); edge++) {
      if (isAmong[parents.nodes[edge]!]) graph.addEdge(parents.nodes[edge]!, false);
    }
  }
  const order = sort === 'date' ? new ArrivalOrder(graph.finish(), false) : new TopologicalOrder(graph.finish(), false);
  order.advance();
  return order.rows.placed;
}
