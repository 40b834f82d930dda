import { NONE } from '../../base/adjacency.js';
import type { Pin, Shape } from '../../select/graph.js';

/** The graph cut into first-parent runs, each of which keeps one column. */
export interface Branches {
  /** The pinned column of each node, or `NONE`. */
  readonly column: Int32Array;
  /** For each node, the child whose branch it continues, or `NONE` where a branch starts. */
  readonly heir: Int32Array;
  /** For each node, the last row that its branch's line can reach. */
  readonly lastRow: Int32Array;
}

/** Gives each pin its first-parent commits, less those of earlier pins. Returns the pins that got any. */
export function claimColumns(shape: Shape, pins: readonly Pin[]): { pins: Pin[]; column: Int32Array } {
  const column = new Int32Array(shape.size).fill(NONE);
  const claimants: Pin[] = [];
  for (const pin of pins) {
    if (column[pin.node] !== NONE) continue;
    for (let node = pin.node; node !== NONE && column[node] === NONE; node = shape.firstParent[node]!) {
      column[node] = claimants.length;
    }
    claimants.push(pin);
  }
  return { pins: claimants, column };
}

/** Where several branches lead to one commit, a pin keeps it, or else the branch that started highest. */
export function findBranches(shape: Shape, pins: readonly Pin[], order: Int32Array, rowOf: Int32Array): Branches {
  const { parents, firstParent, size } = shape;
  const { column } = claimColumns(shape, pins);
  const heir = new Int32Array(size).fill(NONE);
  const firstRow = rowOf.slice();
  for (let row = 0; row < size; row++) {
    const node = order[row]!;
    const parent = firstParent[node]!;
    if (parent === NONE || column[parent] !== column[node] || firstRow[node]! > firstRow[parent]!) continue;
    heir[parent] = node;
    firstRow[parent] = firstRow[node]!;
  }

  const lastRow = rowOf.slice();
  for (let row = size - 1; row >= 0; row--) {
    const node = order[row]!;
    const parent = firstParent[node]!;
    if (parent !== NONE && heir[parent] === node) {
      lastRow[node] = lastRow[parent]!;
      continue;
    }
    for (let edge = parents.start(node); edge < parents.end(node); edge++) {
      lastRow[node] = Math.max(lastRow[node]!, rowOf[parents.nodes[edge]!]!);
    }
  }
  return { column, heir, lastRow };
}
