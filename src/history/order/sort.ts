import type { Adjacency } from '../../base/collections/adjacency.js';
import { Graph } from '../graph.js';
import { ArrivalOrder } from './arrival.js';
import { TopologicalOrder } from './topological.js';

/** As git's `--topo-order`, or as its `--date-order`, with the nodes' numbers standing in for dates. */
export type Sort = 'topo' | 'date';

/** Some nodes of a history, children before parents. Those on or below a cycle are left out. */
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
