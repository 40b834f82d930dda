// The graph in pixels. The page's script uses this too, so it may need nothing of Node's.

export const LINE_HEIGHT = 22;
export const FONT_SIZE = 13;
/** Text cannot be measured in advance, so this is the advance of the widest common monospace fonts. */
export const CHARACTER_WIDTH = 0.61 * FONT_SIZE;
export const MARGIN = 12;
export const LANE_WIDTH = 18;
const TURN_RADIUS = 9;

/** The short arrow that stands for a named edge. */
export interface Stub {
  /** 1 if it points down, and -1 if up. */
  readonly direction: number;
  /** How many others at its bullet point the same way before it. */
  readonly index: number;
  /** The address of the row at its other end, if rows have any. */
  readonly href: string | undefined;
}

/** A row's part of the graph. */
export interface Bullet {
  readonly x: number;
  /** The middle of the row's first line. */
  readonly y: number;
  readonly color: string;
  readonly bullet: 'solid' | 'named' | 'placeholder';
  readonly isHead: boolean;
  readonly dimmed: boolean;
  readonly stubs: readonly Stub[];
  /** The line that stands for the commits hidden at this one. */
  readonly count: { readonly text: string; readonly y: number } | undefined;
}

/** An edge that is drawn. */
export interface Stroke {
  /** Its ends and corners. */
  readonly points: readonly { readonly x: number; readonly y: number }[];
  readonly color: string;
  readonly dimmed: boolean;
  readonly indirect: boolean;
}

export function laneX(lane: number, laneWidth = LANE_WIDTH): number {
  return MARGIN + laneWidth * (lane + 0.5);
}

/** Straight from point to point, with each corner rounded. */
export function pathThrough(points: Stroke['points']): string {
  const within = (distance: number): number => Math.max(Math.min(distance, TURN_RADIUS), -TURN_RADIUS);
  const steps = points.map(({ x, y }, index) => {
    const [from, to] = [points[index - 1], points[index + 1]];
    if (!from || !to) return `${from ? 'L' : 'M'}${x} ${y}`;
    const toward = (other: { x: number; y: number }): string => `${x + within(other.x - x)} ${y + within(other.y - y)}`;
    return `L${toward(from)}Q${x} ${y} ${toward(to)}`;
  });
  return steps.join('');
}
