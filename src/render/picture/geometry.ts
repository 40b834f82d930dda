// Sizes and shapes of the graph, in pixels, shared by the SVG and the HTML page. This file is also bundled into the
// script that runs in the browser, so it must not import any Node module.

export const LINE_HEIGHT = 22;
export const FONT_SIZE = 13;
/**
 * The assumed width of one character, in pixels. We cannot measure text, because the reader's browser chooses the font,
 * so this is the character width of the widest common monospace fonts.
 */
export const CHARACTER_WIDTH = 0.61 * FONT_SIZE;
export const MARGIN = 12;
export const LANE_WIDTH = 18;
const TURN_RADIUS = 9;

/**
 * A short arrow on a commit's circle in the graph. It shows that the commit has a labelled edge, whose other end is
 * named in the row's text.
 */
export interface Stub {
  /** 1 if the arrow points down, and -1 if it points up. */
  readonly direction: number;
  /** The arrow's number, from 0, among the same commit's arrows that point the same way. It decides the angle. */
  readonly index: number;
  /** A link to the row at the other end of the edge, such as `#row-12`. Undefined in SVG output. */
  readonly href: string | undefined;
}

/** The circle that marks a commit or a placeholder in the graph, with the marks that are drawn around it. */
export interface Bullet {
  readonly x: number;
  /** The vertical centre of the row's first line of text. */
  readonly y: number;
  readonly color: string;
  /**
   * How the circle is drawn: `solid` for an ordinary commit, hollow for a commit that has `labelled` edges, and dashed
   * for a `placeholder`.
   */
  readonly kind: 'solid' | 'labelled' | 'placeholder';
  readonly isHead: boolean;
  readonly dimmed: boolean;
  readonly stubs: readonly Stub[];
  /**
   * The extra line that counts the ancestors which a view hides at this row, if there is such a line. `text` is, for
   * example, `12 commits`, and `y` is the line's vertical centre.
   */
  readonly hiddenCount: { readonly text: string; readonly y: number } | undefined;
}

/** The line that is drawn for an edge between a child and its parent. */
export interface EdgePath {
  /** The child's end of the line, then any corners, then the parent's end. */
  readonly points: readonly { readonly x: number; readonly y: number }[];
  readonly color: string;
  readonly dimmed: boolean;
  /** True if the edge leads to an ancestor through hidden commits. Such an edge is drawn dotted. */
  readonly indirect: boolean;
}

/** Returns the x coordinate of the centre of a lane. */
export function laneX(lane: number, laneWidth = LANE_WIDTH): number {
  return MARGIN + laneWidth * (lane + 0.5);
}

/** Returns SVG path data (the `d` attribute) that joins the points with straight lines and rounds each corner. */
export function pathThrough(points: EdgePath['points']): string {
  const clampToRadius = (distance: number): number => Math.max(Math.min(distance, TURN_RADIUS), -TURN_RADIUS);
  const steps = points.map(({ x, y }, index) => {
    const [from, to] = [points[index - 1], points[index + 1]];
    if (!from || !to) return `${from ? 'L' : 'M'}${x} ${y}`;
    const toward = (other: { x: number; y: number }): string =>
      `${x + clampToRadius(other.x - x)} ${y + clampToRadius(other.y - y)}`;
    return `L${toward(from)}Q${x} ${y} ${toward(to)}`;
  });
  return steps.join('');
}
