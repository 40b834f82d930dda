import { sequence } from '../../base/adjacency.js';
import type { Graph } from '../../select/graph.js';
import { inputOrder } from '../straight/row-order.js';

/** A graph to draw as git does. Its lanes are found while it is drawn, one commit at a time. */
export interface GitPlan {
  readonly kind: 'git';
  readonly graph: Graph;
  /** The nodes to draw. Lines to the others run off the end of the drawing. */
  readonly order: Int32Array;
}

/** Takes a graph that was selected in git's order. */
export function layOutLikeGit(graph: Graph, placeholders: boolean): GitPlan {
  return { kind: 'git', graph, order: placeholders ? inputOrder(graph.shape, false) : sequence(graph.shape.commits) };
}
