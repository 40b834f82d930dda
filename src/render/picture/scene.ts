import { MemoryWatch } from '../../base/memory.js';
import type { StraightPlan } from '../../layout/straight/plan.js';
import { isDimmed } from '../../select/selection.js';
import type { Color } from '../color/palette.js';
import { Coordinates } from '../coordinates.js';
import type { RenderOptions } from '../options.js';
import { describerForPeople } from '../rows/first-line.js';
import { countRowText } from '../rows/wording.js';
import { AlignedRows } from '../text/straight/alignment.js';
import { captionOf, type Caption } from './caption.js';
import { laneX, LINE_HEIGHT, MARGIN, type Bullet, type EdgePath } from './geometry.js';
import { laneColors } from './lane-colors.js';
import { stubsOf } from './shapes.js';

// Estimates of the heap that the SVG needs for each row, and for each span of styled text in a row. They let us report
// a history that is too large before Node runs out of memory.
const BYTES_PER_ROW = 2500;
const BYTES_PER_SPAN = 500;

/** One row of the SVG: the text and the circle of a commit or placeholder, positioned in pixels. */
export interface SceneRow extends Caption, Bullet {
  /** The x coordinate at which the row's text starts. */
  readonly textX: number;
}

/** The graph that the SVG shows, with positions in pixels, before it is written as markup. */
export interface Scene {
  readonly rows: readonly SceneRow[];
  readonly edges: readonly EdgePath[];
  readonly graphWidth: number;
  readonly height: number;
  /**
   * The thickness of the graph's lines: `bold` for thick, `dim` for thin, or undefined for normal. It is taken from the
   * palette's first colour.
   */
  readonly weight: Color['weight'];
}

/** Returns a scene without a graph, which only leaves room for `lines` lines of a summary. */
export function emptyScene(lines: number): Scene {
  return { rows: [], edges: [], graphWidth: 0, height: 2 * MARGIN + LINE_HEIGHT * lines, weight: undefined };
}

/**
 * Converts the plan's rows and lanes to pixel positions, and attaches the text of each row. The rows start below
 * `linesAbove` empty lines, which leave room for a summary.
 */
export function composeScene(plan: StraightPlan, options: RenderOptions, linesAbove: number): Scene {
  const { selection } = plan;
  const { graph } = selection;
  const memory = new MemoryWatch('the picture');
  const coordinates = new Coordinates(plan, options);
  const { palette, tracks } = laneColors(plan, options);
  const colorOf = (track: number): string => palette[tracks.colorOf(track)]!.hex;
  const aligned = new AlignedRows(plan, { ...options, align: options.align === 'none' ? 'none' : 'all' });
  const towardParents = options.flipVertically ? -1 : 1;
  const describer = describerForPeople(plan, options);

  const rows: SceneRow[] = [];
  let top = MARGIN + LINE_HEIGHT * linesAbove;
  // Reserves the next `count` lines of text, and returns the y coordinate of the centre of the first.
  const takeLines = (count: number): number => {
    const middle = top + LINE_HEIGHT / 2;
    top += LINE_HEIGHT * count;
    return middle;
  };
  for (let row = aligned.next(); row; row = aligned.next()) {
    const description = describer.describe(row.node);
    const caption = captionOf(description, describer, options);
    const lines = [caption.subject, ...caption.body];
    const cost = lines.reduce((sum, line) => sum + BYTES_PER_SPAN * (line.length + 1), BYTES_PER_ROW);
    // Each row collected so far will need about as much memory again, when its edges and markup are built.
    memory.noteAllocation(cost, BYTES_PER_ROW * rows.length);

    const countText = countRowText(description);
    // The count of hidden commits goes on the parents' side of the row, which is above it when oldest is first.
    const countYAbove = countText && towardParents < 0 ? takeLines(1) : undefined;
    const y = takeLines(lines.length);
    const unlinked = (): undefined => undefined;
    rows.push({
      ...caption,
      x: laneX(coordinates.pointOf(row.node).lane),
      y,
      textX: laneX(aligned.lanes) - 2,
      color: colorOf(row.track),
      kind: description.isPlaceholder ? 'placeholder' : row.hasLabelledEdge ? 'labelled' : 'solid',
      isHead: selection.isHead(row.node),
      dimmed: description.dimmed,
      stubs: [
        ...stubsOf(description.labelledParents.map(unlinked), towardParents),
        ...stubsOf(description.labelledChildren.map(unlinked), -towardParents),
      ],
      hiddenCount: countText === undefined ? undefined : { text: countText, y: countYAbove ?? takeLines(1) },
    });
  }

  const edges: EdgePath[] = [];
  for (let edge = 0; edge < graph.edges; edge++) {
    const points = coordinates.routeOf(edge).map(({ row, lane }) => ({ x: laneX(lane), y: rows[row]!.y }));
    if (points.length === 0) continue;
    const dimmed = isDimmed(selection, graph.child[edge]!);
    edges.push({ points, color: colorOf(plan.edgeTrack[edge]!), dimmed, indirect: graph.indirectEdges.has(edge) });
  }
  return {
    rows,
    edges,
    graphWidth: laneX(plan.width),
    height: top + MARGIN,
    weight: palette[0]!.weight,
  };
}
