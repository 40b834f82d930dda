import { NONE } from '../../base/adjacency.js';
import { localName, type RefKind } from '../../history/refs.js';
import { findDecoration } from '../../input/decoration.js';
import { requireMemory } from '../../base/memory.js';
import type { StraightPlan } from '../../layout/straight/plan.js';
import { textColumns } from '../text/alignment.js';
import { charsetOf } from '../text/charsets.js';
import { colorTracks } from '../color/track-colors.js';
import { foldNote, isDimmed, namedEdgeNote, textOf } from '../labels.js';
import type { RenderOptions } from '../options.js';
import { parsePalette, type Color } from '../color/palette.js';
import { View, type Point } from '../coordinates.js';
import { safeLines, showLiterally } from '../visible.js';
import { sliceSpans, spansOf, type Span } from './spans.js';

export const LINE_HEIGHT = 22;
export const FONT_SIZE = 13;
export const MARGIN = 12;
const LANE_WIDTH = 18;
const TURN_RADIUS = 9;
/** The bytes of heap that a row of a picture takes, and how many rows any heap has room for. */
const ROW_COST = 2500;
const FEW_ROWS = 1000;
const GREY = '#8c959f';

export interface Label {
  readonly name: string;
  readonly kind: RefKind;
  readonly color: string;
}

/** A commit or a placeholder, in pixels. */
export interface SceneRow {
  readonly node: number;
  readonly x: number;
  /** The middle of its first line. */
  readonly y: number;
  readonly textX: number;
  readonly color: string;
  readonly bullet: 'solid' | 'named' | 'placeholder';
  readonly dimmed: boolean;
  /** The text of the first line that comes before the labels. */
  readonly lead: readonly Span[];
  readonly labels: readonly Label[];
  /** The rest of the first line, then the other lines. */
  readonly lines: readonly (readonly Span[])[];
}

interface SceneEdge {
  /** The child's row. */
  readonly row: number;
  /** SVG path data. */
  readonly path: string;
  readonly color: string;
  readonly dimmed: boolean;
}

/** What the SVG and the HTML both show. */
export interface Scene {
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

/** A node's text with its refs as labels. They take the place of its `%d`, or else follow its id. */
function wordsOf(
  plan: StraightPlan,
  node: number,
  color: string,
  options: RenderOptions,
): Pick<SceneRow, 'lead' | 'labels' | 'lines'> {
  const { graph } = plan;
  const signs = charsetOf('unicode');
  const source = graph.shape.source[node]!;
  const id = graph.shape.idOf(node);
  const [first = [], ...rest] = safeLines(textOf(graph, node, options, signs).text, options.textColor !== false).map(
    spansOf,
  );
  const refs = graph.shape.isPlaceholder(node) ? [] : graph.history.refsAt(source);
  const labels = refs
    .filter((ref) => ref.kind !== 'remote' || localName(ref) !== 'HEAD')
    .map(({ name, kind }) => ({
      name: showLiterally(name),
      kind,
      color: kind === 'tag' ? GREY : color,
    }));

  let [cutFrom, cutTo] = [0, 0];
  if (labels.length > 0) {
    const plain = first.map(({ text }) => text).join('');
    const decoration = findDecoration(plain, id);
    const shownId = /^(?:commit )?([0-9a-f]{4,64}) /.exec(plain);
    if (decoration?.items.some((item) => refs.some(({ name }) => item.endsWith(name)))) {
      [cutFrom, cutTo] = [decoration.start, decoration.end + Number(plain[decoration.end] === ' ')];
    } else if (shownId && id.startsWith(shownId[1]!)) {
      cutFrom = cutTo = shownId[0].length;
    }
  }
  const note = foldNote(graph, node) + namedEdgeNote(plan, node, signs);
  return {
    lead: [...spansOf(graph.mark(node)), ...sliceSpans(first, 0, cutFrom)],
    labels,
    lines: [[...sliceSpans(first, cutTo), ...(note ? [{ text: note, style: { dim: true } }] : [])], ...rest],
  };
}

function bulletOf({ graph: { shape }, edgeTrack }: StraightPlan, node: number): SceneRow['bullet'] {
  if (shape.isPlaceholder(node)) return 'placeholder';
  const own = edgeTrack.subarray(shape.parents.start(node), shape.parents.end(node));
  return own.includes(NONE) || shape.edgesIn.of(node).some((edge) => edgeTrack[edge] === NONE) ? 'named' : 'solid';
}

/** Turns rows and lanes into pixels. */
export function composeScene(plan: StraightPlan, options: RenderOptions): Scene {
  const { graph, edgeTrack, nodeTrack, rowOf } = plan;
  if (plan.order.length > FEW_ROWS) requireMemory(plan.order.length * ROW_COST, 'the picture');
  const view = new View(plan, options);
  const palette = parsePalette(options.color === false ? GREY : (options.palette ?? 'truecolor'));
  const trackColors = colorTracks(plan, palette.length);
  const colorOf = (track: number): string => palette[trackColors[track]!]!.hex;
  const columns = textColumns(plan, options);

  let top = MARGIN;
  const rows = Array.from(view.nodes, (node): SceneRow => {
    const color = colorOf(nodeTrack[node]!);
    const words = wordsOf(plan, node, color, options);
    const y = top + LINE_HEIGHT / 2;
    top += LINE_HEIGHT * words.lines.length;
    const [x, textX] = [laneX(view.pointOf(node).lane), laneX(columns[rowOf[node]!]!) - 2];
    return { node, x, y, textX, color, bullet: bulletOf(plan, node), dimmed: isDimmed(graph, node), ...words };
  });

  const span = (route: readonly Point[]): number =>
    Math.max(...route.map(({ lane }) => lane)) - Math.min(...route.map(({ lane }) => lane));
  const edges = Array.from(edgeTrack.keys(), (edge) => ({ edge, route: view.routeOf(edge) }))
    .filter(({ route }) => route.length > 0)
    .map((routed) => ({ ...routed, span: span(routed.route) }))
    // Where runs overlap, the shorter one is on top, so each turn shows its own colour; straight lines top them all.
    .sort((a, b) => b.span - a.span)
    .map(({ edge, route }) => ({
      row: route[0]!.row,
      path: pathThrough(route.map(({ row, lane }) => ({ x: laneX(lane), y: rows[row]!.y }))),
      color: colorOf(edgeTrack[edge]!),
      dimmed: isDimmed(graph, graph.shape.edgeChild[edge]!),
    }));
  return { rows, edges, graphWidth: laneX(plan.width), height: top + MARGIN, weight: palette[0]!.weight };
}
