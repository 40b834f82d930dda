import { Adjacency, invert, NONE } from './adjacency.js';
import type { History } from './history.js';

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
  private readonly nodes: Int32Array;

  /**
   * Draws the history's nodes in `shown`. `endOf` gives the node at which an edge of the history ends in the drawing,
   * or `NONE` to leave the edge out; an end that is not shown becomes a placeholder.
   */
  constructor(history: History, shown: Int32Array, endOf: (child: number, edge: number) => number) {
    const nodes = invert(shown, history.parents.size);
    const placeholders: number[] = [];
    const firstParents = new Int32Array(shown.length).fill(NONE);
    const lastChild = new Int32Array(history.parents.size).fill(NONE);
    const lists = Adjacency.build(shown.length, history.parents.nodes.length, (node, add) => {
      const child = shown[node]!;
      const first = history.parents.start(child);
      for (let edge = first; edge < history.parents.end(child); edge++) {
        const end = endOf(child, edge);
        if (end === NONE || lastChild[end] === node) continue;
        lastChild[end] = node;
        if (nodes[end] === NONE) nodes[end] = shown.length + placeholders.push(end) - 1;
        if (edge === first) firstParents[node] = nodes[end]!;
        add(nodes[end]!);
      }
    });

    const size = shown.length + placeholders.length;
    this.nodes = nodes;
    this.commits = shown.length;
    this.source = new Int32Array(size);
    this.source.set(shown);
    this.source.set(placeholders, shown.length);
    this.firstParent = new Int32Array(size).fill(NONE);
    this.firstParent.set(firstParents);
    this.parents = lists.extendedTo(size);
    this.edgeChild = this.parents.owners();
    this.edgesIn = Adjacency.positions(this.parents.nodes, size);
    this.children = this.edgesIn.through(this.edgeChild);
  }

  get size(): number {
    return this.source.length;
  }

  isPlaceholder(node: number): boolean {
    return node >= this.commits;
  }

  /** The node that draws a commit of the history, or `NONE` if it is left out or only a placeholder. */
  commitFor(source: number): number {
    return this.isPlaceholder(this.nodes[source]!) ? NONE : this.nodes[source]!;
  }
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
