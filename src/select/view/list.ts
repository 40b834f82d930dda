import { NONE } from '../../base/collections/adjacency.js';
import { Graph } from '../../history/graph.js';
import type { History } from '../../history/history.js';

/**
 * Builds the graph for a view that is a plain list. `shown` has commits of one first-parent line, children first. Each
 * commit gets one edge, to the next commit of the list, so the drawing has one lane and no placeholders.
 */
export function graphOfList(history: History, shown: Int32Array): Graph {
  const graph = new Graph(history.parents.size, shown.length);
  for (const [at, node] of shown.entries()) {
    const [parent, next] = [history.firstParentOf(node), shown[at + 1]];
    graph.addCommit(node);
    if (next !== undefined) {
      if (next !== parent) graph.indirectEdges.add(graph.edges);
      graph.addEdge(next, true);
    } else if (parent !== NONE) graph.truncatedCommits.push(node);
  }
  return graph.finish();
}
