import { invert, NONE, type Adjacency } from '../../base/collections/adjacency.js';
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
  // The graph numbers the nodes anew, so that sorting a few commits of a large history takes little memory.
  const members = sort === 'date' ? nodes.toSorted() : nodes;
  const numbers = invert(members, parents.size);
  const graph = new Graph(members.length, members.length);
  for (let number = 0; number < members.length; number++) {
    const node = members[number]!;
    graph.addCommit(number);
    for (let edge = parents.start(node); edge < parents.end(node); edge++) {
      if (numbers[parents.nodes[edge]!] !== NONE) graph.addEdge(numbers[parents.nodes[edge]!]!, false);
    }
  }
  const order = sort === 'date' ? new ArrivalOrder(graph.finish(), false) : new TopologicalOrder(graph.finish(), false);
  order.advance();
  return order.rows.placed.map((number) => members[number]!);
}
