// Removes the graph from the output of `git log --graph`, so that our graph can take its place.
//
// git pads all the lines of one commit to the same width. The line with the commit's `*` shows what that width is:
//
//     *   1a2b3c4 Merge the topic      width 4
//     |\                               only graph, so it is dropped
//     | * 5d6e7f8 Add the topic        width 4
import { NONE } from '../../base/collections/adjacency.js';
import { removeVisibleRange, stripColors } from '../../base/color-codes.js';

/**
 * Matches the graph on a commit's first line, and captures the commit's `*`, or the mark that `--left-right`,
 * `--cherry-mark` or `--boundary` draws in its place.
 */
const COMMIT_LINE = /^[|\\/_ ]*([*<>=o])(?:-+\.)? [|\\/_ ]*/;
const GRAPH_CHARACTERS = /^[|\\/_ ]*/;
/** Matches a line with only graph, including the `...` that git draws where a filter has left commits out. */
const ONLY_GRAPH = /^(?:[|\\/_ ]*|\.\.\. *)$/;
const ONLY_PADDING = /^[| ]*$/;

/** Whether the first lines of a log, without their colours, have git's graph. */
export function hasGitGraph(plainLines: readonly string[]): boolean {
  const sign = COMMIT_LINE.exec(plainLines[0] ?? '')?.[1];
  return sign === '*' || (sign !== undefined && plainLines.some((line) => line.startsWith('|')));
}

/**
 * Returns the number of graph-only lines above the first commit, which is usually 0. Such lines appear when a filter
 * such as `-S` leaves out the newest commit, because `git log --graph` then starts with `...`.
 */
export function countLinesBeforeGraph(lines: readonly string[]): number {
  const first = lines.findIndex((line) => !isOnlyGraph(line));
  return first > 0 && lines[0]!.startsWith('...') && COMMIT_LINE.test(stripColors(lines[first]!)) ? first : 0;
}

/** Returns the width of git's graph on a colourless line, or `NONE` if the line cannot be a commit's first line. */
export function graphWidthOf(plainLine: string): number {
  const graph = COMMIT_LINE.exec(plainLine)?.[0];
  // A lane is two characters wide, so an odd space belongs to the text.
  return graph === undefined ? NONE : graph.length - (graph.length % 2);
}

/**
 * Returns the mark that git would print before the commit's id without `--graph`, such as `< ` for `--left-right`.
 * Returns undefined if the graph on this line shows a plain `*`, or no commit.
 */
export function markOf(plainLine: string): string | undefined {
  const sign = COMMIT_LINE.exec(plainLine)?.[1];
  if (sign === undefined || sign === '*') return undefined;
  return sign === 'o' ? '- ' : `${sign} `;
}

/**
 * Removes up to `width` columns of git's graph from a line that is not the first line of its commit. Only graph
 * characters are removed.
 */
export function withoutGraph(line: string, width: number): string {
  if (width === 0) return line;
  return removeVisibleRange(line, 0, Math.min(width, GRAPH_CHARACTERS.exec(stripColors(line))![0].length));
}

/** Removes git's graph from the lines of one commit. Final lines that git added only to draw edges are dropped. */
export function textWithoutGraph(lines: readonly string[], width: number): string[] {
  const plain = lines.map(stripColors);
  const end = Math.max(1, plain.findLastIndex((line) => !ONLY_GRAPH.test(line)) + 1);
  const text = lines
    .slice(0, end)
    .map((line, at) => (at === 0 ? removeVisibleRange(line, 0, width) : withoutGraph(line, width)));
  const blankLines = plain.slice(end).filter((line) => ONLY_PADDING.test(line));
  return [...text.map((line) => (stripColors(line) === '' ? '' : line)), ...blankLines.map(() => '')];
}

/** Whether a line has nothing but git's graph. */
export function isOnlyGraph(line: string): boolean {
  return ONLY_GRAPH.test(stripColors(line));
}
