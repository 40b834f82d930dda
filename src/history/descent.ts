import type { LogRecord } from '../input/record.js';

/** A commit's colours, a bit each. It passes them on to all that it contains. */
type Colors = bigint;

/** The colour of all that a sought commit contains. */
const SOUGHT: Colors = 1n;
/** Each floor takes a bit of every commit's colours, so with more of them it is quicker to read everything. */
export const MOST_FLOORS = 4000;

/** The unread parents of what is sought. */
export interface Edge {
  /** Those that every floor is known to contain. */
  readonly common: string[];
  readonly others: string[];
}

/**
 * Goes down a graph, children first, until the rest of it is the same to every commit that matters.
 *
 * Each sought commit and each floor colours all that it contains. The descent can end once every unread parent that has
 * the sought colour has the colour of every floor too. Then each floor contains all that is sought and unread.
 *
 *     • sought
 *     │ • floor      With x unread it must go on, since only the sought commit is known to contain x.
 *     • │ x          With y unread it can end.
 *     •─┘ y
 */
export class Descent {
  /** How many of the commits so far have the sought colour. */
  sought = 0;
  private readonly awaited = new Set<string>();
  /** The colours of the unread commits that have any. */
  private readonly colors = new Map<string, Colors>();
  private lastColor = SOUGHT;
  /** The sought colour and those of the floors. */
  private complete = SOUGHT;
  /** How many unread commits have the sought colour, and how many of those are not complete. */
  private unread = 0;
  private incomplete = 0;
  private floors = 0;
  private isEndless = false;

  get canEnd(): boolean {
    return this.hasAllAwaited && this.incomplete === 0;
  }

  get hasAllAwaited(): boolean {
    return !this.isEndless && this.awaited.size === 0;
  }

  get edge(): Edge {
    const sought = [...this.colors].filter(([, colors]) => colors & SOUGHT);
    const ids = (isComplete: boolean): string[] =>
      sought.filter(([, colors]) => this.isComplete(colors) === isComplete).map(([id]) => id);
    return { common: ids(true), others: ids(false) };
  }

  /** It cannot end before these unread commits have come. */
  await(ids: Iterable<string>): void {
    for (const id of ids) this.awaited.add(id);
  }

  awaits(id: string): boolean {
    return this.awaited.has(id);
  }

  /** Gives these unread commits one new colour, for `has`. */
  mark(ids: readonly string[]): Colors {
    this.lastColor <<= 1n;
    for (const id of ids) this.paint(id, this.lastColor);
    return this.lastColor;
  }

  /** Whether an unread commit has all of these colours so far. */
  has(id: string, colors: Colors): boolean {
    return ((this.colors.get(id) ?? 0n) & colors) === colors;
  }

  /** Awaits an unread commit, and seeks all that it contains. */
  seek(id: string): void {
    this.awaited.add(id);
    this.paint(id, SOUGHT);
  }

  /** The same, and the commit must contain all that is sought and stays unread. */
  addFloor(id: string): void {
    if (++this.floors > MOST_FLOORS) this.goToEnd();
    if (this.isEndless) return;
    this.lastColor <<= 1n;
    this.complete |= this.lastColor;
    this.incomplete = this.unread;
    this.awaited.add(id);
    this.paint(id, SOUGHT | this.lastColor);
  }

  /** From now on it cannot end, and keeps no track of colours. */
  goToEnd(): void {
    this.isEndless = true;
    this.colors.clear();
  }

  /** Takes the next commit. All its children must have come. */
  add({ id, parents }: LogRecord): void {
    this.awaited.delete(id);
    const colors = this.colors.get(id);
    if (colors === undefined) return;
    this.colors.delete(id);
    this.tally(colors, -1);
    if (colors & SOUGHT) this.sought++;
    for (const parent of parents) this.paint(parent, colors);
  }

  private paint(id: string, colors: Colors): void {
    const before = this.colors.get(id);
    const after = before === undefined ? colors : before | colors;
    if (before !== undefined) this.tally(before, -1);
    this.tally(after, 1);
    this.colors.set(id, after);
  }

  private tally(colors: Colors, change: 1 | -1): void {
    if (!(colors & SOUGHT)) return;
    this.unread += change;
    if (!this.isComplete(colors)) this.incomplete += change;
  }

  private isComplete(colors: Colors): boolean {
    return (colors & this.complete) === this.complete;
  }
}
