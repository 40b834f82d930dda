import { NONE } from '../base/adjacency.js';
import { shapeOf, type EdgeRule, type Shape } from './graph.js';
import type { History } from '../history/history.js';

/** A shape with only its landmarks left. */
interface Folding {
  readonly shape: Shape;
  /** How many commits were folded into the lines below each node. */
  readonly folded: Int32Array;
}

/**
 * Folds away each commit that has one child and one shown parent, unless `keep` wants its node of the history.
 * `endOf` is the rule that `shape` was built with.
 */
export function fold(history: History, shape: Shape, endOf: EdgeRule, keep: (source: number) => boolean): Folding {
  const { parents, children, source } = shape;
  // For each node, the landmark that its line leads to, and how many commits lie on the way.
  const landmark = source.slice();
  const distance = new Int32Array(shape.size);
  for (let node = shape.commits - 1; node >= 0; node--) {
    if (parents.count(node) !== 1 || children.count(node) !== 1 || keep(source[node]!)) continue;
    const parent = parents.nodes[parents.start(node)]!;
    if (shape.isPlaceholder(parent)) continue;
    landmark[node] = landmark[parent]!;
    distance[node] = distance[parent]! + 1;
  }

  const landmarks = source.subarray(0, shape.commits).filter((_, node) => distance[node] === 0);
  const map = shapeOf(history, landmarks, (child, edge) => {
    const end = endOf(child, edge);
    return end === NONE || shape.commitFor(end) === NONE ? end : landmark[shape.commitFor(end)]!;
  });
  const folded = landmarks.map((kept) =>
    parents.of(shape.commitFor(kept)).reduce((sum, end) => sum + distance[end]!, 0),
  );
  return { shape: map, folded };
}
