import { settle } from './settle.js';
import { Stroke, StrokeLine, type Lane } from './strokes.js';

/** The line above a step, whose slants the step's first line carries on instead of kinking them. */
export type Above =
  | { readonly kind: 'fan'; readonly column: number; readonly pushes: boolean }
  | { readonly kind: 'settling'; readonly line: StrokeLine }
  | undefined;

/**
 * All the lines of one commit in git's graph, in four parts, of which only the commit's own line is always there.
 *
 *     | |  \      widening: room for an octopus merge
 *     | *-. \     the commit
 *     | |\ \ \    the fan of a merge's parents
 *     | |_|/ /    settling
 */
export class Step {
  /** The lanes below the step. */
  readonly after: Lane[] = [];
  /** Every line of the step is this many characters wide. */
  width = 0;
  /** The lane of each character position, once the parents have fanned out. */
  private readonly positions: (Lane | undefined)[] = [];
  /** The first parent is already in a lane to the left, so the fan starts with a slant towards it. */
  private leansLeft = false;
  /** How many columns the fan pushes the lanes to its right. */
  private push = 0;

  /** `column` is the commit's place in `before`, or the length of that for a new tip. */
  constructor(
    private readonly before: readonly Lane[],
    private readonly column: number,
    private readonly parents: readonly Lane[],
  ) {
    for (let index = 0; index < column; index++) this.extend(before[index]!);
    for (const [index, parent] of parents.entries()) {
      if (index === 0 && this.isMerge) this.startFan(parent);
      else this.extend(parent);
    }
    if (parents.length === 0) this.width += 2;
    for (let index = column + 1; index < before.length; index++) this.extend(before[index]!);
  }

  get wideningCount(): number {
    return this.column < this.before.length - 1 ? 2 * this.reach : 0;
  }

  widening(count: number, above: Above): StrokeLine {
    const line = this.leftPart(this.column + 1);
    for (let index = this.column + 1; index < this.before.length; index++) {
      const slants = count > 0 || (above?.kind === 'fan' && above.column < index);
      line.set(2 * index + count, slants ? Stroke.right : Stroke.straight, this.before[index]);
    }
    return line;
  }

  /** The lanes straight down, as git pads above the commit's line. */
  approach(): StrokeLine {
    return this.straightBefore(Math.max(0, 2 * (this.parents.length - 2) - 1));
  }

  /** The lanes straight down, each in the place that it has on the commit's line. */
  incoming(): StrokeLine {
    return this.straightBefore(2 * this.reach);
  }

  commitLine(above: Above): StrokeLine {
    const { before, column, reach } = this;
    const line = new StrokeLine(this.width);
    for (let index = 0; index < before.length; index++) {
      line.set(2 * index + (index > column ? 2 * reach : 0), this.passing(index, above), before[index]);
    }
    line.set(2 * column, Stroke.commit, undefined);
    for (let dash = 1; dash <= 2 * reach; dash++) {
      const parent = this.positions[2 * (column + 1 + Math.ceil(dash / 2))];
      line.set(2 * column + dash, dash === 2 * reach ? Stroke.reachEnd : Stroke.reach, parent);
    }
    return line;
  }

  /** The lines below the commit's, and what the last of them means for the next step. */
  closing(): { lines: StrokeLine[]; above: Above } {
    const settling = settle(this.positions, this.width);
    const lines = this.isMerge ? [this.fan(), ...settling] : settling;
    const last = settling.at(-1);
    if (last) return { lines, above: { kind: 'settling', line: last } };
    return { lines, above: this.isMerge ? { kind: 'fan', column: this.column, pushes: this.push > 0 } : undefined };
  }

  /** The lanes straight down, as they stand below the step. */
  padding(): StrokeLine {
    return StrokeLine.straight(this.after, this.width);
  }

  private get isMerge(): boolean {
    return this.parents.length > 1;
  }

  /** How many parents need the run beside the commit, since the fan's own slants cannot get to them. */
  private get reach(): number {
    return Math.max(0, this.parents.length - (this.leansLeft ? 3 : 2));
  }

  private admit(lane: Lane): void {
    if (this.after[lane.index] !== lane) lane.index = this.after.push(lane) - 1;
  }

  private extend(lane: Lane): void {
    this.admit(lane);
    if (this.push > 0 && this.positions[this.width - 2] === lane) {
      // The fan's last slant runs straight into this lane, which therefore need not give way.
      this.push = -1;
    } else {
      this.positions[this.width] = lane;
      this.width += 2;
    }
  }

  private startFan(first: Lane): void {
    this.admit(first);
    const distance = this.column - first.index;
    this.leansLeft = distance > 0;
    this.push = this.parents.length - (this.leansLeft ? 2 : 1);
    this.positions[this.leansLeft ? this.width - Math.max(1, 2 * distance - 3) : this.width] = first;
    if (!this.leansLeft) this.width += 2;
  }

  private leftPart(columns: number): StrokeLine {
    return StrokeLine.straight(this.before.slice(0, columns), this.width);
  }

  /** The lanes above the step, with those right of the commit moved by `shift` characters. */
  private straightBefore(shift: number): StrokeLine {
    const { before, column } = this;
    const width = Math.max(this.width, column < before.length ? 2 * before.length + shift : 0);
    const line = StrokeLine.straight(before.slice(0, column + 1), width);
    for (let index = this.column + 1; index < this.before.length; index++) {
      line.set(2 * index + shift, Stroke.straight, this.before[index]);
    }
    return line;
  }

  /** How another lane passes the commit's line. */
  private passing(index: number, above: Above): Stroke {
    if (index > this.column && this.push > 0) {
      const slanting = above?.kind === 'fan' && above.pushes && above.column < index;
      return this.push > 1 || slanting ? Stroke.right : Stroke.straight;
    }
    const arrivesSlanting = above?.kind === 'settling' && above.line.lanes[2 * index + 1] === this.before[index];
    return arrivesSlanting && (this.positions[2 * index]?.index ?? -1) < index ? Stroke.left : Stroke.straight;
  }

  private fan(): StrokeLine {
    const { before, column, parents } = this;
    const first = parents[0]!;
    const line = this.leftPart(column);
    if (this.leansLeft) {
      for (let index = first.index + 1; index < column - 1; index++) line.set(2 * index + 1, Stroke.level, first);
      line.set(2 * column - 1, Stroke.left, first);
    }
    const [straight, ...slanting] = this.leansLeft ? parents.slice(1) : parents;
    line.set(2 * column, Stroke.straight, straight);
    for (const [index, parent] of slanting.entries()) line.set(2 * (column + index) + 1, Stroke.right, parent);

    const shift = 2 * slanting.length - (this.push > 0 ? 1 : this.push < 0 ? 2 : 0);
    for (let index = column + 1; index < before.length; index++) {
      line.set(2 * index + shift, this.push > 0 ? Stroke.right : Stroke.straight, before[index]);
    }
    return line;
  }
}
