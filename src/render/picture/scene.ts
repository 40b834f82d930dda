import { MemoryWatch } from '../../base/memory.js';
import type { StraightPlan } from '../../layout/straight/plan.js';
import { isDimmed } from '../../select/selection.js';
import { parsePalette, type Color } from '../color/palette.js';
import { TrackColors } from '../color/track-colors.js';
import { Coordinates, type Point } from '../coordinates.js';
import type { RenderOptions } from '../options.js';
import type { End } from '../rows/describe.js';
import { describerForPeople, headingOf } from '../rows/first-line.js';
import { countRowText, MOST_NAMED_CHILDREN } from '../rows/wording.js';
import { AlignedRows } from '../text/straight/alignment.js';
import { captionOf, GREY, type Caption } from './caption.js';

export const LINE_HEIGHT = 22;
export const FONT_SIZE = 13;
export const MARGIN = 12;
const LANE_WIDTH = 18;
const TURN_RADIUS = 9;
// The bytes of heap that a picture takes for each row, and for each span of its text.
const ROW_COST = 2500;
const SPAN_COST = 500;

/** The short arrow that stands for a named edge. */
export interface Stub {
  /** 1 if it points down, and -1 if up. */
  readonly direction: number;
  /** How many others at its bullet point the same way before it. */
  readonly index: number;
  /** The address of the row at its other end, if rows have any. */
  readonly href: string | undefined;
}

/** A commit or a placeholder, in pixels. */
export interface SceneRow extends Caption {
  readonly node: number;
  readonly x: number;
  /** The middle of its first line. */
  readonly y: number;
  readonly textX: number;
  readonly color: string;
  readonly bullet: 'solid' | 'named' | 'placeholder';
  readonly isHead: boolean;
  readonly dimmed: boolean;
  readonly stubs: readonly Stub[];
  /** The line that stands for the commits hidden at this one. */
  readonly count: { readonly text: string; readonly y: number } | undefined;
}

interface SceneEdge {
  /** The child's row. */
  readonly row: number;
  /** SVG path data. */
  readonly path: string;
  readonly color: string;
  readonly dimmed: boolean;
  readonly indirect: boolean;
}

/** What the SVG and the HTML both show. */
export interface Scene {
  /** The line above the first row. */
  readonly heading: string | undefined;
  readonly rows: readonly SceneRow[];
  /** In painting order. */
  readonly edges: readonly SceneEdge[];
  readonly graphWidth: number;
  readonly height: number;
  readonly weight: Color['weight'];
}

function laneX(lane: number): number {
  return MARGIN + LANE_WIDTH * (lane + 0.5);
}

/** Straight from point to point, with each corner rounded. */
function pathThrough(points: readonly { x: number; y: number }[]): string {
  const steps = points.map(({ x, y }, index) => {
    const [from, to] = [points[index - 1], points[index + 1]];
    if (!from || !to) return `${from ? 'L' : 'M'}${x} ${y}`;
    const toward = (other: { x: number; y: number }): string =>
      `${x + TURN_RADIUS * Math.sign(other.x - x)} ${y + TURN_RADIUS * Math.sign(other.y - y)}`;
    return `L${toward(from)}Q${x} ${y} ${toward(to)}`;
  });
  return steps.join('');
}

function edgesOf(
  plan: StraightPlan,
  coordinates: Coordinates,
  rows: readonly SceneRow[],
  colorOf: (track: number) => string,
): SceneEdge[] {
  const { selection, edgeTrack } = plan;
  const span = (route: readonly Point[]): number =>
    Math.max(...route.map(({ lane }) => lane)) - Math.min(...route.map(({ lane }) => lane));
  return (
    Array.from({ length: selection.graph.edges }, (_, edge) => ({ edge, route: coordinates.routeOf(edge) }))
      .filter(({ route }) => route.length > 0)
      .map((routed) => ({ ...routed, span: span(routed.route) }))
      // Where runs overlap, the shorter one is on top, so each turn shows its own colour; straight lines top them all.
      .sort((a, b) => b.span - a.span)
      .map(({ edge, route }) => ({
        row: route[0]!.row,
        path: pathThrough(route.map(({ row, lane }) => ({ x: laneX(lane), y: rows[row]!.y }))),
        color: colorOf(edgeTrack[edge]!),
        dimmed: isDimmed(selection, selection.graph.child[edge]!),
        indirect: selection.graph.indirectEdges.has(edge),
      }))
  );
}

/** Turns rows and lanes into pixels. `anchorOf` gives the address of a row, for named edges to lead to. */
export function composeScene(plan: StraightPlan, options: RenderOptions, anchorOf?: (row: number) => string): Scene {
  const { selection } = plan;
  const memory = new MemoryWatch('the picture');
  const coordinates = new Coordinates(plan, options);
  const palette = parsePalette(options.color === false ? GREY : (options.palette ?? 'truecolor'));
  const trackColors = new TrackColors(plan, palette.length);
  const colorOf = (track: number): string => palette[trackColors.of(track)]!.hex;
  const hrefOf = (node: number): string | undefined => anchorOf?.(coordinates.rowOf(node));
  const aligned = new AlignedRows(plan, { ...options, align: options.align === 'none' ? 'none' : 'all' });
  const down = options.flipVertically ? -1 : 1;

  const rows: SceneRow[] = [];
  const describer = describerForPeople(plan, options);
  const heading = headingOf(plan);
  let top = MARGIN + (heading === undefined ? 0 : LINE_HEIGHT);
  // What the rows so far will still cost, as edges and as markup.
  let owed = 0;
  const takeLines = (count: number): number => {
    const middle = top + LINE_HEIGHT / 2;
    top += LINE_HEIGHT * count;
    return middle;
  };
  for (let row = aligned.next(); row; row = aligned.next()) {
    const { node } = row;
    const color = colorOf(row.track);
    const description = describer.describe(node);
    const caption = captionOf(description, describer, options);
    const lines = [caption.subject, ...caption.body];
    const cost = lines.reduce((sum, line) => sum + SPAN_COST * (line.length + 1), ROW_COST);
    owed += ROW_COST;
    memory.spend(cost, owed);

    const text = countRowText(description);
    const above = text && down < 0 ? takeLines(1) : undefined;
    const y = takeLines(lines.length);
    const stubsTo = (ends: readonly End[], direction: number): Stub[] =>
      ends.slice(0, MOST_NAMED_CHILDREN).map((end, index) => ({ direction, index, href: hrefOf(end.node) }));
    rows.push({
      ...caption,
      node,
      x: laneX(coordinates.pointOf(node).lane),
      y,
      textX: laneX(aligned.lanes) - 2,
      color,
      bullet: selection.graph.isPlaceholder(node) ? 'placeholder' : row.named ? 'named' : 'solid',
      isHead: selection.isHead(node),
      dimmed: description.dimmed,
      stubs: [...stubsTo(description.namedParents, down), ...stubsTo(description.namedChildren, -down)],
      count: text === undefined ? undefined : { text, y: above ?? takeLines(1) },
    });
  }
  const edges = edgesOf(plan, coordinates, rows, colorOf);
  return { heading, rows, edges, graphWidth: laneX(plan.width), height: top + MARGIN, weight: palette[0]!.weight };
}
