import { Adjacency, invert, NONE } from '../base/adjacency.js';
import type { History } from '../history/history.js';

/** A branch that gets a column of its own. */
export interface Pin {
  /** The name that its colour comes from. */
  readonly name: string;
  readonly node: number;
  /** The user named it, so it keeps its column whatever the lane budget. */
  readonly named: boolean;
}

/**
 * The commits and edges to draw. Nodes are numbered children first: the commits, then the placeholders.
 * An edge is known by its position in `parents`.
 */
export class Shape {
  /** The node of the history that each node stands for. */
  readonly source: Int32Array;
  /** The number of nodes that are not placeholders. */
  readonly commits: number;
  readonly parents: Adjacency;
  /** `NONE` where the first parent is not drawn, even if another is. */
  readonly firstParent: Int32Array;
  /** The child of each edge. */
  readonly edgeChild: Int32Array;
  /** For each node, the edges that come down to it. */
  readonly edgesIn: Adjacency;
  readonly children: Adjacency;
  private nodes: Int32Array | undefined;

  constructor(
    private readonly history: History,
    parts: Pick<Shape, 'source' | 'commits' | 'parents' | 'firstParent'>,
  ) {
    ({ source: this.source, commits: this.commits, parents: this.parents, firstParent: this.firstParent } = parts);
    ({ edgesIn: this.edgesIn, owners: this.edgeChild, sources: this.children } = this.parents.reversed());
  }

  get size(): number {
    return this.source.length;
  }

  isPlaceholder(node: number): boolean {
    return node >= this.commits;
  }

  idOf(node: number): string {
    return this.history.ids[this.source[node]!]!;
  }

  /** The ids of the parents that a node has an edge to. */
  parentIds(node: number): string[] {
    return Array.from(this.parents.of(node), (parent) => this.idOf(parent));
  }

  /** The node that draws a commit of the history, or `NONE` if it is left out or only a placeholder. */
  commitFor(source: number): number {
    const node = (this.nodes ??= invert(this.source, this.history.parents.size))[source]!;
    return this.isPlaceholder(node) ? NONE : node;
  }
}

/** The node of the history at which an edge of it ends in the drawing, or `NONE` to leave the edge out. */
export type EdgeRule = (child: number, edge: number) => number;

/** Draws the history's nodes in `shown`. An edge's end that is not shown becomes a placeholder. */
export function shapeOf(history: History, shown: Int32Array, endOf: EdgeRule): Shape {
  const { starts, size: most } = history.parents;
  const nodes = invert(shown, most);
  const source = new Int32Array(most);
  const firstParent = new Int32Array(most).fill(NONE);
  const lastChild = new Int32Array(most).fill(NONE);
  let size = shown.length;
  source.set(shown);
  const lists = Adjacency.build(shown.length, history.parents.nodes.length, (node, add) => {
    const child = shown[node]!;
    for (let edge = starts[child]!; edge < starts[child + 1]!; edge++) {
      const end = endOf(child, edge);
      if (end === NONE || lastChild[end] === node) continue;
      lastChild[end] = node;
      if (nodes[end] === NONE) source[(nodes[end] = size++)] = end;
      if (edge === starts[child]) firstParent[node] = nodes[end]!;
      add(nodes[end]!);
    }
  });
  const parents = lists.extendedTo(size);
  return new Shape(history, { source: source.subarray(0, size), commits: shown.length, parents, firstParent });
}

/** The selected part of a history, with all that is known about it before any layout. */
export interface Graph {
  readonly history: History;
  readonly shape: Shape;
  readonly pins: readonly Pin[];
  /** The revision mark to show before a node's text, or the empty string. */
  mark(node: number): string;
  /** Under `map`, how many commits were folded into the lines below each node. */
  readonly folded: Int32Array | undefined;
  /** Under `highlight`, flags the nodes that stay bright. */
  readonly lit: Uint8Array | undefined;
}
