import type { Graph } from '../../select/graph.js';
import { isDimmed } from '../labels.js';
import type { RenderOptions } from '../options.js';
import { dimInk, type Ink } from '../color/palette.js';
import { safeLines } from '../visible.js';

let dim: Ink | undefined;

export function dimmed(text: string): string {
  dim ??= dimInk();
  return text && dim.open + text + dim.close;
}

/** A node's text as lines for a terminal, with `note` at the end of the first. */
export function terminalLines(
  graph: Graph,
  node: number,
  text: string,
  note: string,
  options: RenderOptions,
): string[] {
  const isDim = options.color === true && isDimmed(graph, node);
  const lines = safeLines(text, !isDim && options.textColor !== false);
  if (note) lines[0] = lines[0]!.trimEnd() + note;
  return isDim ? lines.map(dimmed) : lines;
}
