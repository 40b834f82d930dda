import { NONE } from '../base/adjacency.js';
import type { Graph } from '../select/graph.js';
import type { StraightPlan } from '../layout/straight/plan.js';
import type { CommitText, RenderOptions } from './options.js';

/** The words of the notation, which a character set spells in its own way. */
export interface Signs {
  readonly placeholder: string;
  readonly toParent: string;
  readonly toChild: string;
}

const MOST_NAMED_CHILDREN = 3;

/** A node's own text, not yet safe to print. */
export function textOf(graph: Graph, node: number, options: RenderOptions, signs: Signs): CommitText {
  const { history, shape } = graph;
  if (shape.isPlaceholder(node)) return { text: signs.placeholder };
  const source = shape.source[node]!;
  const { id, text, idFirst, separated } = history.records[source]!;
  const replacement = options.texts?.get(id);
  if (replacement) return replacement;
  if (text !== undefined && !idFirst) return { text, separated };
  return { text: history.shortId(source) + (text && !text.startsWith('\n') ? ' ' : '') + (text ?? '') };
}

/** The count of commits that `--map` folded away below a node, to end its first line. */
export function foldNote({ folded }: Graph, node: number): string {
  const count = folded?.[node] ?? 0;
  return count > 0 ? ` [+${count} commit${count > 1 ? 's' : ''}]` : '';
}

/** The far ends of a node's named edges, to end its first line. */
export function namedEdgeNote({ graph, edgeTrack }: StraightPlan, node: number, signs: Signs): string {
  const { shape, history } = graph;
  const name = (sign: string, other: number): string => ` ${sign}${history.shortId(shape.source[other]!)}`;
  let note = '';
  for (let edge = shape.parents.start(node); edge < shape.parents.end(node); edge++) {
    if (edgeTrack[edge] === NONE) note += name(signs.toParent, shape.parents.nodes[edge]!);
  }
  const incoming = shape.edgesIn.of(node).filter((edge) => edgeTrack[edge] === NONE);
  for (const edge of incoming.subarray(0, MOST_NAMED_CHILDREN)) note += name(signs.toChild, shape.edgeChild[edge]!);
  const more = incoming.length - MOST_NAMED_CHILDREN;
  return more > 0 ? `${note} ${signs.toChild}+${more}` : note;
}

/** Whether `--highlight` dims a node. */
export function isDimmed({ lit }: Graph, node: number): boolean {
  return lit?.[node] === 0;
}
