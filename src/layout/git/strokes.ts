/** What one character cell of git's graph shows. */
export const Stroke = {
  blank: 0,
  straight: 1,
  /** A line moving one cell to the left on its way down. */
  left: 2,
  right: 3,
  /** A line moving left along the bottom of the cell, past other lanes. */
  level: 4,
  /** The run from an octopus merge to its further parents, and the end of that run. */
  reach: 5,
  reachEnd: 6,
  commit: 7,
} as const;

export type Stroke = (typeof Stroke)[keyof typeof Stroke];

/** A line that leads down to one commit. */
export interface Lane {
  /** Counts up through the drawing; a palette repeats. */
  readonly color: number;
  /** Whether any child that it comes from is highlighted. */
  lit: boolean;
  /** Its place among the lanes below the latest commit. */
  index: number;
}

/** One line of the graph: a stroke for each character, and the lane that each stroke belongs to. */
export class StrokeLine {
  readonly strokes: Stroke[];
  readonly lanes: (Lane | undefined)[];

  constructor(width: number) {
    this.strokes = new Array<Stroke>(width).fill(Stroke.blank);
    this.lanes = new Array<Lane | undefined>(width);
  }

  /** Each lane straight down, in its own column. */
  static straight(lanes: readonly Lane[], width: number): StrokeLine {
    const line = new StrokeLine(width);
    for (let index = 0; index < lanes.length; index++) line.set(2 * index, Stroke.straight, lanes[index]);
    return line;
  }

  set(at: number, stroke: Stroke, lane: Lane | undefined): void {
    this.strokes[at] = stroke;
    this.lanes[at] = lane;
  }
}
