import { MemoryWatch } from '../../base/memory.js';
import type { StraightPlan } from '../../layout/straight/plan.js';
import { isDimmed } from '../../select/selection.js';
import type { Color } from '../color/palette.js';
import { Coordinates } from '../coordinates.js';
import type { RenderOptions } from '../options.js';
import { describerForPeople, headingOf } from '../rows/first-line.js';
import { countRowText } from '../rows/wording.js';
import { AlignedRows } from '../text/straight/alignment.js';
import { captionOf, type Caption } from './caption.js';
import { laneX, LINE_HEIGHT, MARGIN, type Bullet, type Stroke } from './geometry.js';
import { laneColors } from './lane-colors.js';
import { stubsOf } from './shapes.js';

// The bytes of heap that a picture takes for each row, and for each span of its text.
const ROW_COST = 2500;
const SPAN_COST = 500;

/** A commit or a placeholder, in pixels. */
export interface SceneRow extends Caption, Bullet {
  readonly textX: number;
}

/** All that the SVG shows. */
export interface Scene {
  /** The line above the first row. */
  readonly heading: string | undefined;
  readonly rows: readonly SceneRow[];
  readonly strokes: readonly Stroke[];
  readonly graphWidth: number;
  readonly height: number;
  readonly weight: Color['weight'];
}

/** Turns rows and lanes into pixels. */
export function composeScene(plan: StraightPlan, options: RenderOptions): Scene {
  const { selection } = plan;
  const { graph } = selection;
  const memory = new MemoryWatch('the picture');
  const coordinates = new Coordinates(plan, options);
  const { palette, tracks } = laneColors(plan, options);
  const colorOf = (track: number): string => palette[tracks.of(track)]!.hex;
  const aligned = new AlignedRows(plan, { ...options, align: options.align === 'none' ? 'none' : 'all' });
  const down = options.flipVertically ? -1 : 1;
  const describer = describerForPeople(plan, options);
  const heading = headingOf(plan);

  const rows: SceneRow[] = [];
  let top = MARGIN + (heading === undefined ? 0 : LINE_HEIGHT);
  const takeLines = (count: number): number => {
    const middle = top + LINE_HEIGHT / 2;
    top += LINE_HEIGHT * count;
    return middle;
  };
  for (let row = aligned.next(); row; row = aligned.next()) {
    const description = describer.describe(row.node);
    const caption = captionOf(description, describer, options);
    const lines = [caption.subject, ...caption.body];
    const cost = lines.reduce((sum, line) => sum + SPAN_COST * (line.length + 1), ROW_COST);
    // The rows so far will cost as much again, as edges and as markup.
    memory.spend(cost, ROW_COST * rows.length);

    const text = countRowText(description);
    const above = text && down < 0 ? takeLines(1) : undefined;
    const y = takeLines(lines.length);
    const unlinked = (): undefined => undefined;
    rows.push({
      ...caption,
      x: laneX(coordinates.pointOf(row.node).lane),
      y,
      textX: laneX(aligned.lanes) - 2,
      color: colorOf(row.track),
      bullet: description.isPlaceholder ? 'placeholder' : row.named ? 'named' : 'solid',
      isHead: selection.isHead(row.node),
      dimmed: description.dimmed,
      stubs: [
        ...stubsOf(description.namedParents.map(unlinked), down),
        ...stubsOf(description.namedChildren.map(unlinked), -down),
      ],
      count: text === undefined ? undefined : { text, y: above ?? takeLines(1) },
    });
  }

  const strokes: Stroke[] = [];
  for (let edge = 0; edge < graph.edges; edge++) {
    const points = coordinates.routeOf(edge).map(({ row, lane }) => ({ x: laneX(lane), y: rows[row]!.y }));
    if (points.length === 0) continue;
    const dimmed = isDimmed(selection, graph.child[edge]!);
    strokes.push({ points, color: colorOf(plan.edgeTrack[edge]!), dimmed, indirect: graph.indirectEdges.has(edge) });
  }
  return { heading, rows, strokes, graphWidth: laneX(plan.width), height: top + MARGIN, weight: palette[0]!.weight };
}
